package web

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"strings"

	"strongadversary/internal/play"
	"strongadversary/internal/routes"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

const (
	guestRoot   = "../"
	voterCookie = "voter"
	maxVoterID  = 64
)

// voter names the browser, so that it has one vote however often it reconnects.
func voter(r *http.Request) (id string, known bool) {
	if id = cookie(r, voterCookie); id != "" && len(id) <= maxVoterID {
		return id, true
	}
	return rand.Text(), false
}

var errNotACode = routes.Detour{Route: "join", Cause: errors.New("no room can have this code; check it against the 8 letters and digits on the presenter’s screen")}

func (a *App) joinByCode(w http.ResponseWriter, r *http.Request) {
	code, valid := server.CleanCode(r.URL.Query().Get("code"))
	if !valid {
		a.pages.Refuse(w, r, http.StatusNotFound, errNotACode)
		return
	}
	routes.Redirect(w, r, "r/"+code)
}

func (a *App) visit(r *http.Request, c server.Command) (play.Patch, error) {
	id, _ := voter(r)
	return play.Visit(r.Context(), a.rooms, roomCode(r), id, c)
}

func (a *App) guestPage(w http.ResponseWriter, r *http.Request) {
	code, valid := server.CleanCode(roomCode(r))
	switch {
	case !valid:
		a.pages.Refuse(w, r, http.StatusNotFound, errNotACode)
		return
	case !strings.HasSuffix(r.URL.Path, "/"+code):
		routes.Redirect(w, r, "r/"+code) // a proxy picks the replica by the code as spelled
		return
	}
	if id, known := voter(r); !known {
		setCookie(w, r, voterCookie, id)
	}
	p, err := a.visit(r, server.Command{})
	status := http.StatusOK
	if err != nil {
		status = roomStatus(err)
	}
	a.pages.Page(w, r, status, templates.GuestPage(code, p.HTML))
}

// guestRequest serves a guest who has no socket.
func (a *App) guestRequest(w http.ResponseWriter, r *http.Request) {
	m, err := routes.ReadMessage(r)
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	if id, _ := voter(r); m.Do == "solved" {
		if err := play.Report(r.Context(), a.rooms, a.oracle, roomCode(r), id, m.Link); err != nil {
			routes.WriteError(w, http.StatusUnprocessableEntity, err)
		} else {
			w.WriteHeader(http.StatusNoContent)
		}
		return
	}
	p, _ := a.visit(r, m.Command) // the patch itself says what is wrong
	if p.Reply = true; routes.SendsJSON(r) {
		routes.WriteJSON(w, http.StatusOK, p)
	} else {
		a.pages.Page(w, r, http.StatusOK, templates.GuestPage(roomCode(r), p.HTML))
	}
}

func (a *App) tryAlone(w http.ResponseWriter, r *http.Request) {
	code := roomCode(r)
	shown, err := a.rooms.Link(code)
	if err != nil {
		a.pages.Refuse(w, r, roomStatus(err), err)
		return
	}
	routes.Redirect(w, r, "play?"+shown+"&room="+code)
}

func (a *App) follow(ctx context.Context, c *conn, r *http.Request) error {
	id, _ := voter(r)
	guest, err := a.rooms.Join(roomCode(r), id)
	if err != nil {
		return c.send(play.NoGame(ctx, err))
	}
	defer guest.Leave()
	if r.URL.Query().Has("away") {
		return play.Attend(ctx, guest, c.send)
	}
	var sent view.Frames
	for err == nil {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-c.greeting:
			err = errors.Join(c.catchUp(ctx, guest, &sent), c.send(play.Vote(ctx, guest, server.Command{})))
		case command := <-c.commands:
			err = c.send(play.Vote(ctx, guest, command))
		case <-guest.Changed():
			before := sent.Board
			err = c.catchUp(ctx, guest, &sent)
			if counted := play.CountedVote(guest); err == nil && counted != nil && sent.Board != before {
				err = c.send(play.Patch{Vote: counted}) // the class has come back to a position that this guest voted on
			}
		}
	}
	return err
}

// catchUp sends what is newer than sent, however much was skipped in between.
func (c *conn) catchUp(ctx context.Context, guest *server.Guest, sent *view.Frames) error {
	latest, ended := guest.Frames()
	if latest.Board == nil {
		return errors.Join(c.send(play.NoGame(ctx, ended)), ended)
	}
	for _, f := range latest.Since(*sent) {
		if err := c.write(frameMessage(f)); err != nil {
			return err
		}
	}
	*sent = latest
	return nil
}
