package server

import (
	"context"

	"strongadversary/internal/view"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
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
			Odds: after.Value, Chosen: chosen, Better: before.Best, Mistake: chosen.Cmp(before.Value) < 0,
		})
		before = after
	}
	return r, nil
}
