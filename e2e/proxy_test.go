package e2e

import (
	"net/http"
	"testing"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func TestAPresenterIsToldOfAProxyThatRewritesHost(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	site.Wrap = func(app http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			r.Host = "upstream.test"
			app.ServeHTTP(w, r)
		})
	}
	site.Restart()
	b := openTab(t, laptop, site.URL+"/play?in=01")
	b.play("A") // alone, plain requests will do
	b.click(".top form button")
	b.await(`$("[data-join]") && $("#offline").checkVisibility() && /rewrites the Host header.*--public-url/.test($("#offline").innerText)`)

	site.Wrap = nil
	site.Restart()
	b.awaitSocket()
	b.play("B")
}

func TestAPresenterIsToldOfAProxyThatBlocksSockets(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	site.Wrap = withoutSockets
	site.Restart()
	b := openTab(t, laptop, site.URL+"/play?in=01")
	b.click(".top form button")
	b.awaitText("blocks WebSockets")
}

func withoutSockets(app http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Header.Del("Upgrade")
		app.ServeHTTP(w, r)
	})
}
