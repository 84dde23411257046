package packed

import (
	"iter"
	"math"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Start returns the digest of a pass in which p has seen only its own value.
func (b *Board) Start(p int) Digest {
	r := &b.Registers[p]
	return b.digest(b.After(p, -1), b.digester.Start(p, rule.Pref(r.Stored.Pref()), rule.Pref(r.last)))
}

func (b *Board) digest(at int, d rule.Digest) Digest {
	if at == b.N {
		return complete(at, b.digester.Outcome(d))
	}
	return partial(at, d)
}

// Fold returns d after p's read of register d.At() returns v.
func (b *Board) Fold(p int, d Digest, v Value) Digest {
	lead := v.Round() - b.Registers[p].Stored.Round()
	return b.digest(b.After(p, d.At()), b.digester.Read(d.folds(), rule.Pref(v.Pref()), lead))
}

// Trim brings p's digest up to date with the registers and forgets what cannot
// matter. Rounds in a register never fall, so if one that is still to be read is
// past all that d has seen, no leader that d knows of will stay one.
func (b *Board) Trim(p int, d Digest) Digest {
	at := d.At()
	if lead := int(b.floor[at]) - b.Registers[p].Stored.Round(); lead > d.ahead() {
		return partial(at, b.digester.Expect(d.folds(), lead))
	}
	if b.Kind == sim.Safe && at < b.N && b.Registers[at].Pending() {
		return d | wild
	}
	return d
}

// Readable yields what p's next read after d may return if it is invoked now,
// or if d is wild. Of the arbitrary values that have the same effect it yields one.
func (b *Board) Readable(p int, d Digest) iter.Seq[Value] { return b.readable(p, d, b.top+1) }

func (b *Board) readable(p int, d Digest, highest int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		r := &b.Registers[d.At()]
		if !d.Wild() {
			if yield(r.Stored) && b.Kind == sim.Regular && r.Pending() {
				yield(r.Newest)
			}
			return
		}
		mine := b.Registers[p].Stored.Round()
		for round := max(0, mine-b.facts.Behind); round <= highest; round++ {
			for pref := range sim.Bot + 1 {
				if !yield(pair(pref, round)) {
					return
				}
			}
			if round == mine+b.facts.Ahead {
				round = max(round, mine+d.ahead()-1) // those between are far ahead, and not leaders
			}
		}
	}
}

// Read adds to s every digest that p's next read can make of d now.
func (b *Board) Read(s Set, p int, d Digest) Set { return b.read(s, p, d, b.top+1) }

func (b *Board) read(s Set, p int, d Digest, highest int) Set {
	for v := range b.readable(p, d, highest) {
		s = s.With(b.Trim(p, b.Fold(p, d, v)))
	}
	return s
}

// ReadUpTo adds to s every digest that p can come to now by reading the
// registers before stop.
func (b *Board) ReadUpTo(s Set, p, stop int) Set {
	overtaken := make([]rule.Digest, 0, 8)
	for i := 0; i < len(s) && s[i].At() < stop; i++ {
		d, highest := s[i], b.top+1
		if d.Wild() {
			// A value ahead of d sees only what is left of d once it is overtaken. An
			// earlier digest that leaves the same is no further ahead, so it has given
			// those results already.
			if rest := b.digester.Expect(d.folds(), math.MaxInt32); slices.Contains(overtaken, rest) {
				highest = min(highest, b.Registers[p].Stored.Round()+max(d.ahead(), b.facts.Ahead))
			} else {
				overtaken = append(overtaken, rest)
			}
		}
		if i+1 == len(s) || s[i+1].At() != d.At() {
			overtaken = overtaken[:0]
		}
		s = b.read(s, p, d, highest)
	}
	return s
}

// Write returns what p writes after a complete pass that does not stop it. If
// coin is set, v has the value 0 and the other outcome is v+1.
func (b *Board) Write(p int, d Digest) (v Value, coin bool) {
	o := d.outcome()
	round := b.Registers[p].Stored.Round() + o.Rise
	if o.Verb == rule.Flip {
		return pair(sim.Zero, round), true
	}
	return pair(sim.Pref(o.Pref), round), false
}

// mirror exchanges 0 and 1 in d.
func (b *Board) mirror(d Digest) Digest {
	if d.At() < b.N {
		return partial(d.At(), b.digester.Mirror(d.folds())) | d&wild
	}
	o := d.outcome()
	o.Pref = mirrored(o.Pref)
	return complete(b.N, o)
}
