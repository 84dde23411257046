package web_test

import (
	"bytes"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/webtest"
	"strongadversary/web"
)

type class struct {
	site      *webtest.Site
	presenter *webtest.Visitor
	room      string
	board     *webtest.Socket
}

func startClass(t *testing.T, config web.Config) class {
	c := class{site: webtest.Start(t, config)}
	c.presenter = webtest.NewVisitor(t, c.site.URL)
	c.room = c.presenter.Present("in=01")
	c.board = c.presenter.Dial(c.room+"/present/ws", "in=01")
	return c
}

func (c class) guest(t *testing.T) (*webtest.Visitor, *webtest.Socket) {
	v := webtest.NewVisitor(t, c.site.URL)
	v.Get("/join?code=" + strings.ToLower(c.room[3:]))
	return v, v.Dial(c.room+"/ws", "")
}

func TestAGuestsCommandsChangeNothing(t *testing.T) {
	c := startClass(t, web.Config{})
	v, guest := c.guest(t)
	for _, do := range []string{"move A", "solo A", "play", "voting every", "winner", "onward", "work", "solution", "item 1", "close", "title mine"} {
		if must(t, guest.Do(do)); !strings.Contains(guest.HTML["notice"], "Only the presenter") {
			t.Errorf("%s: %s", do, guest.HTML["notice"])
		}
		v.Post(c.room, url.Values{"do": {do}, "pos": {webtest.Position(guest.HTML["choices"])}})
	}
	if page := v.Get(c.room + "/present?in=11"); page.Route() != c.room {
		t.Errorf("a guest reached %s", page.Route())
	}
	usurper, err := v.Connect(c.room + "/present/ws")
	must(t, err, usurper.WriteJSON(map[string]string{"link": "in=11"}), usurper.Await("notice", "Only the browser that opened"))
	usurper.Close()
	if must(t, c.board.Do("show")); c.board.Link != "in=01" || c.board.Lens != "{}" {
		t.Errorf("the room is at %s with %s", c.board.Link, c.board.Lens)
	}
}

func TestAVoteBelongsToABrowser(t *testing.T) {
	c := startClass(t, web.Config{})
	must(t, c.board.Do("voting every"), c.board.Do("secret"))
	v, guest := c.guest(t)
	must(t, guest.Do("vote A"), guest.Close())
	if guest = v.Dial(c.room+"/ws", ""); guest.Last.Vote.Do != "vote A" {
		t.Errorf("after reconnecting: %+v", guest.Last.Vote)
	}
	must(t, guest.Do("vote B"))
	socketless := webtest.NewVisitor(t, c.site.URL)
	socketless.Post(c.room, url.Values{"do": {"vote B"}, "pos": {webtest.Position(socketless.Get(c.room).Text)}})

	must(t, guest.Await("choices", "2 votes so far"), c.board.Await("choices", "2 votes so far"))
	if strings.Contains(guest.HTML["choices"]+c.board.HTML["choices"], `class="count"`) {
		t.Error("a hidden tally was sent")
	}
	must(t, c.board.Do("reveal"), guest.Await("choices", `class="count">2<`))
	must(t, c.board.Do("reveal-odds"), guest.Await("choices", "27/64"))
	must(t, c.board.Do("winner"), guest.Await("left", "B finished writing"))
	if page := v.Get(c.room + "/try"); page.Route() != "/play?in=01&moves=B&room="+c.room[3:] || !strings.Contains(page.Text, c.room+`">Back to the class`) {
		t.Errorf("trying alone led to %s", page.Route())
	}
}

func TestGuestsLearnThatThePresenterLeftOrEnded(t *testing.T) {
	c := startClass(t, web.Config{})
	v, guest := c.guest(t)
	must(t, c.board.Close(), guest.Await("room-state", "connection has dropped"))
	board := c.presenter.Dial(c.room+"/present/ws", "in=01&moves=A")
	must(t, guest.Await("left", "A finished writing"), board.WriteJSON(map[string]string{"do": "close"}), guest.Await("room-state", "has ended"))
	for board.Last.Go == "" {
		must(t, board.Next())
	}
	if page := v.Get(c.room + "/try"); !strings.Contains(page.Route(), "moves=A") {
		t.Errorf("trying the last position led to %s", page.Route())
	}
	if status := v.Get(c.room).StatusCode; status != http.StatusGone || !guest.Last.Stop || strings.Contains(guest.HTML["choices"], "ballot") || board.Last.Go != "../../play?in=01&moves=A" {
		t.Errorf("status %d; the presenter goes to %s", status, board.Last.Go)
	}
}

