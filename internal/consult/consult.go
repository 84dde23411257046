// Package consult puts questions about a whole scenario to the shared solver,
// for the live game, the pages and the commands alike.
package consult

import (
	"context"
	"slices"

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

// Counterexample returns the query of the violation that a check from the
// cursor of s found, or "".
func Counterexample(s scenario.Scenario, result solver.CheckResult) string {
	if result.Verdict != solver.Violated {
		return ""
	}
	moves := slices.Concat(s.Moves[:s.At], result.Moves)
	return scenario.Scenario{Config: s.Config, Coins: s.Coins, Target: s.Target, Moves: moves, At: len(moves)}.Query()
}
