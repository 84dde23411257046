// Package safety defines agreement, validity and progress, for the proof
// monitor, the goals and the searches alike.
package safety

import "strongadversary/sim"

// The properties, by their names in JSON and in goals.
const (
	Agreement = "agreement" // no two decisions differ
	Validity  = "validity"  // every decision was proposed
	Progress  = "progress"  // no process has faulted
)

// Ends is the set of ways in which processes have stopped by themselves. With
// the proposals, it is all that the properties speak of.
type Ends uint8

// Fault is the end of a process whose rule has faulted.
const Fault Ends = 1 << 2

// Decisions returns the ends of processes that decide the values.
func Decisions(values ...sim.Pref) (ends Ends) {
	for _, v := range values {
		ends |= 1 << v
	}
	return ends
}

// EndsOf returns the ends that processes have come to in s.
func EndsOf(s sim.State) (ends Ends) {
	for id := range s.N() {
		switch p := s.Process(id); p.Status {
		case sim.Halted:
			ends |= Decisions(p.Value.Pref)
		case sim.Stuck:
			ends |= Fault
		}
	}
	return ends
}

// Break reports whether the ends break a property.
func (e Ends) Break(property string, proposals []sim.Pref) bool {
	switch decided := e &^ Fault; property {
	case Agreement:
		return decided == Decisions(sim.Zero, sim.One)
	case Validity:
		return decided&^Decisions(proposals...) != 0
	}
	return e&Fault != 0
}

// Broken names a property that the ends break, or returns "".
func (e Ends) Broken(proposals []sim.Pref) string {
	if e == 0 { // as in most states of a search
		return ""
	}
	for _, property := range [...]string{Validity, Agreement, Progress} {
		if e.Break(property, proposals) {
			return property
		}
	}
	return ""
}
