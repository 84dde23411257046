package packed

import "strongadversary/sim"

// Capture makes x the packed form of s. Each pass has the digest of what the
// process has read, then those that its open read can make of past writes.
func (x *Position) Capture(s sim.State) {
	config := s.Config()
	x.Board = Board{N: int(s.N()), Kind: config.Registers, algo: config.Algo}
	x.Crashed, x.Decided = 0, 0
	for p := range x.N {
		process := s.Process(sim.Proc(p))
		committed := Pack(s.OldestReadable(sim.Proc(p)))
		r := Register{Stored: committed, Newest: committed}
		if process.Next == sim.Write && process.Phase != sim.Waiting {
			r.Newest = Pack(process.Value)
		}
		if x.algo == sim.NoCoin {
			r.last = process.Last
		}
		x.Registers[p] = r
		switch {
		case process.Status == sim.Halted:
			x.Decided |= 1 << process.Value.Pref
		case process.Status == sim.Dead && r.Pending():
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
			x.Passes[p] = x.Passes[p].With(x.Trim(d))
		}
		for _, v := range past {
			x.Passes[p] = x.Passes[p].With(x.Trim(x.Fold(p, d, v)))
		}
	}
}

// Progress returns how far p's pass has come in s, whose board is b: its digest,
// whether the read in progress can still see later writes, and the values that
// this read may return because it was invoked earlier.
func (b *Board) Progress(s sim.State, p int) (d Digest, open bool, past []Value) {
	process, options := s.Process(sim.Proc(p)), s.Options(sim.Proc(p))
	switch {
	case process.Next == sim.Toss:
		return digest(b.N, 0, blocked|Digest(sim.Bot)), true, nil
	case process.Next == sim.Write && process.Phase == sim.Waiting:
		return digest(b.N, 0, blocked|Digest(process.Value.Pref)), true, nil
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
