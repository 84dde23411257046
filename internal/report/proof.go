package report

import (
	"math/big"

	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Proof is what holds of every run from a cursor, with no bound on rounds.
type Proof struct {
	Scenario       string `json:"scenario"`
	Safety         string `json:"safety"`
	Property       string `json:"property,omitzero"`
	Counterexample string `json:"counterexample,omitzero"`

	Termination          string   `json:"termination"`
	Stall                string   `json:"stall,omitzero"`
	Loop                 []string `json:"loop,omitzero"` // the moves that can repeat from there
	Forever              string   `json:"forever,omitzero"`
	ExpectedRounds       string   `json:"expectedRounds,omitzero"`
	ExpectedRoundsAtMost string   `json:"expectedRoundsAtMost,omitzero"`

	States        int64  `json:"states"`
	Reason        string `json:"reason,omitzero"`        // for "unknown"
	CheckedRounds int    `json:"checkedRounds,omitzero"` // if safety is unknown: it holds up to this round
}

// NewProof reports the prover's answer for s.
func NewProof(s scenario.Scenario, result solver.ProveResult) Proof {
	r := Proof{
		Scenario: s.Query(), Safety: result.Safety.String(), Property: result.Property,
		Termination: result.Termination.String(), Forever: fraction(result.Forever),
		ExpectedRounds: fraction(result.ExpectedRounds), ExpectedRoundsAtMost: fraction(result.ExpectedRoundsAtMost),
		States: result.States, Reason: result.Reason, CheckedRounds: result.CheckedRounds,
	}
	if result.Safety == solver.Violated {
		r.Counterexample = "/play?" + s.Continued(result.Moves).Query()
	}
	if result.Termination == solver.Violated {
		r.Stall = "/play?" + s.Continued(result.Stall.Moves).Query()
		for _, m := range result.Stall.Loop {
			r.Loop = append(r.Loop, m.String())
		}
	}
	return r
}

func fraction(r *big.Rat) string {
	if r == nil {
		return ""
	}
	return r.RatString()
}
