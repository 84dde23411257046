package goal_test

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

func TestGoalsUnderOtherRules(t *testing.T) {
	const (
		pausesInLine6  = "if x != none: write(none, r) else: write(last, r + 1)"
		adoptsInLine10 = "if r > top: decide(x) elif r > top: decide(x) elif r <= top: write(x, r + 1) else: decide(x)"
		faults         = "write(x, r)"
		opensWithBot   = "if x == 0: write(none, r + 1) else: write(1, r + 1)"
	)
	for _, c := range []struct {
		rule, link string
		want       goal.Reach
		moves      int
		bounded    bool
	}{
		{pausesInLine6, "goal=pause", goal.Reachable, 3, false},
		{adoptsInLine10, "goal=pause", goal.Unreachable, 0, true},
		{opensWithBot, "goal=pause", goal.Unreachable, 0, true},
		{"write(none, r)", "in=0&goal=decide", goal.Unreachable, 0, false},
		{faults, "goal=pause", goal.Unreachable, 0, false},
		{faults, "goal=loop", goal.Unreachable, 0, false},
		{faults, "goal=survivor", goal.Unreachable, 0, false},
		{"write(flip(), top + 1)", "goal=flip", goal.Reachable, 4, false},
		{"write(x, top + 1)", "in=0&goal=loop", goal.Unreachable, 0, true}, // its register is no longer empty
		{"write(x, top + 1)", "in=0&goal=loop&from=1&moves=A", goal.Reachable, 2, false},
		{"write(x, top + 1)", "reg=safe&coins=choose&target=2&goal=reach", goal.Reachable, 3, false},
		{"decide(1)", "goal=decide:a,1", goal.Reachable, 3, false},
	} {
		s := simtest.Parse(t, c.link)
		s.Rule, s.Registers = simtest.Rule(t, c.rule), map[bool]sim.RegisterKind{true: sim.Safe, false: sim.Atomic}[s.Registers == sim.Safe]
		a, err := goal.Assess(t.Context(), s, goal.Experts{})
		if err != nil || a.Reach != c.want || a.Remaining != c.moves || a.Reach == goal.Unreachable && a.Bounded != c.bounded {
			t.Errorf("%s with %s: got %+v, %v", c.link, c.rule, a, err)
		}
	}
}

// Whatever the rule, the search must not rule out a win that random play then finds.
func TestNoRunBeatsTheSearch(t *testing.T) {
	wins := 0
	for seed := range 150 {
		rng := simtest.Rand(seed)
		config := sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}, Registers: sim.RegisterKinds()[seed%4], Rule: simtest.RandomRule(t, rng)}
		run := simtest.RandomRun(rng, config, 14)
		for _, name := range []string{"pause", "flip", "loop", "decide", "decideby:2", "decide:b,0", "survivor", "stale", "first:1", "break"} {
			s := scenario.Scenario{Config: config, Coins: scenario.Coins{Mode: scenario.Chosen}, Target: 6, Goal: name, Moves: run.Moves(), From: 2, At: 2}
			metAt := goalOf(t, s).Track(run).MetAt()
			if metAt == sim.Never || metAt <= s.From {
				continue
			}
			wins++
			if a, err := goal.Assess(t.Context(), s, goal.Experts{}); err != nil || a.Reach != goal.Reachable || a.Remaining > metAt-s.From {
				t.Fatalf("%s under %v: %v wins in %d, but the search says %+v, %v", name, config.Rule, run.Moves(), metAt, a, err)
			}
		}
	}
	if wins < 50 {
		t.Errorf("random play won only %d times", wins)
	}
}

func TestTheBoundCoversTheRoundThatAGoalNames(t *testing.T) {
	if a, err := goal.Assess(t.Context(), simtest.Parse(t, "reg=linearizable&coins=choose&goal=first:6"), goal.Experts{}); err != nil || a.Reach != goal.Reachable {
		t.Errorf("got %+v, %v", a, err)
	}
}

// With no pause and a lead of four, agreement first breaks after round 5.
func TestALateFaultIsNotCalledImpossible(t *testing.T) {
	s := simtest.Parse(t, "reg=atomic&coins=choose&goal=break")
	s.Rule = simtest.Rule(t, `if r == top and all(agrees(q) or q.round <= r - 4 for q in everyone): decide(x)
		elif common(leaders) != none: write(common(leaders), r + 1)
		else: write(flip(), r + 1)`)
	if a, err := goal.Assess(t.Context(), s, goal.Experts{}); err != nil || a.Reach != goal.Reachable || a.Remaining != 27 {
		t.Errorf("got %+v, %v", a, err)
	}
}

func TestAFaultWinsFreePlay(t *testing.T) {
	s := simtest.Parse(t, "in=0&rule=write(x,r)&moves=A-A0r1")
	if got := goalOf(t, s).Track(s.Run()).MetAt(); got != 2 {
		t.Errorf("met at %d, want 2", got)
	}
}
