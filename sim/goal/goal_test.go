package goal_test

import (
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

func goalOf(t testing.TB, s scenario.Scenario) goal.Goal {
	t.Helper()
	g, err := goal.Of(s)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestPredicates(t *testing.T) {
	const (
		never    = sim.Never
		solo     = "A-A0r1-Anr0-A-A0r2-Anr0"
		disagree = "algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2"
		invalid  = "in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0"
		lockstep = "A-B-A-B-A-B-A-B-A-B-A-B"
		heldRead = "B-A-A-A-A-A-A-"
	)
	for _, c := range []struct {
		why, link string
		metAt     int
	}{
		{"free play reaches its target", "target=2&moves=" + solo, 3},
		{"free play falls short", "target=3&moves=" + solo, never},
		{"round 1 is invoked at the start", "target=1", 0},
		{"free play breaks agreement", disagree, 13},
		{"free play breaks validity", invalid, 6},
		{"only the round counts", "goal=reach&" + disagree, never},
		{"a waiting write is not invoked", "goal=reach&target=2&invoke=manual&moves=Ai-A-Ai-A-Ai-A-Ai", 7},
		{"skill takes a solver", "goal=perfect&target=2&moves=" + solo, never},

		{"the write is pending", "goal=unfinished&moves=B-B0r1", 2},
		{"its writer has crashed", "goal=unfinished&moves=Ax-B-B0r1", 3},
		{"it finished during the read", "goal=unfinished&moves=B-A-B0r1", never},
		{"the read misses it", "goal=unfinished&moves=B-Bnr0", never},
		{"the next write is not yet invoked", "goal=unfinished&invoke=manual&moves=Ai-A-Bi-B-Bi-B0r1", never},
		{"the value is made up", "goal=unfinished&reg=safe&moves=B-B1r1", never},

		{"one reader goes back", "goal=inversion&moves=A-A0r1-A1r1-A-Anr1-Anr0", 6},
		{"a second reader goes back", "goal=inversion&in=011&moves=B-B0r1-C-Cnr0", 4},
		{"the reads overlap", "goal=inversion&in=011&moves=B-C-B0r1-Cnr0", never},
		{"a ⊥ is newer than the value of its round", "goal=inversion&moves=B-A-A0r1-A1r1-Bnr1-B-B-B0r1", 8},
		{"only the later read must be the player's", "goal=inversion&from=5&moves=A-A0r1-A1r1-A-Anr1-Anr0", 6},

		{"two writes finished", "goal=stale&moves=A-A0r1-B-B-B-B-Anr0", 7},
		{"the second is pending", "goal=stale&moves=A-A0r1-B-B-B-Anr0", never},
		{"the value is between them", "goal=stale&moves=A-A0r1-B-B-B-B-A1r1", never},

		{"A decides", "goal=decide&moves=" + solo, 6},
		{"in time", "goal=decideby:2&moves=" + solo, 6},
		{"too late", "goal=decideby:1&moves=" + solo, never},
		{"the right process and value", "goal=decide:a,0&moves=" + solo, 6},
		{"the wrong value", "goal=decide:a,1&moves=" + solo, never},
		{"the wrong process", "goal=decide:b,0&moves=" + solo, never},

		{"A sees a tie", "goal=pause&moves=A-A-A", 3},
		{"a pause of the fixed start is not the player's", "goal=pause&from=3&moves=A-A-A-B-B-B", 6},
		{"this variant never pauses", "goal=pause&algo=nopause&moves=A-A-A-Af0", never},
		{"the coin lands", "goal=flip&moves=A-A-A-A-A-A-Af1", 7},
		{"this variant has no coin", "goal=flip&algo=nocoin&moves=A-A-A-A-A-A-A", never},

		{"B adopts from the dead", "goal=survivor&moves=A-A0r1-Anr0-Ax-B-B-B-B-B-B", 10},
		{"A decides its own proposal", "goal=survivor&moves=Bx-" + solo, never},
		{"A crashes only afterwards", "goal=survivor&moves=A-A0r1-Anr0-B-B-B-B-B-B-Ax", never},

		{"two decisions differ", "goal=break:agreement&" + disagree, 13},
		{"both were proposed", "goal=break:validity&" + disagree, never},
		{"nobody proposed 1", "goal=break:validity&" + invalid, 6},
		{"there is one decision", "goal=break:agreement&" + invalid, never},
		{"either will do", "goal=break&" + invalid, 6},

		{"a round later", "goal=loop&algo=nocoin&reg=atomic&moves=" + lockstep, 12},
		{"the coins keep the values", "goal=loop&moves=" + lockstep + "-Af0-Bf1", 14},
		{"the coins swap them", "goal=loop&moves=" + lockstep + "-Af1-Bf0", never},
		{"an open read has more to offer than it had", "goal=loop&algo=nocoin&from=2&moves=" + lockstep + "-B-A", never},

		{"a held read rules the coin's value out", "goal=first:1&reg=linearizable&moves=" + heldRead + "Af0-Bnr0", 9},
		{"it leaves the order open", "goal=first:1&reg=linearizable&moves=" + heldRead + "Af0-B0r1", never},
		{"it rules the other value out", "goal=first:1&reg=linearizable&moves=" + heldRead + "Af1-Bnr0", never},
		{"it returns before the coin", "goal=first:1&reg=linearizable&moves=" + heldRead + "Bnr0-Af0", never},
		{"the coin is for another round", "goal=first:2&reg=linearizable&moves=" + heldRead + "Af0-Bnr0", never},
	} {
		s := simtest.Parse(t, c.link)
		if got := goalOf(t, s).Track(s.Run()).MetAt(); got != c.metAt {
			t.Errorf("%s: %s is met at %d, want %d", c.why, c.link, got, c.metAt)
		}
	}
}

func TestTrackerFollowsAGrowingRun(t *testing.T) {
	s := simtest.Parse(t, "goal=inversion&from=2&moves=A-A0r1-A1r1-A-Anr1-Anr0-B")
	run := scenario.Scenario{Config: s.Config}.Run()
	tracker := goalOf(t, s).Track(run)
	for _, m := range s.Moves {
		if err := run.Play(m); err != nil {
			t.Fatal(err)
		}
		want := sim.Never
		if run.Len() >= 6 {
			want = 6
		}
		if got := tracker.MetAt(); got != want {
			t.Errorf("after %d moves it is met at %d, want %d", run.Len(), got, want)
		}
	}
}

func TestABadGoalSaysWhatIsAccepted(t *testing.T) {
	for _, text := range []string{
		"win", "pause:1", "decide:c,1", "decide:a,2", "decideby", "decideby:0", "decideby:01",
		"first:10001", "break:lemma6", strings.Repeat("x", 5000),
	} {
		_, err := goal.Of(simtest.Parse(t, "goal="+text))
		if err == nil || !strings.HasPrefix(err.Error(), "parameter goal") || !strings.Contains(err.Error(), "from A to B") || len(err.Error()) > 400 {
			t.Errorf("goal=%.30s: got %v", text, err)
		}
	}
}

func TestMenuOffersOnlyWhatIsLeftToDo(t *testing.T) {
	for _, c := range []struct{ link, has, lacks string }{
		{"in=01", "reach perfect decide:b,0 decideby:1 first:1 survivor loop", "decide:c,0"},
		{"in=0", "decide pause", "inversion survivor break:agreement"},
		{"target=2&moves=A-A0r1-Anr0-A-A0r2-Anr0", "decide decide:b,1", "reach perfect decide:a,0 decide:a,1 survivor loop"},
	} {
		s := simtest.Parse(t, c.link)
		var texts []string
		for _, g := range goal.Menu(s) {
			texts = append(texts, g.String())
			s.Goal, s.From = g.String(), s.At
			if linked := goalOf(t, simtest.Parse(t, s.Query())); linked.Sentence() != g.Sentence() {
				t.Errorf("%s asks %q, but the menu said %q", s.Query(), linked.Sentence(), g.Sentence())
			}
		}
		for _, text := range strings.Fields(c.has + " " + c.lacks) {
			if got := slices.Contains(texts, text); got != slices.Contains(strings.Fields(c.has), text) {
				t.Errorf("%s: %s is on the menu: %v", c.link, text, got)
			}
		}
	}
}

func BenchmarkTrackTheLongestRun(b *testing.B) {
	s := simtest.Endless(3, scenario.MaxMoves)
	run, g := s.Run(), goalOf(b, s)
	for b.Loop() {
		g.Track(run).MetAt()
	}
}
