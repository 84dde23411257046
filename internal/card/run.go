package card

import (
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// run sets the target well past the moves, so that reaching it does not end the game first.
func (p answer) run(moves []sim.Move) scenario.Scenario {
	s := scenario.Scenario{Config: p.config, Moves: moves, At: len(moves)}
	s.Target = max(scenario.Default().Target, s.Run().StateAt(s.At).TopRound()+4)
	return s
}

// twoTurns plays a stall until its loop has come twice, so that the repetition can be seen.
func (p answer) twoTurns() []sim.Move {
	run := scenario.Scenario{Config: p.config, Moves: slices.Concat(p.Stall.Moves, p.Stall.Loop)}.Run()
	rise := run.StateAt(run.Len()).TopRound() - run.StateAt(len(p.Stall.Moves)).TopRound()
	for _, m := range p.Stall.Loop {
		// What is read has risen as far as the leaders have, unless its writer lags.
		first := m.Value.Round
		if m.Kind == sim.FinishRead {
			m.Value.Round += rise
		}
		for run.Play(m) != nil {
			if m.Value.Round--; m.Value.Round < first {
				return run.Moves()
			}
		}
	}
	return run.Moves()
}
