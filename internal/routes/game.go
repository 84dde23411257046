package routes

import (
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

func (h *Host) open(mode templates.Mode, saved play.Saved) (*play.Screen, error) {
	return play.Open(saved, play.Options{Mode: mode, Oracle: h.Oracle})
}

func (h *Host) showGame(page gamePage) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		g, err := PageGame(r)
		saved := play.Saved{Link: g.Source, Memory: server.Memory{Lens: r.URL.Query().Get("view")}}
		bad, mendable := errors.AsType[*resolve.RuleError](err)
		if mendable = mendable && page.mode == templates.Solo; mendable {
			saved = play.Saved{Link: bad.Rest, Memory: server.Memory{Lens: view.Mending(bad.Text).Encode()}}
		} else if _, partial := errors.AsType[*scenario.MoveError](err); err != nil && !partial {
			h.Refuse(w, r, http.StatusBadRequest, err)
			return
		}
		screen, problem := h.open(page.mode, saved)
		if screen == nil {
			h.Refuse(w, r, http.StatusBadRequest, problem)
			return
		}
		if mendable {
			problem = errors.New("its rule has an error, so the board plays the paper’s until you mend that in the editor")
		}
		p, err := screen.Load(r.Context())
		if err != nil {
			h.Failed(w, r, err)
			return
		}
		h.Page(w, r, http.StatusOK, page.render(screen.View(), p.HTML, templates.Arrival{Problem: problem, Room: roomLeft(r), Notice: strings.Join(g.Notices, " ")}))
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

// ReadMessage takes a command from the script's JSON, or from the form of a page without scripts.
func ReadMessage(r *http.Request) (m play.Message, err error) {
	if SendsJSON(r) {
		err = json.NewDecoder(r.Body).Decode(&m)
	} else if err = parseBody(r); err == nil {
		do := r.PostFormValue("do")
		m.Command = server.Command{Do: do, Text: r.PostFormValue(do), Position: r.PostFormValue("pos")}
		g, badLink := PageGame(r)
		m.Link, m.Lens = g.Source, r.PostFormValue("view")
		return m, badLink
	}
	if err != nil {
		return m, fmt.Errorf("the request cannot be read: %w", err)
	}
	return m, nil
}

// stepGame plays one command without a socket.
func (h *Host) stepGame(page gamePage) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		m, err := ReadMessage(r)
		var screen *play.Screen
		if err == nil {
			screen, err = h.open(page.mode, m.Saved)
		}
		if err != nil {
			h.Refuse(w, r, http.StatusBadRequest, err)
			return
		}
		if r.PostForm.Has("draft") {
			screen.KeepDraft(r.PostFormValue("draft"))
		}
		p, err := screen.Do(r.Context(), m.Command)
		switch v := screen.View(); {
		case err != nil:
			h.Failed(w, r, err)
		case SendsJSON(r):
			WriteJSON(w, http.StatusOK, p)
		case v.Notice != "":
			h.Page(w, r, http.StatusOK, page.render(v, p.HTML, templates.Arrival{Room: roomLeft(r)}))
		default:
			extra := url.Values{"view": {p.Lens}}
			if code := roomLeft(r); code != "" {
				extra.Set("room", code)
			}
			Redirect(w, r, page.route+"?"+extra.Encode()+"&"+v.Link)
		}
	}
}
