package goal

import "strongadversary/sim"

// outcome is where a goal stands after a step.
type outcome uint8

const (
	open outcome = iota
	won
	lost // for good, as anyone can see without a search
)

func wonIf(met bool) outcome {
	if met {
		return won
	}
	return open
}

// A watcher is a predicate on runs, with all that it needs to remember of the
// run so far. It is an immutable, comparable value, so that a search can branch
// it and merge paths that reach the same position with the same memory.
type watcher interface {
	// see takes in one step: what happened, and the position afterwards.
	see(events []sim.Event, s sim.State) (watcher, outcome)
}

// An anchored watcher compares the run with the position where the player took over.
type anchored interface {
	startAt(s sim.State) watcher
}

// Tracker follows a run as it grows, at a constant cost per move.
type Tracker struct {
	run     *sim.Run
	from    int
	step    int // the last one seen; once the outcome is settled, the one that did it
	state   sim.State
	watcher watcher
	outcome outcome
}

// Track returns a tracker of g on run.
func (g Goal) Track(run *sim.Run) *Tracker {
	return &Tracker{run: run, from: g.from, step: -1, watcher: g.watcher}
}

// MetAt returns the first step at which the goal is met, or [sim.Never].
func (t *Tracker) MetAt() int {
	if t.watcher == nil || t.upTo(t.run.Len()).outcome != won {
		return sim.Never
	}
	return t.step
}

// upTo catches up with a step. What happens in the fixed start is remembered
// but wins nothing: if it holds a pause, the goal "pause" asks for another.
func (t *Tracker) upTo(step int) *Tracker {
	for t.step < step && t.outcome == open {
		if t.step++; t.step == 0 {
			t.state = t.run.StateAt(0)
		} else {
			t.state, _, _ = t.state.Apply(t.run.Moves()[t.step-1]) // it was legal when recorded
		}
		var result outcome
		t.watcher, result = t.watcher.see(t.run.Events(t.step), t.state)
		switch {
		case t.step > t.from:
			t.outcome = result
		case t.step == t.from:
			if a, ok := t.watcher.(anchored); ok {
				t.watcher = a.startAt(t.state)
			}
			_, t.outcome = t.watcher.see(nil, t.state)
		}
	}
	return t
}
