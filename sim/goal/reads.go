package goal

import "strongadversary/sim"

// The watchers in this file are about what reads return.

// age orders the values of one register by when they were written: in each
// round a 0 or 1 comes first, and then perhaps a ⊥.
type age uint16

func ageOf(v sim.Value) age {
	if v.Pref == sim.Bot {
		return age(2*v.Round + 1)
	}
	return age(2 * v.Round)
}

func beginsRead(e sim.Event) bool { return e.Kind == sim.Invoked && e.Action == sim.Read }

func endsRead(e sim.Event) bool { return e.Kind == sim.Returned && e.Action == sim.Read }

// readsWrite is false of a safe read that makes its value up.
func readsWrite(e sim.Event) bool { return endsRead(e) && e.Source != sim.NoWrite }

func endsWrite(e sim.Event) bool { return e.Kind == sim.Returned && e.Action == sim.Write }

// unfinishedRead is met when a read returns the value of a pending write.
type unfinishedRead struct{}

func (w unfinishedRead) see(events []sim.Event, s sim.State) (watcher, outcome) {
	for _, e := range events {
		if writer := s.Process(e.Register); readsWrite(e) && writer.Next == sim.Write && writer.Op == e.Source {
			return w, won
		}
	}
	return w, open
}

// inversion is met when a read returns an older write than some read of the
// same register had returned before it began. Reads that overlap do not count.
type inversion struct {
	returned [sim.MaxProcesses]age // by register: the newest so far
	floor    [sim.MaxProcesses]age // by reader: the newest when its read began
}

func (w inversion) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	inverted := false
	for _, e := range events {
		if readsWrite(e) {
			inverted = ageOf(e.Value) < w.floor[e.Proc]
			w.returned[e.Register] = max(w.returned[e.Register], ageOf(e.Value))
		}
		if endsRead(e) {
			w.floor[e.Proc] = 0
		} else if beginsRead(e) {
			w.floor[e.Proc] = w.returned[e.Register]
		}
	}
	return w, wonIf(inverted)
}

// staleRead is met when a read returns a value although two later writes of its
// register have finished.
type staleRead struct {
	finished [sim.MaxProcesses][2]age // by register: its last two finished writes, the earlier first
}

func (w staleRead) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	stale := false
	for _, e := range events {
		last := &w.finished[e.Register]
		if endsWrite(e) {
			*last = [2]age{last[1], ageOf(e.Value)}
		} else if readsWrite(e) {
			stale = ageOf(e.Value) < last[0]
		}
	}
	return w, wonIf(stale)
}
