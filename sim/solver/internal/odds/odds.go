// Package odds computes the best adversary's exact chance of reaching a round,
// by backward induction over packed positions.
//
// Reads stay intervals, since the adversary gains by choosing a value after a
// coin. A pass is therefore the digest of its completed reads, followed by the
// digests that its open read can make of that one.
//
// Reads complete as late as they can. Completing one has no effect on other
// processes, and putting it off adds to its choices and to what the adversary
// knows when it chooses. All that can be lost is a value of a register further
// on, and only when a write to that register commits. So a process reads at two
// moments only: to finish its pass, or just before a commit to catch the value
// that is about to go.
//
// A process that decides or faults is worth no more to the adversary than one
// left waiting, so those steps are left out. A search uses one core: a second
// walk over the shared table doubles the CPU time for little gain.
package odds

import (
	"context"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/dyadic"
)

// Solver remembers the positions solved for one target, number of processes,
// kind of register and rule. It is safe for concurrent use.
type Solver struct {
	target    int
	memory    *budget.Memory
	memo      *memo
	fractions *dyadic.Pool
}

// New returns a solver that keeps within memoryBytes.
func New(target int, memoryBytes int64) *Solver {
	memory := budget.NewMemory(memoryBytes)
	return &Solver{target, memory, newMemo(memory), dyadic.NewPool(memory)}
}

// Bytes returns the memory in use.
func (s *Solver) Bytes() int64 { return s.memory.Used() }

// States returns the number of positions solved.
func (s *Solver) States() int64 { return s.memo.count.Load() }

// Solve returns the odds from each of the states.
func (s *Solver) Solve(ctx context.Context, states []sim.State) ([]*big.Rat, error) {
	walk := &search{Solver: s, ctx: ctx}
	defer walk.release()
	odds := make([]*big.Rat, len(states))
	for i, state := range states {
		value := walk.root(state)
		if walk.err != nil {
			return nil, walk.err
		}
		odds[i] = s.fractions.Rat(value)
	}
	return odds, nil
}
