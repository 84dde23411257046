package deploy

import (
	"html"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/sim/scenario"
)

func TestPagesStayUnderTheSubPath(t *testing.T) {
	p := startProxy(t)
	v := p.visitor()
	reference := regexp.MustCompile(`<(a|form|link|script) [^>]*?(?:href|src|action)="([^"]*)"`)
	room := p.present(v)
	for _, route := range []string{app, app + "/lessons/inversion", app + "/play%3Fin=011", app + "/lab", room, room + "/present"} {
		page := v.Get(route)
		references := reference.FindAllStringSubmatch(page.Text, -1)
		if page.StatusCode != http.StatusOK || len(references) == 0 {
			t.Errorf("%s: status %d, with %d references", route, page.StatusCode, len(references))
		}
		for _, found := range references {
			tag, address := found[1], html.UnescapeString(found[2])
			target, err := page.Request.URL.Parse(address)
			switch must(t, err); {
			case tag == "a" && strings.HasPrefix(address, "https://") && target.Host != p.addr: // cites another site
			case !strings.HasPrefix(target.String(), p.url()+app+"/"):
				t.Errorf("%s refers to %s", route, target)
			case (tag == "link" || tag == "script") && v.Get(target.Path).StatusCode != http.StatusOK:
				t.Errorf("%s cannot load %s", route, target)
			}
		}
	}
}

func TestSocketsOpenOnlyFromThePublicOrigin(t *testing.T) {
	p := startProxy(t)
	for origin, want := range map[string]int{
		p.url():               http.StatusSwitchingProtocols,
		"http://adversary":    http.StatusForbidden, // the Host that the replicas see
		"https://example.org": http.StatusForbidden,
	} {
		header := http.Header{"Origin": {origin}, "X-Forwarded-Host": {"example.org"}}
		conn, response, err := new(websocket.Dialer).Dial("wss://"+p.addr+app+"/play/ws", header)
		if err == nil {
			conn.Close()
		}
		if response == nil || response.StatusCode != want {
			t.Errorf("from %s: %v, %v; want status %d", origin, response, err, want)
		}
	}
}

func TestAQuietSocketOutlivesTheIdleTimeout(t *testing.T) {
	simtest.NeedFull(t, "it waits for the timeout")
	t.Parallel()
	setting := regexp.MustCompile(`/ws\)\$ {[^}]*proxy_read_timeout (\w+);`).FindStringSubmatch(readFile(t, "nginx.conf"))
	if setting == nil {
		t.Fatal("nginx.conf sets no timeout for sockets")
	}
	timeout, err := time.ParseDuration(setting[1])
	must(t, err)
	game := startProxy(t).visitor().Dial(app+"/play/ws", "in=0")
	for opened := time.Now(); time.Since(opened) < timeout+2*time.Second; {
		must(t, game.Next())
	}
	if must(t, game.Do("move A")); game.Link != "in=0&moves=A" {
		t.Errorf("the game is at %s", game.Link)
	}
}

func TestTheLongestLinksPass(t *testing.T) {
	v := startProxy(t).visitor()
	s := simtest.Endless(2, scenario.MaxMoves)
	rules, moves := s, make([]string, len(s.Moves))
	rules.Moves, rules.At = nil, 0
	for i, m := range s.Moves {
		moves[i] = m.String()
	}
	link := rules.Query() + "&moves=" + strings.Join(moves, "-")
	// Notes are never packed, so they make the longest redirect.
	const noteLength = 500
	for step := range scenario.MaxNotes / noteLength {
		note := strings.Repeat("𝑣", noteLength)
		must(t, s.SetNote(step, note))
		link += "&note" + strconv.Itoa(step) + "=" + url.QueryEscape(note)
	}

	for name, page := range map[string]webtest.Page{"play": v.Get(app + "/play?" + link), "present": v.Post(app+"/present?"+link, nil)} {
		if page.StatusCode != http.StatusOK || !strings.Contains(page.Text, `data-step="10000"`) {
			t.Errorf("%s with %d bytes: status %d", name, len(link), page.StatusCode)
		}
	}
	if game := v.Dial(app+"/play/ws", link); game.Link != s.Query() {
		t.Errorf("the socket has a link of %d bytes, want %d", len(game.Link), len(s.Query()))
	}
	page := v.Get(app + "/play?" + strings.Repeat("x", scenario.MaxLinkBytes+1))
	if page.StatusCode != http.StatusBadRequest || !strings.Contains(page.Text, strconv.Itoa(scenario.MaxLinkBytes)) {
		t.Errorf("past the limit: status %d, %.200s", page.StatusCode, page.Text)
	}
}

func TestTheLabsResultsArriveWhileItWorks(t *testing.T) {
	p := startProxy(t)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, p.url()+app+"/lab?n=9,10,11,12&games=10000", nil)
	must(t, err)
	request.Header.Set("Accept", "application/json")
	request.Header.Set("Accept-Encoding", "gzip") // set by hand, so that bytes are counted as nginx has them
	response, err := new(http.Transport).RoundTrip(request)
	must(t, err)
	defer response.Body.Close()
	_, err = io.CopyN(io.Discard, response.Body, 1)
	if must(t, err); response.StatusCode != http.StatusOK {
		t.Fatalf("status %d", response.StatusCode)
	}
	// Had nginx held that byte back, it would have a full buffer or the whole answer by now.
	for _, r := range p.replicas {
		r.kill()
	}
	const halfABuffer = 128 << 10
	if rest, err := io.Copy(io.Discard, response.Body); err == nil || rest > halfABuffer {
		t.Errorf("the first byte came with %d more, and the answer ended with error %v", rest, err)
	}
}

func TestTheSecretIsInASecureCookieAndInNoLog(t *testing.T) {
	p := startProxy(t)
	v := p.visitor()
	page := v.Post(app+"/present?in=01", nil)
	secret := page.Request.Response.Cookies()[0]
	if !secret.Secure || !secret.HttpOnly {
		t.Errorf("the cookie is %v", secret)
	}
	if sent := v.Get("/elsewhere").Request.Cookies(); len(sent) > 0 {
		t.Errorf("the rest of the site gets %v", sent)
	}
	room := strings.TrimSuffix(page.Request.URL.Path, "/present")
	v.Dial(room+"/present/ws", "in=01")
	p.hostOf(room).kill()
	v.Get(page.Route()) // a failed attempt, for the error log
	p.awaitLog(`/present/ws" 101`)
	p.awaitLog(`/present" 200 .*, `)
	if logs := readFile(t, p.accessLog) + readFile(t, p.errorLog); strings.Contains(logs, secret.Value) {
		t.Error("a log has the secret")
	}
}
