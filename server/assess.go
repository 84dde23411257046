package server

import (
	"context"

	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// goalSearches bounds the memory of the searches that package goal runs itself.
// They are short, so they have a queue of their own and never wait behind the solver.
var goalSearches = make(chan struct{}, 2)

// Experts returns the shared solver in the form that package goal consults.
func Experts(o *oracle.Oracle) goal.Experts {
	return goal.Experts{
		Odds: o.Odds,
		Check: func(ctx context.Context, s sim.State, rounds int) solver.CheckResult {
			return o.Check(ctx, s, rounds, nil)
		},
	}
}

// Assess says how the goal of s stands at its cursor.
func Assess(ctx context.Context, s scenario.Scenario, o *oracle.Oracle) (goal.Assessment, error) {
	select {
	case goalSearches <- struct{}{}:
	case <-ctx.Done():
		return goal.Assessment{}, ctx.Err()
	}
	defer func() { <-goalSearches }()
	stepAside := func() (resume func()) {
		<-goalSearches
		return func() { goalSearches <- struct{}{} }
	}
	experts := Experts(o)
	return goal.Assess(ctx, s, goal.Experts{
		Odds: func(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
			defer stepAside()()
			return experts.Odds(ctx, s, target)
		},
		Check: func(ctx context.Context, s sim.State, rounds int) solver.CheckResult {
			defer stepAside()()
			return experts.Check(ctx, s, rounds)
		},
	})
}
