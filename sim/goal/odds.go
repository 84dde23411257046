package goal

import (
	"context"
	"fmt"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// review judges a skill goal, by holding each of the player's moves against the
// odds. A game that is over before it starts leaves nothing to play for, and
// counts as impossible.
func (g Goal) review(ctx context.Context, s scenario.Scenario, e Experts) (Assessment, error) {
	a := Assessment{Rounds: g.target}
	state := s.Run().StateAt(s.From)
	var before solver.Odds
	for step := s.From; step <= s.At; step++ {
		odds, err := g.oddsAt(ctx, state, e)
		if err != nil {
			return Assessment{}, fmt.Errorf("cannot judge step %d: %w", step, err)
		}
		finished := state.TopRound() >= g.target || odds.Value.Sign() == 0
		switch {
		case step == s.From && finished:
			a.Reach, a.LastReachable = Unreachable, -1
			return a, nil
		case step > s.From && lowers(s.Moves[step-1], before, odds):
			a.Reach, a.LastReachable = Unreachable, step-1
			return a, nil
		case finished:
			a.Met, a.Reach = true, Reachable
			return a, nil
		case step < s.At:
			state, _, _ = state.Apply(s.Moves[step]) // a scenario's moves are legal
		}
		before = odds
	}
	a.Reach, a.Next = Reachable, before.Best
	return a, nil
}

// oddsAt spares the solver the positions in which the game has ended.
func (g Goal) oddsAt(ctx context.Context, s sim.State, e Experts) (solver.Odds, error) {
	switch {
	case s.TopRound() >= g.target:
		return solver.Odds{Value: big.NewRat(1, 1)}, nil
	case s.Over():
		return solver.Odds{Value: new(big.Rat)}, nil
	}
	return e.Odds(ctx, s, g.target)
}

// lowers reports whether m was a mistake. The player answers for when a coin is
// flipped, but not for how it falls.
func lowers(m sim.Move, before, after solver.Odds) bool {
	if isFlip(m) {
		return before.Of(sim.Unflipped(m.Proc)).Cmp(before.Value) < 0
	}
	return after.Value.Cmp(before.Value) < 0
}

// byOdds assesses the goal of reaching a round. Every finite sequence of coins
// has some chance, so odds of 0 rule it out however the coins are settled.
func byOdds(odds solver.Odds, coins scenario.Coins) Assessment {
	a := Assessment{Rounds: odds.Target}
	sure := odds.Value.Cmp(big.NewRat(1, 1)) == 0
	switch {
	case odds.Value.Sign() == 0:
		a.Reach = Unreachable
	case sure || coins.Mode != scenario.Seeded:
		a.Reach, a.Next, a.Luck = Reachable, odds.Best, !sure && coins.Mode == scenario.Fair
	}
	if isFlip(a.Next) && coins.Mode == scenario.Chosen {
		zero, one := sim.Flipped(a.Next.Proc, sim.Zero), sim.Flipped(a.Next.Proc, sim.One)
		if a.Next = zero; odds.Of(one).Cmp(odds.Of(zero)) > 0 {
			a.Next = one
		}
	}
	return a
}
