package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/lecture"
	"strongadversary/internal/play"
	"strongadversary/internal/resolve"
	"strongadversary/internal/routes"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// A room's secret lives only in a cookie that scripts cannot read, so it is in
// no address, on no screen and in no log. Each room has its own.
const (
	secretCookie = "room-"
	cookieLife   = 24 * time.Hour
)

// setCookie leaves the path to the browser, which knows any sub-path that a proxy adds.
func setCookie(w http.ResponseWriter, r *http.Request, name, value string) {
	http.SetCookie(w, &http.Cookie{
		Name: name, Value: value, MaxAge: int(cookieLife.Seconds()), HttpOnly: true, Secure: overTLS(r), SameSite: http.SameSiteLaxMode,
	})
}

func cookie(r *http.Request, name string) string {
	if c, err := r.Cookie(name); err == nil {
		return c.Value
	}
	return ""
}

func roomCode(r *http.Request) string {
	code, _ := server.CleanCode(chi.URLParam(r, "code"))
	return code
}

func roomStatus(err error) int {
	switch {
	case errors.Is(err, server.ErrNoRoom):
		return http.StatusNotFound
	case errors.Is(err, server.ErrRoomEnded):
		return http.StatusGone
	case errors.Is(err, server.ErrNotPresenter):
		return http.StatusForbidden
	}
	return http.StatusServiceUnavailable
}

// offerRoom answers a GET, which must not open one.
func (a *App) offerRoom(w http.ResponseWriter, r *http.Request) {
	g, err := routes.PageGame(r)
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	a.pages.Page(w, r, http.StatusOK, templates.PresentPage(g.Scenario))
}

// waitingRoom returns a room of this browser's in which a class is waiting for it, if there is one.
func (a *App) waitingRoom(r *http.Request) (code, secret string) {
	for _, c := range slices.Backward(r.Cookies()) { // the newest is last
		code, isSecret := strings.CutPrefix(c.Name, secretCookie)
		if isSecret && a.rooms.Waiting(code) && a.rooms.Admit(r.Context(), code, c.Value) == nil {
			return code, c.Value
		}
	}
	return "", ""
}

// openRoom goes back to a class that is waiting, and otherwise only makes the secret.
// The room opens on whichever replica its code leads to.
func (a *App) openRoom(w http.ResponseWriter, r *http.Request) {
	s, err := routes.PageGame(r)
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	code, secret := a.waitingRoom(r)
	if code == "" {
		secret = server.NewSecret()
		if code, err = a.rooms.Code(r.Context(), secret); err != nil {
			a.pages.Refuse(w, r, roomStatus(err), err)
			return
		}
	}
	setCookie(w, r, secretCookie+code, secret)
	route := "r/" + code + "/present?"
	if lens := r.URL.Query().Get("view"); lens != "" { // a lecture
		route += "view=" + url.QueryEscape(lens) + "&"
	}
	routes.Redirect(w, r, route+s.Query())
}

func (a *App) presenterPage(w http.ResponseWriter, r *http.Request) {
	code := roomCode(r)
	err := a.rooms.Admit(r.Context(), code, cookie(r, secretCookie+code))
	if errors.Is(err, server.ErrNotPresenter) {
		routes.Redirect(w, r, "r/"+code) // a guest copied the projector's address bar
		return
	} else if err != nil {
		a.pages.Refuse(w, r, roomStatus(err), err)
		return
	}
	if query := r.URL.Query(); len(query) == 0 || query.Has("open") {
		a.presentOther(w, r, strings.TrimSpace(query.Get("open")))
		return
	}
	g, err := routes.PageGame(r)
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	// With no oracle the page does not wait for advice, which its socket brings.
	saved := play.Saved{Link: g.Query(), Memory: server.Memory{Lens: r.URL.Query().Get("view")}}
	screen, err := play.Open(saved, play.Options{Mode: templates.Presenter, Room: code})
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	p, err := screen.Load(r.Context())
	if err != nil {
		a.pages.Failed(w, r, err)
		return
	}
	top := a.publicURL(r)
	if isLocal(top) && a.public == nil && a.config.LANURL != "" {
		top = a.config.LANURL + "/"
	}
	a.pages.Page(w, r, http.StatusOK, templates.PresenterPage(screen.View(), p.HTML, templates.Invitation{
		Code: code, Link: top + "r/" + code, LocalOnly: isLocal(top), Notice: strings.Join(g.Notices, " "),
	}))
}

// presentOther leads to a pasted link in the same room, or else to where the room stands.
func (a *App) presentOther(w http.ResponseWriter, r *http.Request, pasted string) {
	shown, _ := a.rooms.Link(roomCode(r))
	query, err := openingQuery(cmp.Or(pasted, shown))
	if err != nil {
		a.pages.Refuse(w, r, http.StatusBadRequest, routes.Detour{Cause: err, Route: "r/" + roomCode(r) + "/present"})
		return
	}
	routes.Redirect(w, r, "r/"+roomCode(r)+"/present?"+query)
}

// openingQuery returns the query of a pasted game, or of a lecture's first.
func openingQuery(pasted string) (string, error) {
	l, isLecture, err := lecture.Find(pasted)
	if err != nil {
		return "", err
	} else if isLecture {
		return view.ItemQuery(l, 0)
	}
	g, err := resolve.One(pasted)
	if err != nil {
		return "", err
	}
	return g.Onward(), nil
}

// presenterHere lets a presenter's browser notice that new guests now reach
// another replica than its socket does, as they do when a stopped one returns.
func (a *App) presenterHere(w http.ResponseWriter, r *http.Request) {
	routes.WriteJSON(w, http.StatusOK, a.rooms.Hosted(roomCode(r)))
}

func (a *App) present(ctx context.Context, c *conn, r *http.Request) error {
	screen, err := a.awaitGame(ctx, c, templates.Presenter)
	if err != nil {
		return err
	}
	code := roomCode(r)
	host, err := a.rooms.Host(ctx, code, cookie(r, secretCookie+code))
	if err != nil {
		return finalError{err}
	}
	defer host.Leave()
	send, release := a.sendWithinLimit(c, screen)
	defer release()
	err = screen.Present(ctx, templates.WithSite(ctx, guestRoot, a.publicURL(r)), host, c.commands, send)
	if errors.Is(err, server.ErrReplaced) {
		return finalError{err}
	}
	return err
}
