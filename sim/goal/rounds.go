package goal

import "strongadversary/sim"

// The watchers in this file are about how values get into a round.

// setsOut returns the value that a step makes a process write next, and whether a coin gave it.
func setsOut(events []sim.Event) (v sim.Value, flipped, ok bool) {
	if e, tossed := find(events, sim.Tossed); tossed {
		return e.Value, true, true
	}
	e, judged := find(events, sim.Judged)
	return e.Value, false, judged && !e.Verdict.Flips && !e.Verdict.Decides && e.Verdict.Fault == ""
}

// carry is met when a process sets out to write a value that no coin gave it.
type carry struct{ value sim.Value }

func (w carry) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	v, flipped, ok := setsOut(events)
	return w, wonIf(ok && !flipped && v == w.value)
}

// flipFor is met when a coin for a round lands.
type flipFor struct{ round int }

func (w flipFor) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	v, flipped, _ := setsOut(events)
	return w, wonIf(flipped && v.Round == w.round)
}

// split is met when both 0 and 1 have got into a round.
type split struct {
	round int
	has   [2]bool
}

func (w split) see(events []sim.Event, s sim.State) (watcher, outcome) {
	if v, _, ok := setsOut(events); ok && v.Round == w.round && v.Pref != sim.Bot {
		w.has[v.Pref] = true
	}
	if w.has[sim.Zero] && w.has[sim.One] {
		return w, won
	}
	for p := range s.N() {
		if process := s.Process(p); process.Status == sim.Running && process.Value.Round < w.round {
			return w, open
		}
	}
	return w, lost
}

// elsewhere watches the run of a goal that no single run can meet.
type elsewhere struct{}

func (w elsewhere) see([]sim.Event, sim.State) (watcher, outcome) { return w, open }
