package packed

import (
	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Register is a register and its owner's memory of it.
type Register struct {
	Stored Value    // the last write that committed
	Newest Value    // the last write invoked
	last   sim.Pref // the last 0 or 1 invoked, kept only if the rule uses it
}

// Pending reports a write that is invoked and has not committed.
func (r Register) Pending() bool { return r.Newest != r.Stored }

// Board is the rules of a game and its registers.
type Board struct {
	N         int
	Kind      sim.RegisterKind
	digester  *rule.Digester
	facts     rule.Facts
	Registers [sim.MaxProcesses]Register

	top   int                         // the highest round invoked
	floor [sim.MaxProcesses + 1]int32 // a pass that is about to read q will see this round or a higher one
}

// survey recomputes what is derived from the registers.
func (b *Board) survey() {
	b.top = 0
	for q := b.N - 1; q >= 0; q-- {
		r := &b.Registers[q]
		b.top = max(b.top, r.Newest.Round())
		if b.Kind != sim.Safe {
			b.floor[q] = max(b.floor[q+1], int32(r.Stored.Round()))
		}
	}
}

// Instant reports that a read has no choice of value, so holding it open is
// the same as invoking it later.
func (b *Board) Instant() bool { return b.Kind == sim.Atomic || b.Kind == sim.Strong }

// ShowsPending reports that a write affects reads before it commits.
func (b *Board) ShowsPending() bool { return b.Kind == sim.Regular || b.Kind == sim.Safe }

// After returns the register that p reads after q, leaving out its own.
func (b *Board) After(p, q int) int {
	if q+1 == p {
		return q + 2
	}
	return q + 1
}
