package packed

import (
	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// Position is a state of the game. Its methods change it in place and reuse its
// storage, so a search allocates nothing per step.
type Position struct {
	Board
	// Passes has the digests of each process that is reading. It is empty for
	// one that is writing or has stopped.
	Passes  [sim.MaxProcesses]Set
	Crashed uint16 // a bit for each process whose write can commit though it has crashed
	Ends    safety.Ends
}

// Set makes x a copy of y.
func (x *Position) Set(y *Position) {
	x.Board, x.Crashed, x.Ends = y.Board, y.Crashed, y.Ends
	for p := range y.N {
		x.Passes[p] = append(x.Passes[p][:0], y.Passes[p]...)
	}
}

// CanCommit reports whether p has a write to commit. A crashed writer's never
// completes, but on a linearizable register a read can still return it.
func (x *Position) CanCommit(p int) bool {
	return x.Registers[p].Pending() && (x.Crashed>>p&1 == 0 || x.Kind == sim.Linearizable)
}

// Commit makes p's pending write the stored one, and starts p's next pass.
func (x *Position) Commit(p int) {
	r := &x.Registers[p]
	r.Stored = r.Newest
	if x.Crashed>>p&1 == 0 {
		x.Passes[p] = append(x.Passes[p][:0], x.Start(p))
	}
	x.Crashed &^= 1 << p
	x.survey()
}

// Invoke ends p's pass and invokes its write of v.
func (x *Position) Invoke(p int, v Value) {
	r := &x.Registers[p]
	r.Newest, x.Passes[p] = v, x.Passes[p][:0]
	if x.facts.Last && v.Pref() != sim.Bot {
		r.last = v.Pref()
	}
	x.top = max(x.top, v.Round())
}

// Stop ends p's pass with the decision or the fault of d.
func (x *Position) Stop(p int, d Digest) {
	x.Passes[p] = x.Passes[p][:0]
	if o := d.outcome(); o.Verb == rule.Decide {
		x.Ends |= safety.Decisions(sim.Pref(o.Pref))
	} else {
		x.Ends |= safety.Fault
	}
}

// TrimPass applies [Board.Trim] to all of p's digests.
func (x *Position) TrimPass(p int) {
	// The result is never longer than what has been consumed, so it can overwrite it.
	trimmed := x.Passes[p][:0]
	for _, d := range x.Passes[p] {
		trimmed = trimmed.With(x.Trim(p, d))
	}
	x.Passes[p] = trimmed
}

// Orient exchanges 0 and 1 throughout if the first of them in the registers is
// a 1. Fair coins treat the two alike, and so does a rule that names neither, so
// the odds stay the same.
func (x *Position) Orient() {
	if x.facts.Literals || x.firstPref() != sim.One {
		return
	}
	for p := range x.N {
		r := &x.Registers[p]
		r.Stored, r.Newest = mirrored(r.Stored), mirrored(r.Newest)
		if x.facts.Last {
			r.last = mirrored(r.last)
		}
		pass := x.Passes[p][:0]
		for _, d := range x.Passes[p] {
			pass = pass.With(x.mirror(d))
		}
		x.Passes[p] = pass
	}
}

func (x *Position) firstPref() sim.Pref {
	for _, r := range x.Registers[:x.N] {
		if pref := r.Newest.Pref(); pref != sim.Bot {
			return pref
		}
		if pref := r.Stored.Pref(); pref != sim.Bot {
			return pref
		}
	}
	return sim.Bot
}
