package play

import (
	"net/url"
	"regexp"
	"strings"
	"testing"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/sim/lesson"
)

func atFirstItem(items ...lecture.Item) Saved {
	l := lecture.Lecture{Items: items}
	first, _ := l.Open(0)
	return Saved{first.Query(), server.Memory{Lens: view.Lens{Lecture: lecture.Place{Query: l.Query()}}.Encode()}}
}

func TestAGameCanOpenWithAQuestion(t *testing.T) {
	item := lecture.Item("play?in=01&target=4&title=Mine&note0=" + url.QueryEscape("Can we win?\n[x] Yes\n[ ] No"))
	if s, err := (lecture.Lecture{Items: []lecture.Item{item}}).Open(0); err != nil || lecture.IsDemo(s) {
		t.Errorf("it is listed as a demo: %v", err)
	}
	inHall(t, atFirstItem(item), func(h *hall) {
		for _, label := range []string{"Ask the class", "Show the answer", "Next vote", "Play without votes", "Next vote"} {
			h.expect("head", "Push the race to round 4")
			if label == "Play without votes" {
				h.forward("Reveal the vote")
			}
			h.forward(label)
		}
	})
}

func TestAnOpenVoteHasTheLastOneOnlyAsASentence(t *testing.T) {
	inHall(t, Saved{Link: "in=01&target=4"}, func(h *hall) {
		h.forward("Next vote")
		h.vote("one", 0)
		h.forward("Reveal the vote")
		h.forward("Play the winner")
		h.forward("Next vote")
		if page := h.phone("one", server.Command{})["results"]; !strings.Contains(page, `<details id="recap"><summary>`) {
			t.Errorf("the old options are not folded away: %s", page)
		}
		h.expect("results", "Last vote, at step 0. A’s move had 1 of 1 vote, and cut the odds from 3/4 to 1/2.")
	})
}

func TestBackReturnsToAVoteAndForwardPlaysTheSame(t *testing.T) {
	inHall(t, Saved{Link: "in=01&target=4"}, func(h *hall) {
		h.forward("Next vote")
		h.vote("one", 0)
		h.vote("two", 5)
		h.forward("Reveal the vote")
		h.forward("Draw lots")
		link, result := h.link(), h.shows("results")
		for range 12 {
			h.do("backward")
			h.expect("choices", "2 votes so far, tied")
			if h.forward("Draw lots"); h.link() != link || h.shows("results") != result {
				t.Fatalf("%s became %s: %s", link, h.link(), h.shows("results"))
			}
		}
		h.expect("transport", "Next vote")
	})
}

func TestAnItemIsAsItWasLeft(t *testing.T) {
	inHall(t, atFirstItem("play?in=0&title=One&note1=Done&moves=A", lecture.ClassGame), func(h *hall) {
		h.forward("Next item")
		fresh := h.link()
		h.forward("Next vote")
		h.vote("one", 0)
		h.forward("Reveal the vote")
		h.forward("Play the winner")
		played, result := h.link(), h.shows("results")
		for range 4 { // the move, the tally, the vote, and one too many
			h.do("backward")
		}
		h.expect("transport", "1/2")
		h.restart()
		h.forward("Next item")
		h.do("end")
		h.do("item 1")
		if h.do("item 2"); h.link() != played || h.shows("results") != result {
			t.Errorf("%s came back as %s: %s", played, h.link(), h.shows("results"))
		}
		if h.do("restart-item"); h.link() != fresh {
			t.Errorf("starting again led to %s", h.link())
		}
	})
}

func TestSolutionsOutlastAStrayPress(t *testing.T) {
	const task = "in=01&coins=8&goal=inversion"
	inHall(t, atFirstItem("play?"+task, "gallery/solo"), func(h *hall) {
		h.forward("Send to everyone")
		if err := Report(t.Context(), h.rooms, h.oracle, roomCode(), "one", task+"&moves=A-A0r1-A1r1-A-Anr1-Anr0"); err != nil {
			h.t.Fatal(err)
		}
		h.do("item 2")
		h.do("backward")
		h.do("solution")
		h.expect("results", "One of your solutions 1 of 1")
	})
}

func TestACertainGameHasVotesOrSaysWhyNot(t *testing.T) {
	inHall(t, Saved{Link: "in=01&target=2"}, func(h *hall) {
		h.forward("Next vote")
		h.expect("results", "There was nothing to vote on No choice changed the odds")
	})
	inHall(t, Saved{Link: "in=011&target=3"}, func(h *hall) {
		h.forward("Next vote")
		h.expect("choices", "Vote: what happens next?")
	})
}

func TestAWinSaysWhyOthersMayHaveDecided(t *testing.T) {
	inHall(t, Saved{Link: "in=0110&target=3"}, func(h *hall) {
		for range 9 {
			h.do("onward")
		}
		h.expect("head", "decided 0 in round 2. One process that gets there is enough.")
	})
}

func TestPhonesThatAreChangingPageStillCount(t *testing.T) {
	inHall(t, Saved{Link: "in=01&coins=8&goal=inversion"}, func(h *hall) {
		var phones []*server.Guest
		for _, voter := range []string{"one", "two", "three"} {
			phone, _ := h.rooms.Join(roomCode(), voter)
			phones = append(phones, phone)
		}
		h.commands <- server.Command{Do: "work"}
		h.commands <- server.Command{Do: "show"} // which is taken once the class has been told
		for _, phone := range phones {
			phone.Leave()
		}
		h.commands <- server.Command{Do: "call-back"}
		h.do("work")
		h.expect("results", "0 of 3 have solved it")
		h.expect("guests", "0 here") // a minute later
		h.restart()
		h.do("call-back")
		h.expect("results", "0 of 3 have solved it")
	})
}

func TestAProjectedLessonOpensThePanelThatItsTextNames(t *testing.T) {
	names := map[view.Panel]*regexp.Regexp{view.Race: regexp.MustCompile(`\btable\b`), view.Code: regexp.MustCompile(`[Ll]ine \d|algorithm is below|algorithm, unchanged`)}
	named := 0
	for _, l := range lesson.All() {
		g, err := server.Open(l.Scenario.Query(), server.Memory{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for panel, name := range names {
			if !name.MatchString(strings.Join(l.Intro, " ")) {
				continue
			}
			if named++; g.View().StagePanel() != panel {
				t.Errorf("%s speaks of %s, but the projector shows %s", l.ID, panel, g.View().StagePanel())
			}
		}
	}
	if named == 0 {
		t.Error("no lesson names a panel")
	}
}

func TestAPresenterCanPickAnObstacleFromTheList(t *testing.T) {
	l, _ := lesson.Find("linearizable-inversion")
	inHall(t, Saved{Link: l.Scenario.Query() + "-A1r1-A-Anr1-A1r1"}, func(h *hall) {
		h.do("impossible")
		pick := regexp.MustCompile(`id="picks".*?value="([^"]*)"`).FindStringSubmatch(h.page()["head"])
		if pick == nil {
			h.t.Fatal(h.shows("head"))
		}
		if h.do(pick[1]); !strings.Contains(h.link(), "claim=op") {
			h.t.Errorf("%s led to %s: %s", pick[1], h.link(), h.shows("notice"))
		}
	})
}
