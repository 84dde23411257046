package server

import (
	"context"

	"strongadversary/internal/view"
	"strongadversary/server/oracle"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// maxReviewed bounds a review's moves, and so its work and its chart.
const maxReviewed = 400

// review gives the odds along a whole line, for its target or the nearest round that can be solved.
func review(ctx context.Context, s scenario.Scenario, o *oracle.Oracle) (view.Review, error) {
	s.At = min(len(s.Moves), s.From+maxReviewed)
	s.Moves = s.Moves[:s.At]
	start, err := o.Nearest(ctx, s.Run().StateAt(s.From), s.Target)
	if err != nil {
		return view.Review{}, err
	}
	s.Target = start.Target
	r := view.Review{Target: s.Target, From: s.From}
	for step, err := range goal.Review(ctx, s, o.Experts()) {
		if err != nil {
			return view.Review{}, err
		}
		r.Steps = append(r.Steps, step)
	}
	return r, nil
}
