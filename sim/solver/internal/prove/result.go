package prove

import (
	"math/big"

	"strongadversary/sim"
)

// Result is what has been established.
type Result struct {
	Safe          bool
	Property      string     // the one violated, or empty
	Moves         []sim.Move // a run that violates it
	CheckedRounds int        // if neither: no run up to this round violates one

	Terminates  bool
	Rounds      *big.Rat // if so: a bound on the expected highest round
	RoundsExact bool

	Stalls      bool
	Stall, Loop []sim.Move // if so: a run into a stall, and moves that repeat in it
	Forever     *big.Rat   // and, if known exactly, the best chance of an endless run

	States int64
}

func (r *Result) safetyKnown() bool      { return r.Safe || r.Property != "" }
func (r *Result) terminationKnown() bool { return r.Terminates || r.Stalls }
func (r *Result) verdictsKnown() bool    { return r.safetyKnown() && r.terminationKnown() }
func (r *Result) figureKnown() bool      { return r.RoundsExact || r.Forever != nil }
