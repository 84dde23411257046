package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"strongadversary/internal/simtest"
	"strongadversary/internal/webtest"
	"strongadversary/web"
)

func TestTheSocketKeepsPageAndLinkInStep(t *testing.T) {
	v := visit(t)
	long := simtest.Endless(3, 310) // crosses from plain moves to packed ones
	start := long
	start.Moves, start.At = long.Moves[:290], 290
	s := v.Dial("/play/ws", start.Query())
	for _, m := range long.Moves[290:] {
		must(t, s.Do("move "+m.String()))
	}
	if s.Link != long.Query() || !strings.Contains(v.Get("/play?"+s.Link).Text, s.HTML["timeline"]) {
		t.Fatalf("the socket's page differs from that of its link %s", s.Link)
	}
}

func TestBytesPerMoveDoNotGrowWithTheRun(t *testing.T) {
	v := visit(t)
	bytesAt := func(step int) int {
		whole := simtest.Endless(3, step+27)
		start := whole
		start.Moves, start.At = whole.Moves[:step], step
		s, total := v.Dial("/play/ws", start.Query()), 0
		for _, m := range whole.Moves[step:] {
			must(t, s.Do("move "+m.String()))
			total += len(fmt.Sprint(s.Last.HTML)) + len(s.Last.Link.Add)
		}
		return total
	}
	if early, late := bytesAt(50), bytesAt(5000); late > early*3/2 {
		t.Errorf("%d bytes from move 50, %d from move 5000", early, late)
	}
}

func closeCode(s *webtest.Socket) int {
	for {
		if err := s.Next(); err != nil {
			if closed, is := err.(*websocket.CloseError); is {
				return closed.Code
			}
			return 0
		}
	}
}

func TestASocketPastALimitIsClosedWithTheReason(t *testing.T) {
	v := visit(t)
	for text, want := range map[string]int{
		`{"do":"` + strings.Repeat("x", 2<<20) + `"}`: websocket.CloseMessageTooBig, // a few KB once compressed
		"move A": websocket.CloseUnsupportedData,
	} {
		s := v.Dial("/play/ws", "in=01")
		must(t, s.WriteMessage(websocket.TextMessage, []byte(text)))
		if got := closeCode(s); got != want {
			t.Errorf("%.10s closed with %d, want %d", text, got, want)
		}
	}
}

func TestConnectionsAreLimited(t *testing.T) {
	v := webtest.NewVisitor(t, webtest.Start(t, web.Config{Connections: 1}).URL)
	v.Dial("/play/ws", "in=01")
	if page := v.Get("/play/ws"); page.StatusCode != http.StatusServiceUnavailable || !strings.Contains(page.Text, "limit of 1 connections") {
		t.Fatal(page.Status, page.Text)
	}
}

func TestABadLinkEndsTheSocketForGood(t *testing.T) {
	s, err := visit(t).Connect("/play/ws")
	must(t, err, s.WriteJSON(map[string]string{"link": "in=7"}), s.Next())
	defer s.Close()
	if !s.Last.Stop || !strings.Contains(s.HTML["notice"], "Parameter in") {
		t.Fatalf("%+v", s.Last)
	}
}

func TestSocketsCheckTheirOrigin(t *testing.T) {
	site := webtest.Start(t, web.Config{PublicURL: "https://example.edu/adversary"})
	for origin, allowed := range map[string]bool{site.URL: true, "https://example.edu": true, "https://elsewhere.test": false, "null": false} {
		conn, _, err := websocket.DefaultDialer.Dial("ws"+site.URL[4:]+"/play/ws", http.Header{"Origin": {origin}})
		if (err == nil) != allowed {
			t.Errorf("origin %s: %v", origin, err)
		}
		if err == nil {
			conn.Close()
		}
	}
}

func TestShutdownTellsTheSockets(t *testing.T) {
	site := webtest.Start(t, web.Config{})
	s := webtest.NewVisitor(t, site.URL).Dial("/play/ws", "in=01")
	site.Stop()
	if got := closeCode(s); got != websocket.CloseServiceRestart {
		t.Fatalf("closed with %d", got)
	}
}
