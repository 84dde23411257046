package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/server/oracle"
	"strongadversary/templates"
)

// page renders into a buffer first, so that a failure cannot leave half a page.
// Rendering is brief, so a shutdown lets it finish.
func (a *App) page(w http.ResponseWriter, r *http.Request, status int, page templ.Component) {
	var html bytes.Buffer
	if err := page.Render(context.WithoutCancel(r.Context()), &html); err != nil {
		a.failed(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	w.Write(html.Bytes())
}

// failed reports a fault of the server's own.
func (a *App) failed(w http.ResponseWriter, r *http.Request, err error) {
	if r.Context().Err() == nil {
		a.config.Log.Error("render", "error", err)
	}
	http.Error(w, "The server could not answer. Reload to try again.", http.StatusServiceUnavailable)
}

var refusalTitles = map[int]string{
	http.StatusBadRequest: "That cannot be opened",
	http.StatusNotFound:   "Not found",
	http.StatusForbidden:  "Not your room",
	http.StatusGone:       "This room has ended",
}

// refuse says why a request fails: as JSON to a program, and else as a page.
func (a *App) refuse(w http.ResponseWriter, r *http.Request, status int, cause error) {
	if strings.HasPrefix(r.URL.Path, "/api/") || sendsJSON(r) || asksForJSON(r) {
		writeError(w, status, cause)
		return
	}
	title, known := refusalTitles[status]
	if !known {
		title = "That did not work"
	}
	a.page(w, r, status, templates.ErrorPage(title, cause, wayBack(r, cause)))
}

// wayBack keeps an error page from being a dead end.
func wayBack(r *http.Request, cause error) string {
	section, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch query := r.URL.Query(); {
	case errors.Is(cause, errNotACode):
		return "join"
	case query.Has("open") && roomCode(r) != "":
		return "r/" + url.PathEscape(roomCode(r)) + "/present"
	case slices.Contains([]string{"gallery", "lessons", "lab"}, section):
		return section
	case query.Has("in"):
		if g, err := pageGame(r); err == nil {
			return "play?" + g.Query()
		}
	}
	return ""
}

func sendsJSON(r *http.Request) bool { return r.Header.Get("Content-Type") == "application/json" }

func asksForJSON(r *http.Request) bool { return r.Header.Get("Accept") == "application/json" }

func writeError(w http.ResponseWriter, status int, cause error) {
	writeJSON(w, status, map[string]string{"error": cause.Error()})
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	w.Write(encode(value))
}

// encode leaves <, > and & as they are, which keeps fragments and links short.
func encode(value any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // only plain data is passed
	}
	return out.Bytes()
}

// solverStatus is the status for an error of the oracle.
func solverStatus(err error) int {
	if errors.Is(err, oracle.ErrBusy) || errors.Is(err, context.Canceled) {
		return http.StatusServiceUnavailable
	}
	return http.StatusUnprocessableEntity
}
