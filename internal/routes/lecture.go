package routes

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/templates"
)

// lecture lists a lecture. Beside the lecture, the query may ask to go to an item, or hold the page's form.
func (h *Host) lecture(w http.ResponseWriter, r *http.Request) {
	l, err := lecture.Parse(r.URL.RawQuery)
	refusal := http.StatusBadRequest
	if plan := chi.URLParam(r, "plan"); plan != "" {
		l, err = lecture.Planned(plan)
		refusal = http.StatusNotFound
	}
	if err != nil {
		h.Refuse(w, r, refusal, err)
		return
	}
	form, route := r.URL.Query(), ""
	switch added := cmp.Or(strings.TrimSpace(form.Get("paste")), form.Get("add")); {
	case form.Has("go"):
		number, _ := strconv.Atoi(form.Get("go"))
		route, err = view.ItemQuery(l, number-1)
		route = "play?" + route
	case form.Get("edit") == "add" && added != "":
		l, err = l.Add(added)
		route = "lecture?" + l.Query() + "#add"
	case form.Has("edit"):
		route = "lecture?" + l.Edit(form.Get("edit")).Query()
	}
	switch {
	case err != nil:
		h.Page(w, r, http.StatusBadRequest, templates.LecturePage(l, form.Get("paste"), err))
	case route != "":
		Redirect(w, r, route)
	default:
		h.Page(w, r, http.StatusOK, templates.LecturePage(l, "", nil))
	}
}
