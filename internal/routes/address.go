package routes

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/pasted"
	"strongadversary/internal/resolve"
	"strongadversary/templates"
)

// Pages refer to each other by relative addresses, so the app works under any
// sub-path without being told. Only links that leave the browser are absolute.

// Locate tidies a pasted address for routing, and tells templates where the page is.
// It goes before all routes.
func (h *Host) Locate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		chi.RouteContext(r.Context()).RoutePath, r.URL.RawQuery = pasted.Request(r.URL.Path, r.URL.RawQuery)
		next.ServeHTTP(w, r.WithContext(templates.WithSite(r.Context(), root(r), h.PublicURL(r))))
	})
}

// root leads from the requested page to the top of the app.
func root(r *http.Request) string {
	return cmp.Or(strings.Repeat("../", max(strings.Count(r.URL.EscapedPath(), "/")-1, 0)), "./")
}

// Redirect goes to a route of this app, and can go nowhere else.
func Redirect(w http.ResponseWriter, r *http.Request, route string) {
	w.Header().Set("Location", root(r)+route)
	w.WriteHeader(http.StatusSeeOther)
}

// PageGame returns the game in a page's query, and its Err.
func PageGame(r *http.Request) (resolve.Game, error) { return resolve.One("/play?" + r.URL.RawQuery) }

// AskedGame is PageGame for a program, which is told when a lone word is no link.
func AskedGame(r *http.Request) (resolve.Game, error) { return resolve.One("?" + r.URL.RawQuery) }
