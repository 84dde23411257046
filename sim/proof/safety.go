package proof

import (
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// decision is a process's decision, with its last write.
type decision struct {
	proc  sim.Proc
	value sim.Value
	write sim.OpID
}

func (m *Monitor) breaks(c claim, ends safety.Ends) bool {
	return ends.Break(table[c].Name, m.run.Config().Proposals)
}

func (m *Monitor) checkDecision(d decision) {
	m.checkAgreement(d)
	m.checkValidity(d)
	m.checkLemma13(d)
	m.decided = append(m.decided, d)
}

func (m *Monitor) checkAgreement(d decision) {
	v := d.value.Pref
	if len(m.decided) == 0 {
		m.record(agreement, Holding, ops{d.write}, "%v decided %v, and nobody else has decided.", d.proc, v)
	} else if first := m.decided[0]; m.breaks(agreement, safety.Decisions(first.value.Pref, v)) {
		m.record(agreement, Broken, ops{first.write, d.write}, "%v decided %v, but %v decided %v.", first.proc, first.value.Pref, d.proc, v)
	} else {
		m.record(agreement, Holding, ops{first.write, d.write}, "%v decided %v, as %v did.", d.proc, v, first.proc)
	}
}

func (m *Monitor) checkValidity(d decision) {
	v := d.value.Pref
	if m.breaks(validity, safety.Decisions(v)) {
		m.record(validity, Broken, ops{d.write}, "%v decided %v, which nobody proposed.", d.proc, v)
		return
	}
	proposer, witnesses := sim.Proc(slices.Index(m.run.Config().Proposals, v)), ops{d.write}
	if proposal := m.log(1).firstOf[v]; proposal != none {
		proposer, witnesses = m.op(proposal).Proc, slices.Compact(ops{proposal, d.write})
	}
	m.record(validity, Holding, witnesses, "%v decided %v, which %v proposed.", d.proc, v, proposer)
}

func (m *Monitor) checkProgress(test sim.Event) {
	if fault := test.Verdict.Fault; fault != "" {
		m.record(progress, Broken, ops{test.Op}, "%v faulted on line %d: %s.", test.Proc, test.Line, fault)
	} else {
		m.record(progress, Holding, ops{test.Op}, "%v moved on at line %d.", test.Proc, test.Line)
	}
}
