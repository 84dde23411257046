package server

import (
	"context"

	"strongadversary/internal/view"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// maxReviewed bounds a review's moves, and so its work and its chart.
const maxReviewed = 400

// review gives the odds along a line, until they can no longer change.
func review(ctx context.Context, s scenario.Scenario, o *oracle.Oracle) (view.Review, error) {
	s.Moves = s.Moves[:min(len(s.Moves), s.From+maxReviewed)]
	run := s.Run()
	before, err := o.Nearest(ctx, run.StateAt(s.From), s.Target)
	if err != nil {
		return view.Review{}, err
	}
	r := view.Review{Target: before.Target, From: s.From, Steps: []view.ReviewStep{{Odds: before.Value}}}
	for i, m := range s.Moves[s.From:] {
		step := s.From + i
		if before.Value.Sign() == 0 || run.StateAt(step).TopRound() >= r.Target {
			break
		}
		after, err := o.Odds(ctx, run.StateAt(step+1), r.Target)
		if err != nil {
			return view.Review{}, err
		}
		chosen := after.Value
		if m.Kind == sim.Flip {
			chosen = before.Of(sim.Unflipped(m.Proc))
		}
		r.Steps = append(r.Steps, view.ReviewStep{
			Odds: after.Value, Chosen: chosen, Better: better(before, run.StateAt(step), m), Mistake: chosen.Cmp(before.Value) < 0,
		})
		before = after
	}
	return r, nil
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
