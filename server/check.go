package server

import (
	"context"
	"fmt"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// provable reports whether a proof for all rounds is worth a player's wait.
func provable(s sim.State) bool { return s.N() <= 3 && s.Config().Registers != sim.Safe }

// checkQuestion is "Can this be broken from here?". A search up to a round
// answers soonest. If that finds nothing, the proof is tried.
func (g *Game) checkQuestion() question {
	o, s, state, rounds := g.oracle, g.scenario, g.state, g.lens.Check
	return ask("check", fmt.Sprint(g.position(), "/", rounds), true, func(a *view.Advice) *view.Answer[view.Check] { return &a.Check },
		func(ctx context.Context, partial func(view.Check)) (view.Check, error) {
			partial(view.Check{})
			check := view.Check{CheckResult: o.Check(ctx, state, rounds, func(states int64) {
				partial(view.Check{CheckResult: solver.CheckResult{States: states}})
			})}
			if check.Verdict != solver.Violated && provable(state) {
				partial(check)
				if r := o.Prove(ctx, state, nil); r.Safety != solver.Unknown {
					check.CheckResult = solver.CheckResult{Verdict: r.Safety, Property: r.Property, Moves: r.Moves, States: r.States}
					check.Proved = r.Safety == solver.Holds
				}
			}
			if check.Verdict == solver.Violated {
				check.Counterexample = s.Continued(check.Moves).Query()
			}
			return check, nil
		})
}
