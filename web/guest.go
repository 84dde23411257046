package web

import (
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"net/http"
	"strings"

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

var errNotACode = errors.New("no room can have this code; check it against the 8 letters and digits on the presenter’s screen")

func (a *App) joinByCode(w http.ResponseWriter, r *http.Request) {
	code, valid := server.CleanCode(r.URL.Query().Get("code"))
	if !valid {
		a.refuse(w, r, http.StatusNotFound, errNotACode)
		return
	}
	redirect(w, r, "r/"+code)
}

// absence words why a room shows no game.
func absence(ctx context.Context, cause error) patch {
	text := "Waiting for the presenter…"
	switch {
	case errors.Is(cause, server.ErrNoRoom):
		text = "No room has this code. Check it; if the server has just restarted, the room will be back in a moment."
	case errors.Is(cause, server.ErrRoomEnded):
		text = "This room has ended. Thank you for playing."
	case cause != nil:
		text = "You cannot join yet: " + cause.Error() + "."
	}
	ended := errors.Is(cause, server.ErrRoomEnded)
	html, _ := templates.RoomState(ctx, text, ended)
	return patch{HTML: html, Stop: ended}
}

// visit does a guest's command, if there is one, and returns all that the guest should see.
func (a *App) visit(r *http.Request, c server.Command) (patch, error) {
	id, _ := voter(r)
	guest, err := a.rooms.Join(roomCode(r), id)
	if err != nil {
		return absence(r.Context(), err), err
	}
	defer guest.Leave()
	p := vote(r.Context(), guest, c)
	latest, err := guest.Latest()
	if latest.Board == nil {
		return absence(r.Context(), err), err
	}
	for _, f := range []any{latest.Board, latest.Tally} {
		if f != nil {
			maps.Copy(p.HTML, f.(*frame).patch.HTML)
		}
	}
	return p, nil
}

// vote answers a guest's command with any refusal and the vote that now counts.
func vote(ctx context.Context, guest *server.Guest, c server.Command) patch {
	refusal := ""
	if c.Do != "" && c.Do != "show" {
		if err := guest.Do(c); err != nil {
			refusal = err.Error()
		}
	}
	html, _ := templates.Notice(ctx, refusal)
	return patch{HTML: html, Reply: true, Vote: choice(guest)}
}

func choice(guest *server.Guest) *server.Command {
	if move, position := guest.Choice(); move != "" {
		return &server.Command{Do: "vote " + move, Position: position}
	}
	return nil
}

func (a *App) guestPage(w http.ResponseWriter, r *http.Request) {
	code, valid := server.CleanCode(roomCode(r))
	switch {
	case !valid:
		a.refuse(w, r, http.StatusNotFound, errNotACode)
		return
	case !strings.HasSuffix(r.URL.Path, "/"+code):
		redirect(w, r, "r/"+code) // a proxy picks the replica by the code as spelled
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
	a.page(w, r, status, templates.GuestPage(code, p.HTML))
}

// guestRequest serves a guest who has no socket.
func (a *App) guestRequest(w http.ResponseWriter, r *http.Request) {
	m, err := readMessage(r)
	if err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
		return
	}
	p, _ := a.visit(r, m.Command) // the patch itself says what is wrong
	if p.Reply = true; sendsJSON(r) {
		writeJSON(w, http.StatusOK, p)
	} else {
		a.page(w, r, http.StatusOK, templates.GuestPage(roomCode(r), p.HTML))
	}
}

func (a *App) tryAlone(w http.ResponseWriter, r *http.Request) {
	code := roomCode(r)
	shown, err := a.rooms.Link(code)
	if err != nil {
		a.refuse(w, r, roomStatus(err), err)
		return
	}
	redirect(w, r, "play?"+shown+"&room="+code)
}

func (a *App) follow(ctx context.Context, c *conn, r *http.Request) error {
	id, _ := voter(r)
	guest, err := a.rooms.Join(roomCode(r), id)
	if err != nil {
		return c.send(absence(ctx, err))
	}
	defer guest.Leave()
	var sent server.Broadcast
	for err == nil {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-c.greeting:
			err = errors.Join(c.catchUp(ctx, guest, &sent), c.send(vote(ctx, guest, server.Command{})))
		case command := <-c.commands:
			err = c.send(vote(ctx, guest, command))
		case <-guest.Changed():
			before := sent.Board
			err = c.catchUp(ctx, guest, &sent)
			if counted := choice(guest); err == nil && counted != nil && sent.Board != before {
				err = c.send(patch{Vote: counted}) // the class has come back to a position that this guest voted on
			}
		}
	}
	return err
}

// catchUp sends what is newer than sent, however much was skipped in between.
func (c *conn) catchUp(ctx context.Context, guest *server.Guest, sent *server.Broadcast) error {
	latest, ended := guest.Latest()
	if latest.Board == nil {
		return errors.Join(c.send(absence(ctx, ended)), ended)
	}
	for _, f := range [][2]any{{latest.Board, sent.Board}, {latest.Tally, sent.Tally}} {
		if next, has := f[0], f[1]; next != nil && next != has {
			if err := c.write(func() error { return c.ws.WritePreparedMessage(next.(*frame).prepared) }); err != nil {
				return err
			}
		}
	}
	*sent = latest
	return nil
}
