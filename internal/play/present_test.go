package play

import (
	"context"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/sim/lesson"
	"strongadversary/templates"
)

const secret = "the presenter's secret"

var roomCode = sync.OnceValue(func() string {
	code, _ := server.NewRooms(server.RoomLimits{}).Code(context.Background(), secret)
	return code
})

// hall is a room with its presenter's page. It lives in a synctest bubble, so waiting costs nothing.
type hall struct {
	t        *testing.T
	oracle   *oracle.Oracle
	rooms    *server.Rooms
	commands chan server.Command
	stop     func()

	mu    sync.Mutex
	saved Saved
	html  templates.Fragments
}

func inHall(t *testing.T, saved Saved, test func(*hall)) {
	roomCode()
	synctest.Test(t, func(t *testing.T) {
		h := &hall{t: t, oracle: oracle.New(oracle.Limits{}), saved: saved, html: templates.Fragments{}, stop: func() {}}
		h.restart()
		defer func() { h.stop() }()
		test(h)
	})
}

// restart brings the presenter's page to a server that knows nothing.
func (h *hall) restart() {
	h.stop()
	h.rooms, h.commands = server.NewRooms(server.RoomLimits{Rooms: 1, Guests: 100, Idle: time.Hour}), make(chan server.Command)
	ctx, done := h.t.Context(), make(chan error)
	host, err := h.rooms.Host(ctx, roomCode(), secret)
	screen, bad := Open(h.saved, Options{Mode: templates.Presenter, Oracle: h.oracle})
	if err != nil || bad != nil {
		h.t.Fatal(err, bad)
	}
	go func() {
		done <- screen.Present(ctx, ctx, host, h.commands, func(p Patch) error {
			h.mu.Lock()
			defer h.mu.Unlock()
			maps.Copy(h.html, p.HTML)
			if p.Link != nil {
				h.saved.Link = h.saved.Link[:p.Link.Keep] + p.Link.Add
			}
			if p.Lens != "" {
				h.saved.Lens = p.Lens
			}
			return nil
		})
	}()
	h.stop = func() { close(h.commands); <-done; h.rooms.Close() }
	h.wait()
}

func (h *hall) wait() { time.Sleep(time.Minute) }

var (
	markup   = regexp.MustCompile(`(\s|<[^>]*>)+`)
	position = regexp.MustCompile(`name="pos" value="([^"]*)"`)
	voteFor  = regexp.MustCompile(`value="(vote [^"]*)"`)
)

func plain(f templates.Fragments, id string) string { return markup.ReplaceAllString(f[id], " ") }

func (h *hall) page() templates.Fragments {
	h.mu.Lock()
	defer h.mu.Unlock()
	return maps.Clone(h.html)
}

// shows returns the text of a fragment on the projector.
func (h *hall) shows(id string) string { return plain(h.page(), id) }

func (h *hall) link() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.saved.Link
}

func (h *hall) expect(id, text string) {
	h.t.Helper()
	if !strings.Contains(h.shows(id), text) {
		h.t.Fatalf("%s lacks %q: %s\n%s", id, text, h.shows(id), h.shows("notice"))
	}
}

func (h *hall) do(command string) {
	h.commands <- server.Command{Do: command}
	h.wait()
}

// forward presses the clicker, whose button must have that label.
func (h *hall) forward(label string) {
	h.t.Helper()
	h.expect("transport", label+" →")
	h.do("onward")
}

func (h *hall) phone(voter string, c server.Command) templates.Fragments {
	p, _ := Visit(h.t.Context(), h.rooms, roomCode(), voter, c)
	h.wait()
	return p.HTML
}

// vote taps the nth option on a phone.
func (h *hall) vote(voter string, n int) {
	h.t.Helper()
	page := h.phone(voter, server.Command{})["choices"]
	reply := h.phone(voter, server.Command{Do: voteFor.FindAllStringSubmatch(page, -1)[n][1], Position: position.FindStringSubmatch(page)[1]})
	if refusal := strings.TrimSpace(plain(reply, "notice")); refusal != "" {
		h.t.Fatal(refusal)
	}
}

func TestAClickerRunsAVote(t *testing.T) {
	inHall(t, Saved{Link: "in=01&target=4"}, func(h *hall) {
		h.forward("Next vote")
		h.vote("one", 5)
		h.vote("two", 5)
		h.vote("three", 0)
		if page := h.phone("four", server.Command{})["choices"]; strings.Contains(page, "<progress") || strings.Contains(page, "odds") {
			t.Errorf("the tally or the odds were given away: %s", page)
		}
		h.forward("Reveal the vote")
		h.do("backward")
		h.do("backward")
		h.forward("Next vote")
		h.expect("choices", "3 votes so far")
		h.forward("Reveal the vote")
		h.forward("Play the winner")
		for range 2 {
			h.expect("results", "Last vote: the class chose")
			h.expect("results", "go to (0,2) 1 vote odds 1/2")
			h.expect("results", "hold a read open played 2 votes odds 3/4")
			if !strings.Contains(plain(h.phone("one", server.Command{}), "results"), "odds 3/4") || h.link() != "in=01&target=4&moves=B" {
				t.Errorf("the phones lack the result, at %s", h.link())
			}
			h.restart()
		}
		h.forward("Next vote")
		h.vote("one", 0)
		h.vote("two", 1)
		h.forward("Reveal the vote")
		h.forward("Draw lots")
		h.expect("results", "Last vote: a tie")
	})
}

