package packed

import (
	"iter"

	"strongadversary/sim"
)

// Register is a register and its owner's memory of it.
type Register struct {
	Stored Value    // the last write that committed
	Newest Value    // the last write invoked
	last   sim.Pref // the last 0 or 1 invoked, kept only for sim.NoCoin
}

// Pending reports a write that is invoked and has not committed.
func (r Register) Pending() bool { return r.Newest != r.Stored }

// Board is the rules of a game and its registers.
type Board struct {
	N         int
	Kind      sim.RegisterKind
	algo      sim.Algo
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

// Start returns the digest of a pass in which p has seen only its own value.
func (b *Board) Start(p int) Digest {
	mine := b.Registers[p].Stored
	d := digest(b.After(p, -1), mine.Round(), Digest(mine.Pref()))
	if mine.Pref() == sim.Bot {
		d |= blocked
	}
	return d
}

// Fold returns d after p's read of register d.At() returns v.
func (b *Board) Fold(p int, d Digest, v Value) Digest {
	round, flags := d.round(), d&(prefBits|blocked)
	switch {
	case v.Round() > round:
		round, flags = v.Round(), blocked|Digest(v.Pref())
	case v.Round() == round && v.Pref() != d.pref():
		flags = flags&blocked | Digest(sim.Bot)
	}
	if flags&blocked == 0 {
		mine := b.Registers[p].Stored
		agrees := v.Pref() == mine.Pref() || b.algo == sim.BotAgrees && v.Pref() == sim.Bot
		if !agrees && v.Round()+b.algo.Lead() > mine.Round() {
			flags |= blocked
		}
	}
	return digest(b.After(p, d.At()), round, flags)
}

// Trim brings d up to date with the registers and forgets what cannot matter.
// Rounds in a register never fall, so if one that is still to be read is past
// all that d has seen, it will override d whatever d holds.
func (b *Board) Trim(d Digest) Digest {
	at := d.At()
	switch {
	case at == b.N && d.Decides():
		return digest(at, 0, 0)
	case at == b.N:
		return digest(at, 0, d&flagBits)
	case d.round() < int(b.floor[at]):
		return digest(at, 0, blocked|Digest(sim.Bot))
	case b.Kind == sim.Safe && b.Registers[at].Pending():
		return d | wild
	}
	return d
}

// Readable yields what the next read after d may return if it is invoked now,
// or if d is wild. Of the arbitrary values it leaves out those far behind d,
// which all have the same effect.
func (b *Board) Readable(d Digest) iter.Seq[Value] { return b.readable(d, b.top+1) }

func (b *Board) readable(d Digest, highest int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		r := &b.Registers[d.At()]
		if !d.Wild() {
			if yield(r.Stored) && b.Kind == sim.Regular && r.Pending() {
				yield(r.Newest)
			}
			return
		}
		for round := max(0, d.round()-b.algo.Lead()); round <= highest; round++ {
			for pref := range sim.Bot + 1 {
				if !yield(pair(pref, round)) {
					return
				}
			}
		}
	}
}

// Read adds to s every digest that p's next read can make of d now.
func (b *Board) Read(s Set, p int, d Digest) Set { return b.read(s, p, d, b.top+1) }

func (b *Board) read(s Set, p int, d Digest, highest int) Set {
	for v := range b.readable(d, highest) {
		s = s.With(b.Trim(b.Fold(p, d, v)))
	}
	return s
}

// ReadUpTo adds to s every digest that p can come to now by reading the
// registers before stop.
func (b *Board) ReadUpTo(s Set, p, stop int) Set {
	wildAt := -1
	for i := 0; i < len(s) && s[i].At() < stop; i++ {
		d, highest := s[i], b.top+1
		if d.Wild() {
			// A value ahead of d overrides it, so an earlier wild digest at this
			// register, whose round is no higher, has given those results already.
			if d.At() == wildAt {
				highest = d.round()
			}
			wildAt = d.At()
		}
		s = b.read(s, p, d, highest)
	}
	return s
}

// Write returns what p writes after a complete pass that does not decide. If
// coin is set, v has the value 0 and the other outcome is v+1.
func (b *Board) Write(p int, d Digest) (v Value, coin bool) {
	r := &b.Registers[p]
	round := r.Stored.Round()
	switch {
	case d.pref() != sim.Bot: // line 8
		return pair(d.pref(), round+1), false
	case r.Stored.Pref() != sim.Bot && b.algo != sim.NoPause: // line 10
		return pair(sim.Bot, round), false
	case b.algo == sim.NoCoin:
		return pair(r.last, round+1), false
	}
	return pair(sim.Zero, round+1), true // line 12
}
