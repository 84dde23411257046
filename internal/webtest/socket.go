package webtest

import (
	"encoding/json"
	"maps"
	"regexp"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

// patience only keeps a broken test from hanging.
const patience = 60 * time.Second

// Socket is a page's connection, with what the page would show.
type Socket struct {
	*websocket.Conn
	HTML     map[string]string
	Link     string
	Lens     string
	Branches []string
	Last     Patch
}

// Patch is a message from the server.
type Patch struct {
	HTML map[string]string
	Link *struct {
		Keep int
		Add  string
	}
	Lens                string
	Branches            *[]string
	Vote                *struct{ Do, Pos string }
	Reply, Stop, Redial bool
	Go                  string
}

// Connect opens a socket route with the visitor's cookies, and sends nothing.
func (v *Visitor) Connect(route string) (*Socket, error) {
	dialer := websocket.Dialer{Jar: v.client.Jar, EnableCompression: true, HandshakeTimeout: patience}
	conn, _, err := dialer.Dial("ws"+strings.TrimPrefix(v.top, "http")+route, nil)
	return &Socket{Conn: conn, HTML: map[string]string{}}, err
}

// Dial opens a socket at a link, and waits for the first reply. It closes with the test.
func (v *Visitor) Dial(route, link string) *Socket {
	v.t.Helper()
	s, err := v.Connect(route)
	if err == nil {
		v.t.Cleanup(func() { s.Close() })
		err = s.Ask(map[string]any{"link": link})
	}
	if err != nil {
		v.t.Fatalf("%s: %v", route, err)
	}
	return s
}

// Next takes one patch.
func (s *Socket) Next() error {
	s.SetReadDeadline(time.Now().Add(patience))
	return s.take()
}

// until takes patches while done is false. Heartbeats do not extend its patience.
func (s *Socket) until(done func() bool) (err error) {
	s.SetReadDeadline(time.Now().Add(patience))
	for err == nil && !done() {
		err = s.take()
	}
	return err
}

func (s *Socket) take() error {
	_, text, err := s.ReadMessage()
	if err != nil {
		return err
	}
	s.Last = Patch{}
	if err := json.Unmarshal(text, &s.Last); err != nil {
		return err
	}
	maps.Copy(s.HTML, s.Last.HTML)
	if edit := s.Last.Link; edit != nil {
		s.Link = s.Link[:edit.Keep] + edit.Add
	}
	if s.Last.Lens != "" {
		s.Lens = s.Last.Lens
	}
	if s.Last.Branches != nil {
		s.Branches = *s.Last.Branches
	}
	return nil
}

// Ask sends a message, and takes patches up to its reply.
func (s *Socket) Ask(message any) error {
	if err := s.WriteJSON(message); err != nil {
		return err
	}
	s.Last.Reply = false
	return s.until(func() bool { return s.Last.Reply })
}

// Do uses a control at the position shown.
func (s *Socket) Do(command string) error {
	return s.Ask(map[string]string{"do": command, "pos": Position(s.HTML["choices"])})
}

// Await takes patches until a fragment contains a text.
func (s *Socket) Await(id, text string) error {
	return s.until(func() bool { return strings.Contains(s.HTML[id], text) })
}

var (
	positionField = regexp.MustCompile(`name="pos" value="([^"]*)"`)
	moveControl   = regexp.MustCompile(`data-move="([A-L][^"x]*)"`)
)

// Position returns the position that a page's moves must quote.
func Position(html string) string {
	if found := positionField.FindStringSubmatch(html); found != nil {
		return found[1]
	}
	return ""
}

// Moves returns the moves that a page offers, but for crashes.
func Moves(html string) (moves []string) {
	for _, found := range moveControl.FindAllStringSubmatch(html, -1) {
		moves = append(moves, found[1])
	}
	return moves
}
