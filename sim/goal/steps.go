package goal

import (
	"fmt"
	"slices"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// The watchers in this file are about the lines that processes take, and need no memory.

func find(events []sim.Event, kind sim.EventKind) (sim.Event, bool) {
	i := slices.IndexFunc(events, func(e sim.Event) bool { return e.Kind == kind })
	if i < 0 {
		return sim.Event{}, false
	}
	return events[i], true
}

// pause is met when a process sets out to write ⊥ in the round it is in.
type pause struct{}

func (w pause) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	e, judged := find(events, sim.Judged)
	return w, wonIf(judged && e.Verdict.Fault == "" && e.Value == sim.Value{Pref: sim.Bot, Round: e.Verdict.Seen[e.Proc].Round})
}

// flip is met when a coin lands.
type flip struct{}

func (w flip) see(events []sim.Event, _ sim.State) (watcher, outcome) {
	_, tossed := find(events, sim.Tossed)
	return w, wonIf(tossed)
}

// decisionBy is met when any process decides no later than a round.
type decisionBy struct{ round int }

func (w decisionBy) see(events []sim.Event, s sim.State) (watcher, outcome) {
	if e, decided := find(events, sim.Decided); decided && e.Value.Round <= w.round {
		return w, won
	}
	for p := range s.N() {
		if process := s.Process(p); process.Status == sim.Running && process.Value.Round <= w.round {
			return w, open
		}
	}
	return w, lost
}

// decision is met when one process has decided one value.
type decision struct {
	proc  sim.Proc
	value sim.Pref
}

func decisions(config sim.Config) (all []decision) {
	for p := range sim.Proc(len(config.Proposals)) {
		all = append(all, decision{p, sim.Zero}, decision{p, sim.One})
	}
	return all
}

func (w decision) String() string {
	return strings.ToLower(fmt.Sprintf("decide:%v,%v", w.proc, w.value))
}

func (w decision) see(_ []sim.Event, s sim.State) (watcher, outcome) {
	switch p := s.Process(w.proc); {
	case p.Status == sim.Running:
		return w, open
	case p.Status == sim.Halted && p.Value.Pref == w.value:
		return w, won
	}
	return w, lost
}

// survivor is met when a process decides against its own proposal after all the
// others have crashed. The first decision settles it, as a process that has
// decided can no longer crash.
type survivor struct{}

func (w survivor) see(_ []sim.Event, s sim.State) (watcher, outcome) {
	var dead, converted, decided sim.Proc
	for p := range s.N() {
		switch process := s.Process(p); process.Status {
		case sim.Dead:
			dead++
		case sim.Halted:
			decided++
			if process.Value.Pref != s.Config().Proposals[p] {
				converted++
			}
		}
	}
	switch {
	case converted == 1 && dead == s.N()-1:
		return w, won
	case decided > 0:
		return w, lost
	}
	return w, open
}

// violation is met when the property that it names is broken, or any if it names none.
type violation struct{ property string }

func (w violation) see(_ []sim.Event, s sim.State) (watcher, outcome) {
	ends, proposals := safety.EndsOf(s), s.Config().Proposals
	if w.property == "" {
		return w, wonIf(ends.Broken(proposals) != "")
	}
	return w, wonIf(ends.Break(w.property, proposals))
}

// targetRound is met when a write of a round has been invoked.
type targetRound struct{ round int }

func (w targetRound) see(_ []sim.Event, s sim.State) (watcher, outcome) {
	return w, wonIf(s.TopRound() >= w.round)
}

// freePlay is met by reaching a round or by any violation.
type freePlay targetRound

func (w freePlay) see(events []sim.Event, s sim.State) (watcher, outcome) {
	_, reached := targetRound(w).see(events, s)
	_, broken := violation{}.see(events, s)
	return w, wonIf(reached == won || broken == won)
}
