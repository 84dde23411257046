package goal

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Step is one position of a [Review], and how the player got there.
type Step struct {
	Odds *big.Rat
	Best sim.Move // from here, unless Last
	Last bool     // the target is reached, or its odds are 0

	// The rest is zero at the first step.
	Chosen  *big.Rat // the odds once the move was chosen, but before any coin
	Mistake bool     // that choice lowered the odds
	Better  sim.Move // a best move instead
}

// Review holds each move of s, from its fixed start to its cursor, against the
// odds of its target. It ends early at a Last step or an error. The player
// answers for when a coin is flipped, but not for how it falls.
func Review(ctx context.Context, s scenario.Scenario, e Experts) iter.Seq2[Step, error] {
	return func(yield func(Step, error) bool) {
		run := s.Run()
		var before solver.Odds
		for at := s.From; at <= s.At; at++ {
			state := run.StateAt(at)
			odds, err := e.oddsAt(ctx, state, s.Target)
			if err != nil {
				yield(Step{}, err)
				return
			}
			step := Step{Odds: odds.Value, Best: odds.Best, Last: state.TopRound() >= s.Target || odds.Value.Sign() == 0}
			if at > s.From {
				m := s.Moves[at-1]
				if step.Chosen = odds.Value; isFlip(m) {
					step.Chosen = before.Of(sim.Unflipped(m.Proc))
				}
				step.Mistake, step.Better = step.Chosen.Cmp(before.Value) < 0, better(before, run.StateAt(at-1), m)
			}
			if !yield(step, nil) || step.Last {
				return
			}
			before = odds
		}
	}
}

// oddsAt spares the solver the positions in which the game has ended.
func (e Experts) oddsAt(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	switch {
	case s.TopRound() >= target:
		return solver.Odds{Value: big.NewRat(1, 1)}, nil
	case s.Over():
		return solver.Odds{Value: new(big.Rat)}, nil
	}
	return e.Odds(ctx, s, target)
}

// better returns a best move. One of the process that did move shows the mistake most clearly.
func better(odds solver.Odds, s sim.State, played sim.Move) sim.Move {
	options := s.Options(played.Proc)
	for i := 0; options.Kind() == sim.FinishRead && i < options.Len(); i++ {
		if m := options.At(i); odds.Of(m).Cmp(odds.Value) == 0 {
			return m
		}
	}
	return odds.Best
}

// judgeSkill assesses a skill goal by its first mistake. A game that is over
// before it starts leaves nothing to play for, and counts as impossible.
func judgeSkill(ctx context.Context, s scenario.Scenario, e Experts) (Assessment, error) {
	a, at := Assessment{Reach: Reachable, Rounds: s.Target}, s.From
	var best sim.Move
	for step, err := range Review(ctx, s, e) {
		switch {
		case err != nil:
			return Assessment{}, fmt.Errorf("cannot judge step %d: %w", at, err)
		case step.Last && at == s.From:
			a.Reach, a.LastReachable = Unreachable, -1
			return a, nil
		case step.Mistake:
			a.Reach, a.LastReachable = Unreachable, at-1
			return a, nil
		case step.Last:
			a.Met = true
			return a, nil
		}
		best, at = step.Best, at+1
	}
	a.Next = best
	return a, nil
}
