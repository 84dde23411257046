package routes

import (
	"cmp"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/resolve"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/templates"
	"strongadversary/templates/guide"
)

// Showcase is the run on the home page: B has seen its coin, and A's read is still open.
const Showcase = "in=010&target=4&moves=B-B0r1-A-A0r1-C-C0r1-B1r1-B0r1-B-B0r1-Anr1-Cnr1-A0r1-C0r1-C-Bnr1-C0r1-A-Bnr1-Bf1-Cnr1-Anr1-B"

func (h *Host) home(w http.ResponseWriter, r *http.Request) {
	if games, _ := resolve.All("/?" + r.URL.RawQuery); len(games) > 0 { // a query, put after the server's address
		Redirect(w, r, "play?"+r.URL.RawQuery)
		return
	}
	s, err := resolve.One(Showcase)
	if err != nil {
		h.Failed(w, r, err)
		return
	}
	h.Page(w, r, http.StatusOK, templates.HomePage(s.Scenario))
}

// newGame turns the setup form into a link.
func (h *Host) newGame(w http.ResponseWriter, r *http.Request) {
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
		h.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	Redirect(w, r, "play?"+s.Query())
}

func (h *Host) guide(w http.ResponseWriter, r *http.Request) {
	h.Page(w, r, http.StatusOK, guide.Page())
}

func (h *Host) gallery(w http.ResponseWriter, r *http.Request) {
	h.Page(w, r, http.StatusOK, templates.GalleryPage())
}

func (h *Host) lessons(w http.ResponseWriter, r *http.Request) {
	h.Page(w, r, http.StatusOK, templates.LessonsPage())
}

// named leads from a lesson's or a demo's short address to its link.
func (h *Host) named(w http.ResponseWriter, r *http.Request) {
	s, err := resolve.One(chi.RouteContext(r.Context()).RoutePath + "?" + r.URL.RawQuery)
	if _, unknown := errors.AsType[resolve.NameError](err); unknown {
		h.Refuse(w, r, http.StatusNotFound, err)
		return
	} else if err != nil {
		h.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	Redirect(w, r, "play?"+s.Onward())
}

// challenge shows the form that sets a goal from a position, and after a POST its link.
func (h *Host) challenge(w http.ResponseWriter, r *http.Request) {
	s, err := PageGame(r)
	if err != nil {
		h.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	start := scenario.Scenario{Config: s.Config, Coins: s.Coins, Target: s.Target, Moves: s.Moves[:s.At], At: s.At, Title: s.Title}
	start.Notes, start.NoHints = maps.Clone(s.Notes), s.NoHints
	maps.DeleteFunc(start.Notes, func(step int, _ string) bool { return step > s.At }) // they tell of moves that the challenge leaves to the student
	if r.Method != http.MethodPost {
		h.Page(w, r, http.StatusOK, templates.ChallengePage(start, nil, goal.Assessment{}))
		return
	}
	chosen := url.Values{"goal": {r.PostFormValue("goal")}, "title": {r.PostFormValue("title")}, "from": {strconv.Itoa(s.At)}}
	chosen.Set("hints", cmp.Or(r.PostFormValue("hints"), "on"))
	if r.PostForm.Has("note") {
		chosen.Set("note"+strconv.Itoa(s.At), r.PostFormValue("note"))
	}
	made, err := resolve.One(start.Query() + "&" + chosen.Encode() + "&v=1") // v keeps a title's last full stop inside the link
	if err != nil {
		h.Refuse(w, r, http.StatusBadRequest, err)
		return
	}
	standing, err := goal.Assess(r.Context(), made.Scenario, h.Oracle.Experts())
	if err != nil {
		h.Refuse(w, r, SolverStatus(err), err)
		return
	}
	start.Title, start.Notes, start.NoHints = made.Title, made.Notes, made.NoHints
	h.Page(w, r, http.StatusOK, templates.ChallengePage(start, &made.Scenario, standing))
}
