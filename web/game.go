package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/internal/play"
	"strongadversary/internal/resolve"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/sim/scenario"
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

func (a *App) open(mode templates.Mode, saved play.Saved) (*play.Screen, error) {
	return play.Open(saved, play.Options{Mode: mode, Oracle: a.oracle})
}

func (a *App) showGame(page gamePage) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		g, err := pageGame(r)
		saved := play.Saved{Link: g.Source, Memory: server.Memory{Lens: r.URL.Query().Get("view")}}
		bad, mendable := errors.AsType[*resolve.RuleError](err)
		if mendable = mendable && page.mode == templates.Solo; mendable {
			saved = play.Saved{Link: bad.Rest, Memory: server.Memory{Lens: view.Mending(bad.Text).Encode()}}
		} else if _, partial := errors.AsType[*scenario.MoveError](err); err != nil && !partial {
			a.refuse(w, r, http.StatusBadRequest, err)
			return
		}
		screen, problem := a.open(page.mode, saved)
		if screen == nil {
			a.refuse(w, r, http.StatusBadRequest, problem)
			return
		}
		if mendable {
			problem = errors.New("its rule has an error, so the board plays the paper’s until you mend that in the editor")
		}
		p, err := screen.Load(r.Context())
		if err != nil {
			a.failed(w, r, err)
			return
		}
		a.page(w, r, http.StatusOK, page.render(screen.View(), p.HTML, templates.Arrival{Problem: problem, Room: roomLeft(r), Notice: strings.Join(g.Notices, " ")}))
	}
}

// roomLeft returns the room that a guest stepped out of, or "".
func roomLeft(r *http.Request) string {
	if code, valid := server.CleanCode(r.FormValue("room")); valid {
		return code
	}
	return ""
}

// parseBody reads a form. The query is left to package resolve, which forgives more than net/http.
func parseBody(r *http.Request) error {
	if tooLarge, is := errors.AsType[*http.MaxBytesError](r.ParseForm()); is {
		return fmt.Errorf("the limit is %d bytes", tooLarge.Limit)
	}
	return nil
}

// readMessage takes a command from the script's JSON, or from the form of a page without scripts.
func readMessage(r *http.Request) (m play.Message, err error) {
	if sendsJSON(r) {
		err = json.NewDecoder(r.Body).Decode(&m)
	} else if err = parseBody(r); err == nil {
		do := r.PostFormValue("do")
		m.Command = server.Command{Do: do, Text: r.PostFormValue(do), Position: r.PostFormValue("pos")}
		g, badLink := pageGame(r)
		m.Link, m.Lens = g.Source, r.PostFormValue("view")
		return m, badLink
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
		var screen *play.Screen
		if err == nil {
			screen, err = a.open(page.mode, m.Saved)
		}
		if err != nil {
			a.refuse(w, r, http.StatusBadRequest, err)
			return
		}
		if r.PostForm.Has("draft") {
			screen.Keep(r.PostFormValue("draft"))
		}
		p, err := screen.Do(r.Context(), m.Command)
		switch v := screen.View(); {
		case err != nil:
			a.failed(w, r, err)
		case sendsJSON(r):
			writeJSON(w, http.StatusOK, p)
		case v.Notice != "":
			a.page(w, r, http.StatusOK, page.render(v, p.HTML, templates.Arrival{Room: roomLeft(r)}))
		default:
			extra := url.Values{"view": {p.Lens}}
			if code := roomLeft(r); code != "" {
				extra.Set("room", code)
			}
			redirect(w, r, page.route+"?"+extra.Encode()+"&"+v.Link)
		}
	}
}

func (a *App) gameSocket(page gamePage) http.HandlerFunc {
	return a.socket("./", func(ctx context.Context, c *conn, _ *http.Request) error {
		screen, err := a.awaitGame(ctx, c, page.mode)
		if err != nil {
			return err
		}
		send, release := a.sendWithinLimit(c, screen)
		defer release()
		return screen.Serve(ctx, c.commands, send)
	})
}

// awaitGame opens the game that a socket's first message brings.
func (a *App) awaitGame(ctx context.Context, c *conn, mode templates.Mode) (*play.Screen, error) {
	select {
	case saved := <-c.greeting:
		screen, err := a.open(mode, saved)
		if err != nil {
			return nil, finalError{err}
		}
		return screen, nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// maxMovesHeld bounds the memory of all live games together.
const maxMovesHeld = 1_000_000

var errCrowded = errors.New("this server holds too many long games to keep another live")

// sendWithinLimit counts a screen's moves against maxMovesHeld with each patch, until release.
func (a *App) sendWithinLimit(c *conn, screen *play.Screen) (send func(play.Patch) error, release func()) {
	var held int64
	return func(p play.Patch) error {
		before := held
		held = 0
		for _, branch := range screen.View().Branches {
			held += int64(len(branch.Moves))
		}
		// Short games are never refused, whoever has used up the limit.
		if a.movesHeld.Add(held-before) > maxMovesHeld && held > 1000 && !p.Stop {
			return errCrowded
		}
		return c.send(p)
	}, func() { a.movesHeld.Add(-held) }
}
