package goal

import "strongadversary/sim"

// firstWrite is the adversary's trick in the paper's appendix. When the first
// coin for the next round lands, a write of its value could still be linearized
// first in this round. It is met when a later read has ruled out all of those.
//
// A write can be first exactly if it can take effect before the round shows,
// which is when one of its writes finishes or is read. So it must be invoked by
// then, and no read that begins after that may miss it.
type firstWrite struct {
	round      int
	shown      bool
	candidates [sim.Bot + 1]group // by value: whose write can still be first; some rules open a round with ⊥
	late       group              // those whose last read began after the round showed
	flipped    bool
	coin       sim.Pref
}

// group is a set of processes.
type group uint16

func only(p sim.Proc) group { return 1 << p }

func (w firstWrite) see(events []sim.Event, s sim.State) (watcher, outcome) {
	tossed := false
	for _, e := range events {
		if e.Kind == sim.Tossed && e.Value.Round == w.round+1 && !w.flipped {
			w.flipped, w.coin, tossed = true, e.Value.Pref, true
		}
		w.narrow(e, s.Config().Registers)
	}
	switch {
	case !w.flipped:
		return w, open
	case w.candidates[w.coin.Opposite()] == 0:
		return w, lost
	case w.candidates[w.coin] != 0:
		return w, open
	case tossed || len(events) == 0: // the order was settled before the player saw the coin
		return w, lost
	}
	return w, won
}

func (w *firstWrite) narrow(e sim.Event, registers sim.RegisterKind) {
	ours := e.Action == sim.Write && e.Value.Round == w.round
	switch {
	case w.shown && beginsRead(e):
		w.late |= only(e.Proc)
	case w.shown:
		if readsWrite(e) && e.Value.Round < w.round && w.late&only(e.Proc) != 0 {
			w.candidates[sim.Zero] &^= only(e.Register)
			w.candidates[sim.One] &^= only(e.Register)
		}
	case ours && e.Kind == sim.Invoked:
		w.candidates[e.Value.Pref] |= only(e.Proc)
	case ours && (e.Kind == sim.TookEffect || endsWrite(e) && registers == sim.Atomic):
		// These registers leave no doubt about the order.
		w.shown, w.candidates = true, [sim.Bot + 1]group{}
		w.candidates[e.Value.Pref] = only(e.Proc)
	case ours && endsWrite(e), readsWrite(e) && e.Value.Round == w.round:
		w.shown = true
	}
}
