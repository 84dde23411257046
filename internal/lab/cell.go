package lab

import (
	"context"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// StallRound is how far a run without coins is followed, to show that it does not end.
const StallRound = 20

// Cell is the check of one kind of register with one variant.
type Cell struct {
	sim.Config
	Checked bool
	solver.CheckResult
	// Stall is a run that reaches StallRound with no coin to stop it, or nil.
	// A check cannot find that fault, as it covers only safety.
	Stall *scenario.Scenario

	rounds int
}

func cells(s Settings) (all []Cell) {
	for _, kind := range sim.RegisterKinds() {
		for _, config := range s.Variants() {
			config.Proposals, config.Registers = s.Proposals, kind
			all = append(all, Cell{Config: config, rounds: s.CheckRounds})
		}
	}
	return all
}

// Counterexample returns the run that shows a violation.
func (c Cell) Counterexample() scenario.Scenario {
	s := scenario.Default()
	s.Config = c.Config
	return s.Continued(c.Moves)
}

func (c Cell) progress() float64 {
	if c.Checked {
		return 1
	}
	return 0
}

func (c Cell) advance(ctx context.Context, w *worker) (Cell, error) {
	game := scenario.Scenario{Config: c.Config, Target: StallRound}
	result, err := w.check(ctx, startOf(game), c.rounds)
	c.CheckResult, c.Checked = result, true
	if err != nil || (*rule.Rule)(c.ActiveRule()).Facts().Flips {
		return c, err
	}
	lockstep := Experiment{Scenario: game, Bot: bot.Named("spoiler")}
	t, err := lockstep.Play(ctx, 0, 1)
	if t.Furthest() == StallRound {
		c.Stall = new(lockstep.Longest(t))
	}
	return c, err
}
