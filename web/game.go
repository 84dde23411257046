package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/a-h/templ"

	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// gamePage is a page on which one person plays a game.
type gamePage struct {
	route  string
	mode   templates.Mode
	render func(*view.Game, templates.Fragments, templates.Arrival) templ.Component
}

var (
	playPage  = gamePage{"play", templates.Solo, templates.PlayPage}
	embedPage = gamePage{"embed", templates.Embedded, templates.EmbedPage}
)

// open starts a page's game. An embedded board shows no advice, so it gets no solver.
func (a *App) open(mode templates.Mode, link string, memory server.Memory) (*server.Game, error) {
	if mode == templates.Embedded {
		return server.Open(link, memory, nil)
	}
	return server.Open(link, memory, a.oracle)
}

func (a *App) showGame(page gamePage) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		game, problem := a.open(page.mode, link(r), server.Memory{Lens: r.URL.Query().Get("view")})
		if game == nil {
			a.refuse(w, r, http.StatusBadRequest, problem)
			return
		}
		game.Settle(r.Context(), false)
		a.gamePage(w, r, page, game.View(), problem)
	}
}

func (a *App) gamePage(w http.ResponseWriter, r *http.Request, page gamePage, v *view.Game, problem error) {
	fragments, err := templates.Render(r.Context(), v, page.mode)
	if err != nil {
		a.failed(w, r, err)
		return
	}
	a.page(w, r, http.StatusOK, page.render(v, fragments, templates.Arrival{Problem: problem, Room: roomLeft(r)}))
}

// roomLeft returns the room that a guest stepped out of, or "".
func roomLeft(r *http.Request) string {
	if code, valid := server.CleanCode(r.FormValue("room")); valid {
		return code
	}
	return ""
}

// parseBody reads a form. The query is left to package scenario, which forgives more than net/http.
func parseBody(r *http.Request) error {
	if tooLarge, is := errors.AsType[*http.MaxBytesError](r.ParseForm()); is {
		return fmt.Errorf("the limit is %d bytes", tooLarge.Limit)
	}
	return nil
}

// readMessage takes a command from the script's JSON, or from the form of a page without scripts.
func readMessage(r *http.Request) (m message, err error) {
	if sendsJSON(r) {
		err = json.NewDecoder(r.Body).Decode(&m)
	} else if err = parseBody(r); err == nil {
		do := r.PostFormValue("do")
		m.Command = server.Command{Do: do, Text: r.PostFormValue(do), Position: r.PostFormValue("pos")}
		m.Link, m.Lens = link(r), r.PostFormValue("view")
	}
	if err != nil {
		return m, fmt.Errorf("the request cannot be read: %w", err)
	}
	return m, nil
}

// stepGame plays one command without a socket.
func (a *App) stepGame(page gamePage) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		m, err := readMessage(r)
		var game *server.Game
		if err == nil {
			game, err = a.open(page.mode, m.Link, m.Memory)
		}
		if err != nil {
			a.refuse(w, r, http.StatusBadRequest, err)
			return
		}
		game.Do(m.Command)
		game.Settle(r.Context(), m.Do == "show")
		v := game.View()
		switch {
		case sendsJSON(r):
			p, err := (&screen{mode: page.mode}).patch(r.Context(), server.Update{Game: v, Memory: game.Memory(), Reply: true})
			if err != nil {
				a.failed(w, r, err)
				return
			}
			p.More = page.mode == templates.Solo && v.Metered() && !v.Advice.Odds.Ready && v.Notice == ""
			writeJSON(w, http.StatusOK, p)
		case v.Notice != "":
			a.gamePage(w, r, page, v, nil)
		default:
			extra := url.Values{"view": {game.Memory().Lens}}
			if code := roomLeft(r); code != "" {
				extra.Set("room", code)
			}
			redirect(w, r, page.route+"?"+extra.Encode()+"&"+v.Link)
		}
	}
}

func (a *App) gameSocket(page gamePage) http.HandlerFunc {
	return a.socket("./", func(ctx context.Context, c *conn, _ *http.Request) error {
		game, err := a.awaitGame(ctx, c, page.mode)
		if err != nil {
			return err
		}
		return a.play(ctx, c, game, &screen{mode: page.mode}, nil, nil)
	})
}

// awaitGame opens the game that a socket's first message brings.
func (a *App) awaitGame(ctx context.Context, c *conn, mode templates.Mode) (*server.Game, error) {
	select {
	case m := <-c.greeting:
		game, err := a.open(mode, m.Link, m.Memory)
		if err != nil {
			return nil, farewell{err}
		}
		return game, nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// maxMovesHeld bounds the memory of all live games together.
const maxMovesHeld = 1_000_000

var errCrowded = errors.New("this server holds too many long games to keep another live")

// play runs a game over a socket. publish, if not nil, sees each update first.
func (a *App) play(ctx context.Context, c *conn, game *server.Game, s *screen, host *server.Host, publish func(server.Update) error) error {
	var held int64
	defer func() { a.movesHeld.Add(-held) }()
	return game.Serve(ctx, c.commands, host, func(u server.Update) error {
		before := held
		held = 0
		for _, branch := range u.Branches {
			held += int64(len(branch.Moves))
		}
		// Short games are never refused, whoever has used the room up.
		if a.movesHeld.Add(held-before) > maxMovesHeld && held > 1000 {
			return errCrowded
		}
		if publish != nil {
			if err := publish(u); err != nil {
				return err
			}
		}
		p, err := s.patch(ctx, u)
		if err != nil || len(p.HTML) == 0 && !p.Reply {
			return err
		}
		return c.send(p)
	})
}
