package web

import (
	"cmp"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/go-chi/chi/v5"

	"strongadversary/internal/pasted"
	"strongadversary/internal/resolve"
	"strongadversary/templates"
)

// Pages refer to each other by relative addresses, so the app works under any
// sub-path without being told. Only links that leave the browser are absolute.

// locate tidies a pasted address for routing, and tells templates where the page is.
func (a *App) locate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		chi.RouteContext(r.Context()).RoutePath, r.URL.RawQuery = pasted.Request(r.URL.Path, r.URL.RawQuery)
		next.ServeHTTP(w, r.WithContext(templates.WithSite(r.Context(), root(r), a.publicURL(r))))
	})
}

// root leads from the requested page to the top of the app.
func root(r *http.Request) string {
	return cmp.Or(strings.Repeat("../", max(strings.Count(r.URL.EscapedPath(), "/")-1, 0)), "./")
}

// redirect goes to a route of this app, and can go nowhere else.
func redirect(w http.ResponseWriter, r *http.Request, route string) {
	w.Header().Set("Location", root(r)+route)
	w.WriteHeader(http.StatusSeeOther)
}

// pageGame returns the game in a page's query, and its Err.
func pageGame(r *http.Request) (resolve.Game, error) { return resolve.One("/play?" + r.URL.RawQuery) }

// askedGame is pageGame for a program, which is told when a lone word is no link.
func askedGame(r *http.Request) (resolve.Game, error) { return resolve.One("?" + r.URL.RawQuery) }

// host is the one that the browser asked for. Forging the header only misleads the forger.
func host(r *http.Request) string {
	forwarded, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Host"), ",")
	return cmp.Or(strings.TrimSpace(forwarded), r.Host)
}

func overTLS(r *http.Request) bool {
	return r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https"
}

// publicURL is the absolute address of the top of the app.
func (a *App) publicURL(r *http.Request) string {
	if a.public != nil {
		return a.public.String()
	}
	u := url.URL{Scheme: "http", Host: host(r), Path: strings.TrimSuffix(r.Header.Get("X-Forwarded-Prefix"), "/") + "/"}
	if overTLS(r) {
		u.Scheme = "https"
	}
	return u.String()
}

func isLocal(address string) bool {
	u, err := url.Parse(address)
	if err != nil {
		return false
	}
	ip, _ := netip.ParseAddr(u.Hostname())
	return ip.IsLoopback() || ip.IsUnspecified() || strings.HasSuffix("."+u.Hostname(), ".localhost")
}
