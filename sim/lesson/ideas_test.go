package lesson_test

import (
	"math/big"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

// What a lesson says would happen in other games is held to their odds.
func TestWhatTheLessonsSuppose(t *testing.T) {
	const tied = "moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1"
	for _, c := range []struct{ id, words, link, odds string }{
		{"one-value", "everyone decides by the next", "target=4&" + tied + "-Af0-Bf0", "0"},
		{"atomic-tree", "from the very first step, finds none better", "reg=atomic&target=4", "1/2"},
		{"loaded-coins", "everyone decides by round 3", "target=4&" + tied + "-Af1-Bf1", "0"},
		{"loaded-coins", "you could keep the race going to round 4", "target=4&" + tied + "-Af0-Bf1", "1"},
		{"loaded-coins-late", "everyone decides at most one round later", "target=4&" + tied + "-Af0-Bf0", "0"},
		{"atomic-tree", "where 1/2 comes from", "reg=atomic&target=4", "1/2"},
		{"regular-tree", "where 3/4 comes from", "target=4", "3/4"},
		{"one-half", "Ten extra rounds have odds of 1 in 1,024", "reg=atomic&target=13", "1/1024"},
		{"three-quarters", "starts with odds of 3/4, not 1/2", "reg=atomic&target=4", "1/2"},
		{"seven-eighths", "Perfect play meets that bound exactly", "in=011&reg=atomic&target=5", "49/64"},
	} {
		l, s := find(t, c.id), simtest.Parse(t, c.link)
		if !strings.Contains(strings.Join(l.Intro, " ")+l.Idea, c.words) {
			t.Errorf("%s does not say %q", c.id, c.words)
		}
		if odds, err := solver.NewTable(s.Config, s.Target, 0).Odds(t.Context(), s.Run().StateAt(s.At)); err != nil || odds.Value.RatString() != c.odds {
			t.Errorf("%s says %q, but %s has odds %v, %v", c.id, c.words, c.link, odds.Value, err)
		}
	}
}

// What a lesson says that the prover finds, it does.
func TestWhatTheLessonsSayOfTheProver(t *testing.T) {
	for _, c := range []struct {
		id, words string
		kind      sim.RegisterKind
		rounds    string
	}{
		{"faster", "takes 6 rounds on average", sim.Regular, "6"},
		{"a-third-process", "proved safe for two processes", sim.Regular, "5"},
		{"early", "On linearizable registers the prover finds it safe", sim.Linearizable, "6"},
		{"shortcut", "On linearizable registers the prover finds that it ends", sim.Linearizable, "6"},
	} {
		l := find(t, c.id)
		start, _, _ := sim.New(sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}, Registers: c.kind, Rule: l.Scenario.Rule})
		r := solver.Prove(t.Context(), start, solver.ProveOptions{})
		if !strings.Contains(strings.Join(l.Intro, " "), c.words) || r.Safety != solver.Holds || r.ExpectedRounds.RatString() != c.rounds {
			t.Errorf("%s should say %q, and the prover finds %+v", c.id, c.words, r)
		}
	}
	shortcut := find(t, "shortcut").Scenario
	inversion := shortcut
	inversion.Goal, inversion.From = "inversion", 0
	if g, _ := goal.Of(inversion); g.Track(inversion.Run()).MetAt() != 18 || !strings.Contains(find(t, "shortcut").Idea, "steps 12 and 18") {
		t.Error("the inversion of shortcut is not where it says")
	}
	start := shortcut.Run().StateAt(shortcut.At)
	if r := solver.Prove(t.Context(), start, solver.ProveOptions{}); r.Stall == nil || r.Forever.RatString() != "1" {
		t.Errorf("a coin can end the race of shortcut: %+v", r)
	}
}

// The lesson "faster" explains the expected rounds by the odds of lasting one more.
func TestExpectedRoundsAreTheTriesAndTwoMore(t *testing.T) {
	for _, link := range []string{"in=01", "in=01&reg=atomic"} {
		s := simtest.Parse(t, link)
		start := s.Run().StateAt(0)
		odds, err := solver.NewTable(s.Config, 4, 0).Odds(t.Context(), start)
		if err != nil {
			t.Fatal(err)
		}
		rounds := new(big.Rat).Sub(big.NewRat(1, 1), odds.Value)
		rounds.Add(rounds.Inv(rounds), big.NewRat(2, 1))
		if want := solver.Prove(t.Context(), start, solver.ProveOptions{}).ExpectedRounds; rounds.Cmp(want) != 0 {
			t.Errorf("%s: odds of %v give %v rounds, but the prover finds %v", link, odds.Value, rounds, want)
		}
	}
}
