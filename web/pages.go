package web

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/resolve"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/static"
	"strongadversary/templates"
	"strongadversary/templates/guide"
)

// showcase is the run on the home page: B has seen its coin, and A's read is still open.
const showcase = "in=010&target=4&moves=B-B0r1-A-A0r1-C-C0r1-B1r1-B0r1-B-B0r1-Anr1-Cnr1-A0r1-C0r1-C-Bnr1-C0r1-A-Bnr1-Bf1-Cnr1-Anr1-B"

func (a *App) home(w http.ResponseWriter, r *http.Request) {
	if games, _ := resolve.All("/?" + r.URL.RawQuery); len(games) > 0 { // a query, put after the server's address
		redirect(w, r, "play?"+r.URL.RawQuery)
		return
	}
	s, err := resolve.One(showcase)
	if err != nil {
		a.failed(w, r, err)
		return
	}
	a.page(w, r, http.StatusOK, templates.HomePage(s.Scenario))
}

func health(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "ok\n") }

// assetTypes is fixed, as package mime asks the host, and Windows' registry is sometimes wrong.
var assetTypes = map[string]string{".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml"}

func (a *App) asset(w http.ResponseWriter, r *http.Request) {
	name := chi.URLParam(r, "*")
	content, found := static.Files()[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	// A page of another release gets today's file, which must not be kept under its name.
	if chi.URLParam(r, "version") == static.Version() {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("Content-Type", assetTypes[path.Ext(name)])
	w.Write(content)
}

// newGame turns the setup form into a link.
func (a *App) newGame(w http.ResponseWriter, r *http.Request) {
	form := r.URL.Query()
	proposals := form["p"]
	if n, err := strconv.Atoi(form.Get("n")); err == nil && n >= 0 {
		proposals = proposals[:min(n, len(proposals))]
	}
	form.Set("in", strings.Join(proposals, ""))
	if form.Get("coins") == "seed" {
		form.Set("coins", form.Get("seed"))
	}
	if form.Has("algo") && form.Get("algo") != "custom" { // the form offers the game's rule beside the five
		form.Del("rule")
	}
	s, err := resolve.One("/play?" + form.Encode())
	if err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
		return
	}
	redirect(w, r, "play?"+s.Query())
}

func (a *App) guide(w http.ResponseWriter, r *http.Request) {
	a.page(w, r, http.StatusOK, guide.Page())
}

func (a *App) gallery(w http.ResponseWriter, r *http.Request) {
	a.page(w, r, http.StatusOK, templates.GalleryPage())
}

func (a *App) lessons(w http.ResponseWriter, r *http.Request) {
	a.page(w, r, http.StatusOK, templates.LessonsPage())
}

// named leads from a lesson's or a demo's short address to its link.
func (a *App) named(w http.ResponseWriter, r *http.Request) {
	s, err := resolve.One(chi.RouteContext(r.Context()).RoutePath + "?" + r.URL.RawQuery)
	if _, unknown := errors.AsType[resolve.NameError](err); unknown {
		a.refuse(w, r, http.StatusNotFound, err)
		return
	} else if err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
		return
	}
	redirect(w, r, "play?"+s.Onward())
}

// challenge shows the form that sets a goal from a position, and after a POST its link.
func (a *App) challenge(w http.ResponseWriter, r *http.Request) {
	s, err := pageGame(r)
	if err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
		return
	}
	start := scenario.Scenario{Config: s.Config, Coins: s.Coins, Target: s.Target, Moves: s.Moves[:s.At], At: s.At, Title: s.Title}
	if r.Method != http.MethodPost {
		a.page(w, r, http.StatusOK, templates.ChallengePage(start, nil, goal.Assessment{}))
		return
	}
	chosen := url.Values{"goal": {r.PostFormValue("goal")}, "title": {r.PostFormValue("title")}, "from": {strconv.Itoa(s.At)}}
	made, err := resolve.One(start.Query() + "&" + chosen.Encode() + "&v=1") // v keeps a title's last full stop inside the link
	if err != nil {
		a.refuse(w, r, http.StatusBadRequest, err)
		return
	}
	standing, err := goal.Assess(r.Context(), made.Scenario, a.oracle.Experts())
	if err != nil {
		a.refuse(w, r, solverStatus(err), err)
		return
	}
	start.Title = made.Title
	a.page(w, r, http.StatusOK, templates.ChallengePage(start, &made.Scenario, standing))
}