func TestAStrayStepOrASecondTabLosesNoVote(t *testing.T) {
	c := startClass(t, web.Config{})
	_, guest := c.guest(t)
	must(t, c.board.Do("move A"), c.board.Do("voting once"), guest.Await("choices", "Vote:"), guest.Do("vote B"))
	must(t, c.board.Do("back"), c.board.Do("forward"))
	second := c.presenter.Dial(c.room+"/present/ws", c.board.Link)
	if second.Await("choices", "1 vote so far") != nil {
		t.Errorf("the second tab shows %s", second.HTML["choices"])
	}
	must(t, second.Do("winner"), c.board.Await("notice", "Another tab"))
	if page := c.presenter.Get(c.room + "/present?" + c.board.Link); !strings.HasSuffix(page.Route(), "moves=A-B") {
		t.Errorf("reloading the first tab led to %s", page.Route())
	}
	if page := c.presenter.Get(c.room + "/present?open=/lessons/flip"); !strings.HasPrefix(page.Route(), c.room+"/present?") || !strings.Contains(page.Text, "This is impossible") {
		t.Errorf("changing the game led to %s", page.Route())
	}
	if page := c.presenter.Get(c.room + "/present?open=" + url.QueryEscape("See /play?alg=x&moves=A\r\nB")); !strings.Contains(page.Text, `data-step="2"`) || !strings.Contains(page.Text, "Did you mean") {
		t.Errorf("a pasted link lost its moves or its notice: %s", page.Route())
	}
	if page := c.presenter.Get(c.room + "/present?open=+"); !strings.HasSuffix(page.Route(), "moves=A-B") {
		t.Errorf("a blank link led to %s", page.Route())
	}
	for _, pasted := range []string{"hello", "/lab", "https://example.edu/page?id=3"} {
		if page := c.presenter.Get(c.room + "/present?open=" + url.QueryEscape(pasted)); page.StatusCode != 400 || !strings.Contains(page.Text, c.room+`/present">Back`) {
			t.Errorf("pasting %s gave status %d, or no way back", pasted, page.StatusCode)
		}
	}
}

func TestTheSecretIsOnlyInItsCookie(t *testing.T) {
	var log bytes.Buffer
	site := webtest.Start(t, web.Config{Log: slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))})
	page := webtest.NewVisitor(t, site.URL).Post("/present?in=01", nil)
	redirect := page.Request.Response
	secret := redirect.Cookies()[0]
	site.Stop()
	if !secret.HttpOnly || len(secret.Value) < 26 || strings.Contains(page.Text+page.Route()+log.String(), secret.Value) || log.Len() == 0 {
		t.Errorf("cookie %v; log %s", secret, &log)
	}
}

func TestTheJoinLinkIsOneThatPhonesCanReach(t *testing.T) {
	for want, config := range map[string]web.Config{
		"http://127.0.0.1:":                {},
		"http://192.0.2.7:8080/r/":         {LANURL: "http://192.0.2.7:8080"},
		"https://example.edu/adversary/r/": {LANURL: "http://192.0.2.7:8080", PublicURL: "https://example.edu/adversary"},
	} {
		page := webtest.NewVisitor(t, webtest.Start(t, config).URL).Post("/present?in=01", nil).Text
		if !strings.Contains(page, `data-join="`+want) || strings.Contains(page, "only on this machine") != (config.LANURL == "") {
			t.Errorf("want a join link at %s, and a warning only for loopback", want)
		}
	}
}

func TestPresentingAgainKeepsAClassThatIsWaiting(t *testing.T) {
	c := startClass(t, web.Config{})
	v, guest := c.guest(t)
	if c.presenter.Present("in=00") == c.room {
		t.Error("a room that is being presented was taken over")
	}
	must(t, c.board.Close(), guest.Await("room-state", "connection has dropped"))
	if v.Present("in=00") == c.room {
		t.Error("a guest was given the room")
	}
	if room := c.presenter.Present("in=00"); room != c.room {
		t.Errorf("the class is in %s, and the presenter in %s", c.room, room)
	}
}
