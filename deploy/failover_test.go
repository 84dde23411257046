package deploy

import (
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"strongadversary/internal/webtest"
)

// drain reads a socket to its end, and returns why it ended.
func drain(s *webtest.Socket) (err error) {
	for err == nil {
		err = s.Next()
	}
	return err
}

func TestSoloPlayIsSharedByBothReplicas(t *testing.T) {
	p := startProxy(t)
	v := p.visitor()
	page := v.Get(app + "/play?in=01")
	for _, move := range []string{"A", "A0r1", "Anr0", "B"} {
		page = v.Post(page.Route(), url.Values{"do": {"move " + move}, "pos": {webtest.Position(page.Text)}})
	}
	if !strings.HasSuffix(page.Route(), "moves=A-A0r1-Anr0-B") {
		t.Errorf("the game is at %s", page.Route())
	}
	for _, r := range p.replicas {
		p.awaitLog(`/play" \d+ .* "` + regexp.QuoteMeta(r.addr) + `"`)
	}
}

func TestAGameOutlivesEachReplica(t *testing.T) {
	p := startProxy(t)
	v := p.visitor()
	p.replicas[1].stop()
	link := "in=01"
	for i, move := range []string{"A", "B", "A0r1"} {
		serving, other := p.replicas[i%2], p.replicas[(i+1)%2]
		game := v.Dial(app+"/play/ws", link)
		must(t, game.Do("move "+move))
		other.start()
		serving.stop()
		if err := drain(game); !websocket.IsCloseError(err, websocket.CloseServiceRestart) {
			t.Errorf("the socket was told %v", err)
		}
		link = game.Link
	}
	if link != "in=01&moves=A-B-A0r1" {
		t.Errorf("the game is at %s", link)
	}
}

func TestRoomsAreSpreadAndTheirGuestsFindThem(t *testing.T) {
	p := startProxy(t)
	used := map[*replica]bool{}
	for rooms := 0; len(used) < len(p.replicas); rooms++ {
		if rooms == 40 {
			t.Fatal("all rooms went to one replica")
		}
		presenter := p.visitor()
		room := p.present(presenter)
		must(t, presenter.Dial(room+"/present/ws", "in=01").Do("move A"))
		used[p.hostOf(room)] = true
		code := strings.TrimPrefix(room, app+"/r/")
		typed := strings.ToLower(code[:4] + "-" + code[4:])
		for _, route := range []string{room, app + "/R/" + code, app + "/r/" + typed, app + "/join?code=" + typed} {
			if page := p.visitor().Get(route); !strings.Contains(page.Text, "A finished writing") {
				t.Errorf("%s led to %s, status %d", route, page.Route(), page.StatusCode)
			}
		}
	}
}

// The sockets redial when static/js/connection.js would.
func TestARoomLeavesItsReplicaAndComesBack(t *testing.T) {
	for name, end := range map[string]func(*replica){"stopped": (*replica).stop, "killed": (*replica).kill} {
		t.Run(name, func(t *testing.T) {
			p := startProxy(t)
			presenter, phone := p.visitor(), p.visitor()
			room := p.present(presenter)
			board := presenter.Dial(room+"/present/ws", "in=01")
			guest := phone.Dial(room+"/ws", "")
			must(t, board.Do("move A"), guest.Await("left", "A finished writing"))

			home := p.hostOf(room)
			end(home)
			drain(board)
			drain(guest)
			board = presenter.Dial(room+"/present/ws", board.Link)
			guest = phone.Dial(room+"/ws", "")
			must(t, guest.Await("left", "A finished writing"), board.Do("move B"), guest.Await("left", "B finished writing"))
			if !hosted(presenter, room) {
				t.Error("the presenter is told to move while the replica is down")
			}

			home.start()
			if hosted(presenter, room) {
				t.Fatal("the presenter is not told that the replica is back")
			}
			must(t, board.Close())
			board = presenter.Dial(room+"/present/ws", board.Link)
			for !guest.Last.Redial {
				must(t, guest.Next())
			}
			must(t, guest.Close(), board.Do("voting every"))
			guest = phone.Dial(room+"/ws", "")
			must(t, guest.Do("vote A0r1"), board.Do("winner"))
			if p.hostOf(room) != home || board.Link != "in=01&moves=A-B-A0r1" {
				t.Errorf("the room is at %s on %s, and its home is %s", board.Link, p.hostOf(room).addr, home.addr)
			}
		})
	}
}
