package proof

import (
	"fmt"
	"slices"
	"sort"

	"strongadversary/sim"
)

// Status is how a statement stands on a run.
type Status uint8

// The statuses.
const (
	Idle    Status = iota // nothing has happened that it speaks of
	Holding               // it was put to the test, and never failed
	Broken                // it failed at this step or an earlier one
)

// String returns "idle", "holding" or "broken".
func (s Status) String() string { return [...]string{"idle", "holding", "broken"}[s] }

// Finding is a statement's newest instance on a run, or its first failure.
type Finding struct {
	Statement
	Status    Status
	Step      int        // of the instance; 0 while Idle
	Detail    string     // a sentence about the instance, or about what is missing for one
	Witnesses []sim.OpID // the few operations that Detail speaks of
}

// instance is one test of a statement. Most are never shown, so the sentence
// is put together on demand.
type instance struct {
	step      int
	status    Status
	witnesses []sim.OpID
	format    string
	args      []any
}

// record notes an instance at the step being followed. A failure is final.
func (m *Monitor) record(c claim, status Status, witnesses []sim.OpID, format string, args ...any) {
	if !m.brokenBy(c, m.followed) {
		m.instances[c] = append(m.instances[c], instance{m.followed, status, witnesses, format, args})
	}
}

func (m *Monitor) brokenBy(c claim, step int) bool {
	all := m.instances[c]
	return len(all) > 0 && all[len(all)-1].status == Broken && all[len(all)-1].step <= step
}

func (m *Monitor) finding(c claim, step int) Finding {
	all := m.instances[c]
	n := sort.Search(len(all), func(i int) bool { return all[i].step > step })
	if n == 0 {
		return Finding{Statement: table[c].Statement, Detail: table[c].awaits}
	}
	newest := all[n-1]
	return Finding{
		Statement: table[c].Statement, Status: newest.status, Step: newest.step,
		Detail: fmt.Sprintf(newest.format, newest.args...), Witnesses: slices.Clone(newest.witnesses),
	}
}

// Findings returns how each of [Statements] stands at a step, in that order.
func (m *Monitor) Findings(step int) []Finding {
	m.catchUp()
	findings := make([]Finding, claims)
	for c := range claims {
		findings[c] = m.finding(c, step)
	}
	return findings
}

// Broken returns the sorted names of the statements that have failed by a
// step. It is never nil.
func (m *Monitor) Broken(step int) []string {
	m.catchUp()
	names := []string{}
	for c := range claims {
		if m.brokenBy(c, step) {
			names = append(names, table[c].Name)
		}
	}
	slices.Sort(names)
	return names
}

// Violation returns the failure of agreement, or else of validity, or else of
// progress, if there is one by a step.
func (m *Monitor) Violation(step int) (Finding, bool) {
	m.catchUp()
	for _, c := range [...]claim{agreement, validity, progress} {
		if m.brokenBy(c, step) {
			return m.finding(c, step), true
		}
	}
	return Finding{}, false
}
