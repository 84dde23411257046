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
	patience = 2 * time.Second      // for one round
	glance   = 5 * time.Millisecond // for a round believed out of reach: it may be solved already, or decided
)

// Nearest gives odds that a player need not wait long for: those of the target
// if it can be solved in about two seconds, or else of the furthest nearer round
// that can. Odds.Target says which. If no round ahead can, it fails with
// [ErrTooLarge]. It remembers what was too much, and does not try that on every move.
func (o *Oracle) Nearest(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	return o.nearest.join(ctx, question(s, target), nil, func(ctx context.Context, _ func(int64)) (solver.Odds, error) {
		limit := quickTime
		if o.reaches.of(s).excludes(workLeft(s, target)) {
			limit = glance
		}
		var odds solver.Odds
		err := o.quick.run(ctx, limit, func(ctx context.Context) (err error) {
			odds, err = o.tables.solve(ctx, s, target)
			return err
		})
		if !tooMuch(err) {
			return odds, err
		}
		return o.climb(ctx, s, ladder(s.TopRound(), target))
	})
}

// climb solves further and further rounds until one is too much. It begins with
// the furthest that is known to be within reach.
func (o *Oracle) climb(ctx context.Context, s sim.State, rounds []int) (solver.Odds, error) {
	first, solved := 0, o.reaches.of(s).solved
	for first+1 < len(rounds) && workLeft(s, rounds[first+1]) <= solved {
		first++
	}
	best, err := o.probe(ctx, s, rounds[first])
	switch {
	case tooMuch(err) && first > 0:
		return o.climb(ctx, s, rounds[:first])
	case tooMuch(err):
		return best, ErrTooLarge
	case err != nil:
		return best, err
	}
	for _, round := range rounds[first+1:] {
		odds, err := o.probe(ctx, s, round)
		if err != nil {
			break
		}
		best = odds
	}
	return best, nil
}

// probe solves s for one round, and learns from how that goes.
func (o *Oracle) probe(ctx context.Context, s sim.State, round int) (odds solver.Odds, err error) {
	work, limit := workLeft(s, round), min(patience, o.timeout)
	excluded := o.reaches.of(s).excludes(work)
	if excluded {
		limit = glance
	}
	var spent time.Duration
	err = o.escalate(ctx, limit, func(ctx context.Context) (err error) {
		began := time.Now()
		odds, err = o.tables.solve(ctx, s, round)
		spent += time.Since(began)
		return err
	})
	if !excluded {
		o.reaches.record(s, work, spent, err)
	}
	return odds, err
}

func tooMuch(err error) bool { return errors.Is(err, ErrTimeout) || errors.Is(err, ErrTooLarge) }

// ladder lists the rounds worth trying, up to the target: each of the next eight,
// then four for each doubling of the distance. The far ones are round numbers,
// so that they and their tables stay the same while a game moves on.
func ladder(top, target int) []int {
	var rounds []int
	for round := top + 1; round < target && round > 0; {
		rounds = append(rounds, round)
		step := 1 << max(0, bits.Len(uint(round-top))-3)
		round += step - round%step
	}
	return append(rounds, target)
}
