package web

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/gorilla/websocket"

	"strongadversary/internal/routes"
)

// probeHeader marks a plain request to a socket's address, by which a page asks
// whether a socket would be accepted: a script cannot see why a handshake failed.
// It holds the page's origin, as a browser sends no Origin with such a request.
const probeHeader = "X-Page-Origin"

func isProbe(r *http.Request) bool {
	return r.Header.Get(probeHeader) != "" && !websocket.IsWebSocketUpgrade(r)
}

// refuseSocket answers a probe with a whole sentence, which the page shows as it is.
func refuseSocket(w http.ResponseWriter, r *http.Request, status int, cause error) {
	if text := cause.Error(); isProbe(r) {
		cause = errors.New(strings.ToUpper(text[:1]) + text[1:] + ".")
	}
	routes.WriteError(w, status, cause)
}

var errHostRewritten = errors.New("the server does not know this page’s address as its own, probably because a proxy rewrites the Host header; " +
	"start it with --public-url and the address that users open")

// checkOrigin keeps other sites' pages from opening sockets with a visitor's cookies.
func (a *App) checkOrigin(r *http.Request) error {
	header := cmp.Or(r.Header.Get("Origin"), r.Header.Get(probeHeader))
	origin, err := url.Parse(header)
	if header == "" || err == nil &&
		(strings.EqualFold(origin.Host, host(r)) || a.public != nil && strings.EqualFold(origin.Host, a.public.Host)) {
		return nil
	}
	a.originWarning.Do(func() {
		a.config.Log.Warn("refused a socket from another origin; if a proxy rewrites Host, set --public-url or have it send X-Forwarded-Host",
			"origin", fmt.Sprintf("%.100s", header), "host", fmt.Sprintf("%.100s", host(r)))
	})
	if a.public != nil {
		return fmt.Errorf("a proxy probably rewrites the Host header, and this page is not at the server’s --public-url; open %s or correct the flag", a.public)
	}
	return errHostRewritten
}

// noteLostUpgrade logs a handshake that a proxy has turned into a plain request.
func (a *App) noteLostUpgrade(r *http.Request) {
	if r.Header.Get("Sec-WebSocket-Key") != "" && !websocket.IsWebSocketUpgrade(r) {
		a.upgradeWarning.Do(func() {
			a.config.Log.Warn("a socket's handshake came without its Upgrade and Connection headers; a proxy must pass them on")
		})
	}
}
