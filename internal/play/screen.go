// Package play joins package server to package templates: a command in, a patch
// out. It knows nothing of what carries them.
package play

import (
	"context"
	"slices"

	"strongadversary/internal/fragment"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/templates"
)

// Options say for whom a game is drawn, and with what help.
type Options struct {
	Mode   templates.Mode
	Oracle *oracle.Oracle // nil for no advice
	Room   string         // the code of a presenter's room
}

// Screen is a game as one browser shows it. It remembers what it has sent: the
// first patch holds everything, and later ones what differs. It belongs to one goroutine.
type Screen struct {
	options Options
	game    *server.Game

	shown  *view.Game
	html   templates.Fragments
	memory server.Memory
}

// Open rebuilds the game that a browser has saved. If only a move of the link is
// bad, it returns both the screen up to there and the error.
func Open(saved Saved, o Options) (*Screen, error) {
	if o.Mode == templates.Embedded {
		o.Oracle = nil // it shows no advice
	}
	game, err := server.Open(saved.Link, saved.Memory, o.Oracle)
	if game == nil {
		return nil, err
	}
	return &Screen{options: o, game: game, shown: &view.Game{}}, err
}

// View returns the game that the last patch showed.
func (s *Screen) View() *view.Game { return s.shown }

// Load shows the game as it was opened, with the advice that its player had asked for.
func (s *Screen) Load(ctx context.Context) (Patch, error) {
	return s.settle(ctx, s.game.View().Editing()) // a page without scripts has no later chance to show the verdict
}

// Do carries out one command, and waits for the advice that the player asked
// for. The command "show" waits for all of it.
func (s *Screen) Do(ctx context.Context, c server.Command) (Patch, error) {
	s.game.Do(c)
	return s.settle(ctx, c.Do == "show")
}

// KeepDraft takes the editor's text from a form that was sent for another reason.
func (s *Screen) KeepDraft(draft string) { s.game.Do(server.Command{Do: "draft", Text: draft}) }

func (s *Screen) settle(ctx context.Context, allAdvice bool) (Patch, error) {
	s.game.Settle(ctx, allAdvice)
	v := s.game.View()
	if s.options.Mode == templates.Presenter {
		v.Room = &view.Room{Code: s.options.Room}
	}
	p, err := s.patch(ctx, server.Update{Game: v, Memory: s.game.Memory(), Reply: true})
	p.More = s.options.Mode == templates.Solo && (v.Metered() && !v.Advice.Odds.Ready || v.Editing() && !v.Advice.Card.Ready) && v.Notice == ""
	return p, err
}

// Serve is the live form of Do. It sends a patch at once, after each command, and
// when a bot moves or advice arrives, until ctx ends, commands closes or send fails.
func (s *Screen) Serve(ctx context.Context, commands <-chan server.Command, send func(Patch) error) error {
	return s.game.Serve(ctx, commands, nil, func(u server.Update) error { return s.push(ctx, u, send) })
}

func (s *Screen) push(ctx context.Context, u server.Update, send func(Patch) error) error {
	p, err := s.patch(ctx, u)
	if err != nil || len(p.HTML) == 0 && !p.Reply {
		return err
	}
	return send(p)
}

func (s *Screen) patch(ctx context.Context, u server.Update) (Patch, error) {
	html, err := templates.Render(ctx, u.Game, s.options.Mode)
	if err != nil {
		return Patch{}, err
	}
	p := Patch{HTML: fragment.Changed(s.html, html), Link: editLink(s.shown.Link, u.Link), Reply: u.Reply, Reveal: u.Reveal}
	if u.Memory.Lens != s.memory.Lens {
		p.Lens = u.Memory.Lens
	}
	if s.html == nil || !slices.Equal(u.Memory.Branches, s.memory.Branches) {
		p.Branches = new(append([]string{}, u.Memory.Branches...))
	}
	s.shown, s.html, s.memory = u.Game, html, u.Memory
	return p, nil
}
