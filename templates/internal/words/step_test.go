package words

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

// Each kind of sentence about what comes next is held to the rest of a random run.
func TestTheStoryPredictsRightly(t *testing.T) {
	type told struct {
		text  string
		event sim.Event
		after sim.State
		later []sim.Event
	}
	reads := func(e sim.Event) bool { return e.Kind == sim.Returned && e.Action == sim.Read }
	next := func(s told) (sim.Event, bool) {
		i := slices.IndexFunc(s.later, func(e sim.Event) bool {
			return e.Proc == s.event.Proc && (e.Kind == sim.Returned || e.Kind == sim.Tossed)
		})
		if i < 0 {
			return sim.Event{}, false
		}
		return s.later[i], true
	}
	nextHasTheValue := func(s told) bool {
		e, found := next(s)
		return !found || e.Value == s.event.Value
	}
	claims := map[string]func(told) bool{
		"It will return":            nextHasTheValue,
		"next, and you decide when": nextHasTheValue,
		"must flip a coin":          func(s told) bool { return s.after.Options(s.event.Proc).Kind() == sim.Flip },
		"It takes no more steps": func(s told) bool {
			return !slices.ContainsFunc(s.later, func(e sim.Event) bool { return e.Proc == s.event.Proc })
		},
		"gets this value or a later one": func(s told) bool {
			return !slices.ContainsFunc(s.later, func(e sim.Event) bool {
				return e.Kind == sim.TookEffect && e.Action == sim.Read && e.Register == s.event.Proc && e.Source < s.event.Op
			})
		},
		"may still return an old value": func(s told) bool {
			return slices.ContainsFunc(s.after.Legal(), func(m sim.Move) bool {
				return m.Kind == sim.FinishRead && s.after.Process(m.Proc).Reading() == s.event.Proc && m.Value != s.event.Value
			})
		},
		"Next is R[": func(s told) bool {
			e, found := next(s)
			return !found || reads(e) && strings.Contains(s.text, fmt.Sprintf("Next is R[%v]", e.Register))
		},
	}
	made := map[string]bool{}
	for _, kind := range sim.RegisterKinds() {
		for run := range simtest.Runs(kind, sim.Paper, 20, 60) {
			var later []sim.Event
			for step := run.Len(); step > 0; step-- {
				s := told{event: run.Events(step)[0], after: run.StateAt(step), later: later}
				s.text = Headline(run, step) + strings.Join(Explain(run, step, s.after), " ")
				for words, holds := range claims {
					if !strings.Contains(s.text, words) {
						continue
					}
					if made[words] = true; !holds(s) {
						t.Fatalf("%s: %q is false in: %s", simtest.Link(run, step), words, s.text)
					}
				}
				later = slices.Concat(run.Events(step), later)
			}
		}
	}
	if len(made) != len(claims) {
		t.Errorf("the runs said only %v", made)
	}
}
