package oracle

import (
	"context"
	"errors"
	"math/bits"
	"time"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

const (
	roundTime  = 2 * time.Second      // for one round
	lookupTime = 5 * time.Millisecond // for a round believed too hard: it may be solved already, or decided
)

// Nearest gives odds that a player need not wait long for: those of the target
// if it can be solved in about two seconds, or else of the furthest nearer round
// that can. Odds.Target says which. If no round ahead can, it fails with
// [ErrTooLarge]. It remembers what was too hard, and does not try that on every move.
func (o *Oracle) Nearest(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	return o.nearest.Do(ctx, question(s, target), nil, func(ctx context.Context, _ func(int64)) (solver.Odds, error) {
		limit := quickTime
		if o.capacities.of(s).excludes(difficulty(s, target)) {
			limit = lookupTime
		}
		odds, err := inLanes(o, limit, func(ctx context.Context, _ func(int64)) (solver.Odds, error) {
			return o.tables.solve(ctx, s, target)
		})(ctx, nil)
		if !tooHard(err) {
			return odds, err
		}
		return o.furthest(ctx, s, roundsToTry(s.TopRound(), target))
	})
}

// furthest solves further and further rounds until one is too hard. It begins with
// the furthest that is known to be solvable.
func (o *Oracle) furthest(ctx context.Context, s sim.State, rounds []int) (solver.Odds, error) {
	first, solved := 0, o.capacities.of(s).solved
	for first+1 < len(rounds) && difficulty(s, rounds[first+1]) <= solved {
		first++
	}
	best, err := o.attempt(ctx, s, rounds[first])
	switch {
	case tooHard(err) && first > 0:
		return o.furthest(ctx, s, rounds[:first])
	case tooHard(err):
		return best, ErrTooLarge
	case err != nil:
		return best, err
	}
	for _, round := range rounds[first+1:] {
		odds, err := o.attempt(ctx, s, round)
		if err != nil {
			break
		}
		best = odds
	}
	return best, nil
}

// attempt solves s for one round, and learns from how that goes.
func (o *Oracle) attempt(ctx context.Context, s sim.State, round int) (solver.Odds, error) {
	var spent time.Duration
	solve := func(ctx context.Context, _ func(int64)) (solver.Odds, error) {
		defer func(began time.Time) { spent += time.Since(began) }(time.Now())
		return o.tables.solve(ctx, s, round)
	}
	if o.capacities.of(s).excludes(difficulty(s, round)) {
		return inLanes(o, lookupTime, solve)(ctx, nil)
	}
	odds, err := inLanes(o, min(roundTime, o.timeout), solve)(ctx, nil)
	o.capacities.record(s, difficulty(s, round), spent, err)
	return odds, err
}

func tooHard(err error) bool { return errors.Is(err, ErrTimeout) || errors.Is(err, ErrTooLarge) }

// roundsToTry lists the rounds worth trying, up to the target: each of the next eight,
// then four for each doubling of the distance. The far ones are round numbers,
// so that they and their tables stay the same while a game moves on.
func roundsToTry(top, target int) []int {
	var rounds []int
	for round := top + 1; round < target && round > 0; {
		rounds = append(rounds, round)
		step := 1 << max(0, bits.Len(uint(round-top))-3)
		round += step - round%step
	}
	return append(rounds, target)
}
