package solver

import (
	"context"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/prove"
)

// Staller is an adversary that goes on for ever where that can be done, as after
// the moves of a [Stall]. The best odds of any one round are not enough for
// that: a move can be sure of that round and lose the next.
//
// It serves the positions of one [sim.Config], and remembers its last search, so
// most moves cost little. It is safe for concurrent use.
type Staller struct{ staller prove.Staller }

// NewStaller returns one whose searches keep within memoryBytes; 0 allows 1 GB.
func NewStaller(memoryBytes int64) *Staller {
	return &Staller{prove.Staller{MemoryBytes: orDefault(memoryBytes)}}
}

// Move returns a move after which the run can go on for ever whatever the coins
// say, with [sim.Unflipped] for a flip, if it finds one. It fails with the error of ctx.
func (st *Staller) Move(ctx context.Context, s sim.State) (m sim.Move, found bool, err error) {
	return st.staller.Move(ctx, s)
}