func TestAQuestionKeepsItsAnswerUntilItIsShown(t *testing.T) {
	inHall(t, Saved{Link: "note0=" + url.QueryEscape("Can it?\n[ ] Yes\n[x] <No>\nBecause.") + "&moves=A&at=0"}, func(h *hall) {
		h.forward("Ask the class")
		h.vote("one", 0)
		h.vote("two", 0)
		h.vote("two", 1)
		if all := fmt.Sprint(h.phone("one", server.Command{}), h.page()); regexp.MustCompile(`Because|\[x\]|✓ right|<No>`).MatchString(all) {
			t.Errorf("the answer was given away: %s", all)
		}
		h.forward("Show the answer")
		h.do("backward")
		h.expect("transport", "Show the answer")
		h.do("backward")
		h.forward("Ask the class")
		h.forward("Show the answer")
		h.restart()
		h.expect("results", "Yes 1 vote 2 &lt;No&gt; ✓ right 1 vote Because.")
		h.forward("Forward")
	})
}

func TestOnlyRealSolutionsCount(t *testing.T) {
	const task = "in=01&coins=8&goal=inversion&title=Set"
	const solution = "&moves=A-A0r1-A1r1-A-Anr1-Anr0"
	inHall(t, Saved{Link: task}, func(h *hall) {
		report := func(voter, link string) error {
			defer h.wait()
			return Report(h.t.Context(), h.rooms, h.oracle, roomCode(), voter, link)
		}
		if report("early", task+solution) == nil {
			t.Error("a solution counted before the work was set")
		}
		h.forward("Send to everyone")
		h.restart()
		idle, _ := h.rooms.Join(roomCode(), "idle")
		for _, link := range []string{task, task + "&moves=A-A0r1&claim=op1", task + "&moves=A-A0r1", "in=011&coins=8&goal=inversion&moves=A-A0r1-A1r1-Anr0-A-Anr1-Anr0", "in=01&goal=decide&moves=A-A0r1-Anr0-A-A0r2-Anr0", "nonsense"} {
			if report("idle", link) == nil {
				t.Errorf("%s counted", link)
			}
		}
		for range 2 {
			if err := report("ada", task+"+by+Ada&note1=Ada&at=2"+solution); err != nil {
				t.Fatal(err)
			}
		}
		h.expect("results", "1 of 2 has solved it")
		if call := idle.Call(); call.Work == "" || call.Solved {
			t.Errorf("the other guest is asked %+v", call)
		}
		h.forward("Show a solution")
		h.expect("results", "One of your solutions 1 of 2")
		if h.link() != task+solution+"&at=0" || idle.Call().Work != "" {
			t.Errorf("the projector is at %s, and the other guest is asked %+v", h.link(), idle.Call())
		}
	})
}

func TestAClickerAloneGivesEachPlan(t *testing.T) {
	for _, plan := range lecture.Plans() {
		first, _ := plan.Open(0)
		lens := view.Lens{Lecture: lecture.Place{Query: plan.Query()}}
		inHall(t, Saved{first.Query(), server.Memory{Lens: lens.Encode()}}, func(h *hall) {
			items, presses := 1, 0
			for ; !strings.Contains(h.shows("transport"), "The end →"); presses++ {
				if strings.Contains(h.shows("transport"), "Next item →") {
					items++
				}
				if h.do("onward"); presses > 1000 || strings.TrimSpace(h.shows("notice")) != "" {
					t.Fatalf("%s: stuck at %s: %s %s", plan.ID, h.link(), h.shows("transport"), h.shows("notice"))
				}
			}
			if t.Logf("%s: %d presses", plan.ID, presses); items != len(plan.Items) {
				t.Errorf("%s ended after %d of %d items", plan.ID, items, len(plan.Items))
			}
		})
	}
}

func TestABadItemIsSkippedWithItsReason(t *testing.T) {
	l := lecture.Lecture{Items: []lecture.Item{"play?in=0", "gallery/gone", "gallery/safe"}}
	inHall(t, Saved{"in=0&moves=A-A0r1", server.Memory{Lens: view.Lens{Lecture: lecture.Place{Query: l.Query()}}.Encode()}}, func(h *hall) {
		h.forward("Next item")
		h.expect("notice", "Item 2 cannot be opened")
		h.expect("head", "Safe registers are too weak")
		h.do("backward")
		h.expect("transport", "1/3")
	})
}

func TestAClaimAndADesignCountAsSolutions(t *testing.T) {
	impossible, _ := lesson.Find("linearizable-inversion")
	repair, _ := lesson.Find("repair")
	repaired, _ := repair.Solved()
	answers := map[string]string{
		impossible.Scenario.Query(): strings.Replace(impossible.Scenario.Query(), "&moves=", "&claim=op3&moves=", 1) + "-A1r1-A-Anr1-A1r1",
		repair.Scenario.Query():     repaired.Query(),
	}
	for task, link := range answers {
		inHall(t, Saved{Link: task}, func(h *hall) {
			h.do("work")
			if err := Report(h.t.Context(), h.rooms, h.oracle, roomCode(), "one", link); err != nil {
				h.t.Fatalf("%s: %v", link, err)
			}
			h.wait()
			h.forward("Show a solution")
			h.expect("results", "One of your solutions")
			if strings.Contains(link, "claim=") {
				h.expect("transport", "step 2 of 6")
				for range 4 {
					h.forward("Forward")
				}
				h.restart()
				h.forward("Show their reason")
				h.do("backward")
				h.forward("Show their reason")
				h.expect("head", "Right: it is impossible")
				h.expect("left", "Step 3:")
			}
			if h.link() != link {
				t.Errorf("the projector shows %s for %s", h.link(), link)
			}
		})
	}
}
