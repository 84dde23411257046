package routes

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/server/oracle"
	"strongadversary/templates"
)

// Page renders into a buffer first, so that a failure cannot leave half a page.
// Rendering is brief, so a shutdown lets it finish.
func (h *Host) Page(w http.ResponseWriter, r *http.Request, status int, page templ.Component) {
	var html bytes.Buffer
	if err := page.Render(context.WithoutCancel(r.Context()), &html); err != nil {
		h.Failed(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	w.Write(html.Bytes())
}

// Failed reports a fault of the server's own.
func (h *Host) Failed(w http.ResponseWriter, r *http.Request, err error) {
	if r.Context().Err() == nil {
		h.Log.Error("render", "error", err)
	}
	http.Error(w, "The server could not answer. Reload to try again.", http.StatusServiceUnavailable)
}

var refusalTitles = map[int]string{
	http.StatusBadRequest: "That cannot be opened",
	http.StatusNotFound:   "Not found",
	http.StatusForbidden:  "Not your room",
	http.StatusGone:       "This room has ended",
}

// Refuse says why a request fails: as JSON to a program, and else as a page.
func (h *Host) Refuse(w http.ResponseWriter, r *http.Request, status int, cause error) {
	if strings.HasPrefix(r.URL.Path, "/api/") || SendsJSON(r) || asksForJSON(r) {
		WriteError(w, status, cause)
		return
	}
	title, known := refusalTitles[status]
	if !known {
		title = "That did not work"
	}
	h.Page(w, r, status, templates.ErrorPage(title, cause, wayBack(r, cause)))
}

// Detour is a cause for Refuse that names the way back from its page.
type Detour struct {
	Cause error
	Route string
}

func (d Detour) Error() string { return d.Cause.Error() }

// wayBack keeps an error page from being a dead end.
func wayBack(r *http.Request, cause error) string {
	section, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch detour, named := errors.AsType[Detour](cause); {
	case named:
		return detour.Route
	case slices.Contains([]string{"gallery", "lessons", "lab"}, section):
		return section
	case r.URL.Query().Has("in"):
		if g, err := PageGame(r); err == nil {
			return "play?" + g.Query()
		}
	}
	return ""
}

// SendsJSON reports whether a script made the request.
func SendsJSON(r *http.Request) bool { return r.Header.Get("Content-Type") == "application/json" }

func asksForJSON(r *http.Request) bool { return r.Header.Get("Accept") == "application/json" }

// WriteError answers with the cause as JSON.
func WriteError(w http.ResponseWriter, status int, cause error) {
	WriteJSON(w, status, map[string]string{"error": cause.Error()})
}

// WriteJSON answers with plain data.
func WriteJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	w.Write(Encode(value))
}

// Encode leaves <, > and & as they are, which keeps fragments and links short.
func Encode(value any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // only plain data is passed
	}
	return out.Bytes()
}

// SolverStatus is the status for an error of the oracle.
func SolverStatus(err error) int {
	if errors.Is(err, oracle.ErrBusy) || errors.Is(err, context.Canceled) {
		return http.StatusServiceUnavailable
	}
	return http.StatusUnprocessableEntity
}
