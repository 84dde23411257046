package web

import (
	"cmp"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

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
