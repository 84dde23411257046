// Package webtest starts the app on a loopback port, and talks to it as the
// page's script does.
package webtest

import (
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"strongadversary/web"
)

// Site is a running app.
type Site struct {
	URL    string
	t      testing.TB
	config web.Config
	app    *web.App
	server *http.Server
	port   net.Listener
	// Wrap, if set before a Restart, stands in for a network between browser and app.
	Wrap func(http.Handler) http.Handler
}

// Start serves an app until the test ends.
func Start(t testing.TB, config web.Config) *Site {
	s := &Site{URL: "http://127.0.0.1:0", t: t, config: config}
	s.Restart()
	t.Cleanup(s.Stop)
	return s
}

// Stop shuts the app down.
func (s *Site) Stop() {
	if s.server != nil {
		s.port.Close() // the server may not have taken it yet
		s.server.Close()
		s.app.Close()
		s.server = nil
	}
}

// Restart puts a new app, which knows nothing, at the same address.
func (s *Site) Restart() {
	s.t.Helper()
	s.Stop()
	listener, err := net.Listen("tcp", strings.TrimPrefix(s.URL, "http://"))
	if err != nil {
		s.t.Fatal(err)
	}
	if s.app, err = web.New(s.config); err != nil {
		s.t.Fatal(err)
	}
	s.URL, s.server = "http://"+listener.Addr().String(), &http.Server{Handler: s.app}
	if s.Wrap != nil {
		s.server.Handler = s.Wrap(s.app)
	}
	s.port = listener
	go s.server.Serve(listener)
}

// Visitor is a browser without scripts, with cookies of its own.
type Visitor struct {
	t      testing.TB
	top    string
	client *http.Client
}

// NewVisitor returns a visitor of the site at an address.
func NewVisitor(t testing.TB, top string) *Visitor {
	jar, _ := cookiejar.New(nil)
	return &Visitor{t, top, &http.Client{Jar: jar, Transport: &http.Transport{DisableKeepAlives: true}}}
}

// Page is a response, after any redirects.
type Page struct {
	*http.Response
	Text string
}

// Route returns the path and query at which the visitor ended up.
func (p Page) Route() string { return p.Request.URL.RequestURI() }

// Get opens a route.
func (v *Visitor) Get(route string) Page {
	v.t.Helper()
	return v.read(v.client.Get(v.top + route))
}

// Post submits a form.
func (v *Visitor) Post(route string, form url.Values) Page {
	v.t.Helper()
	return v.read(v.client.PostForm(v.top+route, form))
}

func (v *Visitor) read(response *http.Response, err error) Page {
	v.t.Helper()
	if err != nil {
		v.t.Fatal(err)
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		v.t.Fatal(err)
	}
	return Page{response, string(text)}
}

// Present opens a room at a link, and returns its route, such as "/r/ACFH2346".
func (v *Visitor) Present(link string) string {
	v.t.Helper()
	page := v.Post("/present?"+link, nil)
	room, found := strings.CutSuffix(page.Request.URL.Path, "/present")
	if !found || page.StatusCode != http.StatusOK {
		v.t.Fatalf("Present led to %s, status %d", page.Route(), page.StatusCode)
	}
	return room
}
