package packed

import (
	"fmt"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/solver/internal/budget"
)

// Capture makes x the packed form of s. Each pass has the digest of what the
// process has read, then those that its open read can make of past writes.
// It fails with [budget.ErrMemory] if the rule's digester is too large.
func (x *Position) Capture(s sim.State) error {
	active := (*rule.Rule)(s.Config().ActiveRule())
	digester, err := active.Digester(int(s.N()))
	if err != nil {
		return fmt.Errorf("%w: %w", budget.ErrMemory, err)
	}
	x.Board = Board{N: int(s.N()), Kind: s.Config().Registers, digester: digester, facts: active.Facts()}
	x.Crashed, x.Ends = 0, safety.EndsOf(s)
	for p := range x.N {
		process := s.Process(sim.Proc(p))
		committed := Pack(s.OldestReadable(sim.Proc(p)))
		r := Register{Stored: committed, Newest: committed}
		if process.Next == sim.Write && process.Phase != sim.Waiting {
			r.Newest = Pack(process.Value)
		}
		if x.facts.Last {
			r.last = process.Last
		}
		x.Registers[p] = r
		if process.Status == sim.Dead && r.Pending() {
			x.Crashed |= 1 << p
		}
	}
	x.survey()
	for p := range x.N {
		x.Passes[p] = x.Passes[p][:0]
		if s.Process(sim.Proc(p)).Status != sim.Running || x.Registers[p].Pending() {
			continue
		}
		d, open, past := x.Progress(s, p)
		if open {
			x.Passes[p] = x.Passes[p].With(x.Trim(p, d))
		}
		for _, v := range past {
			x.Passes[p] = x.Passes[p].With(x.Trim(p, x.Fold(p, d, v)))
		}
	}
	return nil
}

// Progress returns how far p's pass has come in s, whose board is b: its digest,
// whether the read in progress can still see later writes, and the values that
// this read may return because it was invoked earlier.
func (b *Board) Progress(s sim.State, p int) (d Digest, open bool, past []Value) {
	process, options := s.Process(sim.Proc(p)), s.Options(sim.Proc(p))
	mine := b.Registers[p].Stored.Round()
	switch {
	case process.Next == sim.Toss:
		return complete(b.N, rule.Outcome{Verb: rule.Flip, Pref: rule.None, Rise: process.CoinRound - mine}), true, nil
	case process.Next == sim.Write && process.Phase == sim.Waiting:
		return complete(b.N, rule.Outcome{Verb: rule.Write, Pref: rule.Pref(process.Value.Pref), Rise: process.Value.Round - mine}), true, nil
	}
	d = b.Start(p)
	for q, v := range process.Seen {
		if q != p {
			d = b.Fold(p, d, Pack(v))
		}
	}
	switch {
	case options.Kind() != sim.FinishRead || int(process.Reading()) == p || b.Kind == sim.Atomic:
		return d, true, nil
	case options.Arbitrary():
		return d | wild, true, nil
	}
	r := b.Registers[d.At()]
	for i := range options.Len() {
		if v := Pack(options.At(i).Value); v != r.Newest || !r.Pending() {
			past = append(past, v)
		}
	}
	return d, process.Phase != sim.Effective, past
}
