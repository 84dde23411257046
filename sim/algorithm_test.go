package sim_test

import (
	"fmt"
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

func TestJudge(t *testing.T) {
	zero := func(round int) sim.Value { return sim.Value{Pref: sim.Zero, Round: round} }
	one := func(round int) sim.Value { return sim.Value{Pref: sim.One, Round: round} }
	bot := func(round int) sim.Value { return sim.Value{Pref: sim.Bot, Round: round} }
	for _, c := range []struct {
		name string
		algo sim.Algo
		seen []sim.Value // by A
		want string      // line, value, leaders, blockers
	}{
		{"all agree", sim.Paper, []sim.Value{zero(1), zero(1)}, "6 (0,1) [A B] []"},
		{"a lead of two", sim.Paper, []sim.Value{zero(3), one(1)}, "6 (0,3) [A] []"},
		{"a lead of one", sim.Paper, []sim.Value{zero(2), one(1)}, "8 (0,3) [A] [B]"},
		{"an unwritten register blocks round 1", sim.Paper, []sim.Value{zero(1), bot(0)}, "8 (0,2) [A] [B]"},
		{"only a leader decides", sim.Paper, []sim.Value{zero(1), zero(2)}, "8 (0,2) [B] []"},
		{"adopting advances one round only", sim.Paper, []sim.Value{zero(1), one(5)}, "8 (1,2) [B] [B]"},
		{"leaders disagree", sim.Paper, []sim.Value{zero(1), one(2), zero(2)}, "10 (⊥,1) [B C] [B]"},
		{"⊥ disagrees with ⊥", sim.Paper, []sim.Value{bot(1), bot(1)}, "12 (⊥,2) [A B] [A B]"},
		{"⊥ never decides", sim.BotAgrees, []sim.Value{bot(3), one(1)}, "12 (⊥,4) [A] [A]"},
		{"lead1", sim.Lead1, []sim.Value{zero(2), one(1)}, "6 (0,2) [A] []"},
		{"botagrees", sim.BotAgrees, []sim.Value{zero(1), bot(1)}, "6 (0,1) [A B] []"},
		{"nopause", sim.NoPause, []sim.Value{zero(1), one(1)}, "12 (⊥,2) [A B] [B]"},
	} {
		v := c.algo.Judge(0, c.seen)
		if got := fmt.Sprint(v.Line, v.Value, v.Leaders, v.Blockers); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// violation names the property that s breaks, if any.
func violation(s sim.State) string {
	var decided [2]bool
	for p := range s.N() {
		if proc := s.Process(p); proc.Status == sim.Halted {
			if !slices.Contains(s.Config().Proposals, proc.Value.Pref) {
				return "validity"
			}
			decided[proc.Value.Pref] = true
		}
	}
	if decided[sim.Zero] && decided[sim.One] {
		return "agreement"
	}
	return ""
}

// shortestViolation searches breadth first, among runs that stay within the
// rounds. It returns the number of moves, or -1.
func shortestViolation(start sim.State, rounds int) int {
	seen := map[string]bool{}
	for depth, level := 1, []sim.State{start}; len(level) > 0; depth++ {
		var next []sim.State
		for _, s := range level {
			for _, m := range s.Legal() {
				after, _, _ := s.Apply(m)
				if key := after.Key(); m.Kind != sim.Crash && after.TopRound() <= rounds && !seen[key] {
					if violation(after) != "" {
						return depth
					}
					seen[key], next = true, append(next, after)
				}
			}
		}
		level = next
	}
	return -1
}

// The runs come from the same separate implementation as testdata/runs.jsonl.
func TestShortestViolations(t *testing.T) {
	for link, property := range map[string]string{
		"in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0":                                                                 "validity",
		"in=01&reg=safe&moves=A-A0r1-A1r0-A-A0r2-A1r1-B-A-A0r3-A1r1-B1r0-B1r1":                                         "agreement",
		"in=01&algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2":                                   "agreement",
		"in=01&algo=botagrees&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2-B-B0r1-B1r3":                   "agreement",
		"in=01&algo=nopause&moves=A-A0r1-A1r1-Af1-B-A-A1r2-A1r1-B0r1-B1r1-Bf0-B-B1r2-B0r2-Bf0-B-B1r2-B0r3-B-B1r2-B0r4": "agreement",
	} {
		run := simtest.Parse(t, link).Run()
		if got := violation(run.StateAt(run.Len())); got != property {
			t.Errorf("%s breaks %q, want %s", link, got, property)
		}
		if got := shortestViolation(run.StateAt(0), 4); got != run.Len() {
			t.Errorf("%s has %d moves, but the shortest violation has %d", link, run.Len(), got)
		}
	}
}

func TestThePaperHasNoViolation(t *testing.T) {
	for _, link := range []string{"in=01", "in=11", "in=01&invoke=manual", "in=01&reg=strong", "in=01&algo=nocoin"} {
		if moves := shortestViolation(simtest.State(t, link), 6); moves >= 0 {
			t.Errorf("%s has one of %d moves", link, moves)
		}
	}
}

// A rule's coin can be for any round, and its decision need not be what it wrote.
func TestARuleThatSkipsRounds(t *testing.T) {
	config := simtest.Parse(t, "in=01").Config
	config.Rule = simtest.Rule(t, `
		if r == top and x == 1: write(x, r + 1)
		elif r < top: write(flip(), top + 1)
		else: decide(1)`)
	moves := simtest.Parse(t, "in=01&moves=B-Bnr0-B1r1-A-A0r1-A1r2").Moves
	run, err := sim.NewRun(config, moves...)
	if err != nil {
		t.Fatal(err)
	}
	if a := run.StateAt(run.Len()).Process(0); a.Next != sim.Toss || a.CoinRound != 3 || a.Line != 8 {
		t.Fatalf("A is %+v, want a coin for round 3 on line 8", a)
	}
	read := func(pref sim.Pref, round int) sim.Move {
		return sim.Move{Kind: sim.FinishRead, Value: sim.Value{Pref: pref, Round: round}}
	}
	for _, m := range []sim.Move{sim.Flipped(0, sim.Zero), {Kind: sim.FinishWrite}, read(sim.Zero, 3), read(sim.One, 2)} {
		if err := run.Play(m); err != nil {
			t.Fatal(err)
		}
	}
	if a := run.StateAt(run.Len()).Process(0); a.Status != sim.Halted || a.Value.String() != "(1,3)" {
		t.Errorf("A is %+v, want it to have decided 1 in round 3", a)
	}
}

func TestTheZeroRuleIsRefused(t *testing.T) {
	if _, _, err := sim.New(sim.Config{Proposals: []sim.Pref{sim.Zero}, Rule: new(sim.Rule)}); err == nil {
		t.Error("a game began with a rule that was never compiled")
	}
}
