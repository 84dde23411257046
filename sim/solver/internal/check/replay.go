package check

import "strongadversary/sim"

// replay plays steps in sim, with the moves that packed positions leave out.
type replay struct {
	state sim.State
	moves []sim.Move
}

func (r *replay) play(m sim.Move) {
	next, _, err := r.state.Apply(m)
	if err != nil {
		panic("check: sim refuses a move of the counterexample: " + err.Error())
	}
	r.state, r.moves = next, append(r.moves, m)
}

// step plays p's only move.
func (r *replay) step(p sim.Proc) { r.play(r.state.Options(p).Default()) }

// beginPass completes p's write, if it is open, and goes on to the first read.
func (r *replay) beginPass(p sim.Proc) {
	for r.state.Process(p).Next == sim.Write && r.state.Process(p).Phase != sim.Waiting {
		r.step(p)
	}
	r.openRead(p)
}

// openRead takes p past its own register and invokes its next read, if it has one.
func (r *replay) openRead(p sim.Proc) {
	for {
		at := r.state.Process(p)
		if at.Status != sim.Running || at.Next != sim.Read || at.Reading() != p && at.Phase != sim.Waiting {
			return
		}
		r.step(p)
	}
}

func (r *replay) read(p sim.Proc, v sim.Value) {
	if r.state.Options(p).Kind() == sim.TakeEffect {
		r.step(p)
	}
	r.play(sim.Move{Proc: p, Kind: sim.FinishRead, Value: v})
	r.openRead(p)
}

// endPass sees to it that p, which has read everything, has invoked its write of pref.
func (r *replay) endPass(p sim.Proc, pref sim.Pref) {
	if r.state.Process(p).Next == sim.Toss {
		r.play(sim.Flipped(p, pref))
	}
	if at := r.state.Process(p); at.Next == sim.Write && at.Phase == sim.Waiting {
		r.step(p)
	}
}
