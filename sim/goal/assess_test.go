package goal_test

import (
	"context"
	"errors"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

func experts(memoryBytes int64) goal.Experts {
	var table *solver.Table
	return goal.Experts{
		Odds: func(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
			if table == nil {
				table = solver.NewTable(s.Config(), target, memoryBytes)
			}
			return table.Odds(ctx, s)
		},
		Check: func(ctx context.Context, s sim.State, rounds int) solver.CheckResult {
			return solver.Check(ctx, s, solver.CheckOptions{Rounds: rounds, MemoryBytes: memoryBytes})
		},
	}
}

func assess(t *testing.T, link string, e goal.Experts) goal.Assessment {
	t.Helper()
	a, err := goal.Assess(t.Context(), simtest.Parse(t, link), e)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	return a
}

func TestAssess(t *testing.T) {
	const (
		a, b     = sim.Proc(0), sim.Proc(1)
		atCoin   = "A-A-A-A-A-A"
		lockstep = "A-B-A-B-A-B-A-B-A-B-A-B"
	)
	reachable := func(rounds int, next sim.Move, remaining int, luck bool) goal.Assessment {
		return goal.Assessment{Reach: goal.Reachable, Rounds: rounds, Next: next, Remaining: remaining, Luck: luck}
	}
	unreachable := func(rounds, last int) goal.Assessment {
		return goal.Assessment{Reach: goal.Unreachable, Rounds: rounds, LastReachable: last}
	}
	met := func(rounds int) goal.Assessment {
		return goal.Assessment{Met: true, Reach: goal.Reachable, Rounds: rounds}
	}
	for _, c := range []struct {
		why, link string
		want      goal.Assessment
	}{
		{"a chosen coin is part of the hint", "goal=decide:a,1&coins=choose&moves=" + atCoin, reachable(5, sim.Flipped(a, sim.One), 4, false)},
		{"a fair one takes luck", "goal=decide:a,1&moves=" + atCoin, reachable(5, sim.Unflipped(a), 4, true)},
		{"seed 1 gives A a 1", "goal=decide:a,1&coins=1&moves=" + atCoin, reachable(5, sim.Unflipped(a), 4, false)},
		{"seed 8 gives A a 0, and B is dead", "goal=decide:a,1&coins=8&moves=" + atCoin + "-Bx", unreachable(5, 6)},
		{"any coin will do", "goal=flip&moves=" + atCoin, reachable(5, sim.Unflipped(a), 1, false)},
		{"a fair race goes by the odds", "goal=reach&target=4", reachable(4, sim.Move{Proc: a}, 0, true)},
		{"the mistake was long ago", "goal=decide:a,1&coins=choose&moves=A-A0r1-Anr0-A-B-B-B-B-A", unreachable(6, 3)},
		{"it never was possible", "goal=decideby:1&moves=A-A-A", unreachable(5, -1)},
		{"the fixed start had lost it", "goal=decide:b,1&from=4&moves=A-A0r1-Anr0-A-B", unreachable(6, -1)},
		{"the cursor is inside the fixed start", "goal=pause&from=2&at=0&moves=A-A0r1", reachable(5, sim.Move{Kind: sim.FinishRead, Value: sim.Value{Pref: sim.One, Round: 1}}, 1, false)},
		{"the win is ahead of the cursor", "goal=pause&at=0&moves=A-A-A", reachable(5, sim.Move{Proc: a}, 3, false)},
		{"a win stays won", "goal=pause&moves=A-A-A-Ax-Bx", met(5)},

		{"perfect play, and bad luck", "goal=perfect&reg=atomic&target=4&moves=" + lockstep + "-Af0-Bf0", met(4)},
		{"perfect play so far", "goal=perfect&reg=atomic&target=4&moves=" + lockstep + "-Af0", reachable(4, sim.Unflipped(b), 0, false)},
		{"lockstep is not perfect on regular registers", "goal=perfect&target=4&moves=" + lockstep + "-Af0-Bf0", unreachable(4, 1)},
		{"the fixed start is not the player's fault", "goal=perfect&target=4&from=12&moves=" + lockstep + "-Af0-Bf0", met(4)},
		{"a crash throws the game", "goal=perfect&target=4&moves=A-Ax", unreachable(4, 1)},
		{"there was nothing to play for", "goal=perfect&in=00&target=4", unreachable(4, -1)},
	} {
		got := assess(t, c.link, experts(64<<20))
		if got.States = 0; got != c.want {
			t.Errorf("%s: %s\n got %+v\nwant %+v", c.why, c.link, got, c.want)
		}
	}
}

func TestShortestViolationsAreTheCheckers(t *testing.T) {
	for _, link := range []string{"algo=lead1", "algo=botagrees", "algo=nopause", "in=00&reg=safe", "algo=paper"} {
		a := assess(t, link+"&coins=choose&goal=break", goal.Experts{})
		result := experts(64<<20).Check(t.Context(), simtest.State(t, link), a.Rounds)
		if a.Remaining != len(result.Moves) || (a.Reach == goal.Unreachable) != (result.Verdict == solver.Holds) {
			t.Errorf("%s: the search found %+v, and the checker %+v", link, a, result)
		}
	}
}

func TestTheBoundMovesWithThePosition(t *testing.T) {
	s := simtest.Endless(2, 14*20)
	s.Goal = "decide:b,0"
	if a := assess(t, s.Query(), goal.Experts{}); a.Reach != goal.Reachable || a.Rounds != 25 {
		t.Errorf("in round 21: %+v", a)
	}
}

func TestLargeGamesGoToTheExperts(t *testing.T) {
	simtest.NeedFull(t, "each search runs to its limit")
	for _, c := range []struct {
		link        string
		memoryBytes int64
		want        goal.Reach
	}{
		{"in=011&reg=atomic&goal=break", 512 << 20, goal.Unreachable},
		{"in=011&reg=atomic&goal=reach&coins=choose", 512 << 20, goal.Reachable},
		// An expert who gives up decides nothing.
		{"in=010101&goal=break", 1 << 20, goal.Unknown},
		{"in=010101&goal=reach", 1 << 20, goal.Unknown},
		{"in=010101&goal=perfect", 1 << 20, goal.Unknown},
		{"in=010101010101&reg=linearizable&goal=inversion", 0, goal.Unknown},
	} {
		if a := assess(t, c.link, experts(c.memoryBytes)); a.Reach != c.want || a.Met {
			t.Errorf("%s: got %+v, want %v", c.link, a, c.want)
		}
	}
}

func TestMetDoesNotGuessAtSkill(t *testing.T) {
	s := simtest.Parse(t, "in=010101&goal=perfect")
	if met, err := goal.Met(t.Context(), s, experts(1<<20)); met || !errors.Is(err, solver.ErrTooLarge) {
		t.Errorf("got %v, %v", met, err)
	}
}

func TestAssessStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, link := range []string{"in=0101&goal=break", "in=0101&goal=perfect"} {
		if a, err := goal.Assess(ctx, simtest.Parse(t, link), experts(64<<20)); !errors.Is(err, context.Canceled) || a.Reach != goal.Unknown {
			t.Errorf("%s: got %+v, %v", link, a, err)
		}
	}
}
