package proof

import (
	"slices"

	"strongadversary/sim"
)

// Each statement says that something may happen only if something else has
// happened before. What has happened stays so, and therefore a statement can
// fail only at the event that it restricts. It is checked there and nowhere else.

type ops = []sim.OpID

// decision is a process's decision, with its write of that value and round.
type decision struct {
	proc  sim.Proc
	value sim.Value
	write sim.OpID
}

// checkWrite checks the statements that restrict the invocation of w.
func (m *Monitor) checkWrite(w sim.Op) {
	if w.Value.Pref == sim.Bot {
		m.checkLemma9(w)
		return
	}
	for _, d := range m.decided {
		if d.value.Round == w.Value.Round {
			m.checkLemma13(d)
		}
	}
	if w.Value.Round > 1 {
		m.checkLemmas6And7(w)
		m.checkLemma8(w)
		m.checkLemma17(w)
	}
}

// checkTest checks the statements that restrict the outcome of line 5.
func (m *Monitor) checkTest(e sim.Event) {
	round := e.Verdict.Seen[e.Proc].Round
	if round > 1 {
		m.checkLemma16(e, round-1)
	}
	if round > 2 {
		m.checkLemma18(e, round-1)
	}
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
	} else if first := m.decided[0]; first.value.Pref == v {
		m.record(agreement, Holding, ops{first.write, d.write}, "%v decided %v, as %v did.", d.proc, v, first.proc)
	} else {
		m.record(agreement, Broken, ops{first.write, d.write}, "%v decided %v, but %v decided %v.", first.proc, first.value.Pref, d.proc, v)
	}
}

func (m *Monitor) checkValidity(d decision) {
	v := d.value.Pref
	proposer := sim.Proc(slices.Index(m.run.Config().Proposals, v))
	if proposer < 0 {
		m.record(validity, Broken, ops{d.write}, "%v decided %v, which nobody proposed.", d.proc, v)
		return
	}
	witnesses := ops{d.write}
	if proposal := m.log(1).firstOf[v]; proposal != none {
		proposer, witnesses = m.op(proposal).Proc, slices.Compact(ops{proposal, d.write})
	}
	m.record(validity, Holding, witnesses, "%v decided %v, which %v proposed.", d.proc, v, proposer)
}

// checkLemmas6And7 looks only at the last write of the other value, because the
// earlier ones ask for less.
func (m *Monitor) checkLemmas6And7(w sim.Op) {
	v := w.Value.Pref
	before := m.newest[w.Proc][v.Opposite()]
	if before == none {
		return
	}
	old, lemmas := m.op(before).Value, []claim{lemma7}
	if old.Round+1 == w.Value.Round {
		lemmas = []claim{lemma6, lemma7}
	}
	example, found := m.writeByAnother(w.Proc, v, old.Round)
	for _, c := range lemmas {
		if found {
			m.record(c, Holding, ops{before, example.ID, w.ID}, "%v went from %v to %v after %v began to write %v.",
				w.Proc, old, w.Value, example.Proc, example.Value)
		} else {
			m.record(c, Broken, ops{before, w.ID}, "%v went from %v to %v, but nobody else had %v in round %d or later.",
				w.Proc, old, w.Value, v, old.Round)
		}
	}
}

// writeByAnother finds a write of v, in the round or a later one, that is not p's.
func (m *Monitor) writeByAnother(p sim.Proc, v sim.Pref, round int) (sim.Op, bool) {
	for q, newest := range m.newest {
		if id := newest[v]; sim.Proc(q) != p && id != none && m.op(id).Value.Round >= round {
			return m.op(id), true
		}
	}
	return sim.Op{}, false
}

func (m *Monitor) checkLemma8(w sim.Op) {
	v, r := w.Value.Pref, w.Value.Round
	if gap := m.unbroken[v] + 1; gap < r {
		m.record(lemma8, Broken, ops{w.ID}, "%v began to write %v, but round %d had no %v.", w.Proc, w.Value, gap, v)
		return
	}
	before := m.op(m.log(r - 1).firstOf[v])
	m.record(lemma8, Holding, ops{before.ID, w.ID}, "%v's %v comes after %v's %v.", w.Proc, w.Value, before.Proc, before.Value)
}

func (m *Monitor) checkLemma9(w sim.Op) {
	r := w.Value.Round
	for v, unbroken := range m.unbroken {
		if unbroken < r {
			m.record(lemma9, Broken, ops{w.ID}, "%v paused in round %d, but round %d had no %d.", w.Proc, r, unbroken+1, v)
			return
		}
	}
	zero, one := m.log(r).firstOf[sim.Zero], m.log(r).firstOf[sim.One]
	m.record(lemma9, Holding, ops{zero, one, w.ID}, "%v paused in round %d, which has %v's 0 and %v's 1.",
		w.Proc, r, m.op(zero).Proc, m.op(one).Proc)
}

func (m *Monitor) checkLemma13(d decision) {
	v, r := d.value.Pref, d.value.Round
	if rival := m.log(r).firstOf[v.Opposite()]; rival != none {
		m.record(lemma13, Broken, ops{d.write, rival}, "%v decided %v in round %d, but %v began to write %v.",
			d.proc, v, r, m.op(rival).Proc, m.op(rival).Value)
		return
	}
	m.record(lemma13, Holding, ops{d.write}, "%v decided %v in round %d, and that round has no %v.", d.proc, v, r, v.Opposite())
}

// checkLemma16 checks a test of line 5 in round r+1.
func (m *Monitor) checkLemma16(test sim.Event, r int) {
	zero, one := m.log(r).firstOf[sim.Zero], m.log(r).firstOf[sim.One]
	if zero != none && one != none {
		m.record(lemma16, Holding, ops{zero, one, test.Op}, "Round %d has both values, so %v did not have to decide in round %d.", r, test.Proc, r+1)
		return
	}
	only := m.op(max(zero, one))
	if test.Line == sim.LineDecide {
		m.record(lemma16, Holding, ops{only.ID, test.Op}, "Round %d had only %v, and %v decided in round %d.", r, only.Value.Pref, test.Proc, r+1)
	} else {
		m.record(lemma16, Broken, ops{only.ID, test.Op}, "Round %d had only %v, but %v did not decide in round %d.", r, only.Value.Pref, test.Proc, r+1)
	}
}

func (m *Monitor) checkLemma17(w sim.Op) {
	first, coin, differs := m.contest(w.Value.Round)
	witnesses := ops{first.ID, w.ID}
	switch {
	case w.Value.Pref == first.Value.Pref:
		m.record(lemma17, Holding, witnesses, "%v's %v completed first, and %v's %v has the same value.", first.Proc, first.Value, w.Proc, w.Value)
	case differs:
		m.record(lemma17, Holding, witnesses, "%v's %v completed first, and it took %v's coin to allow %v.", first.Proc, first.Value, coin.Proc, w.Value)
	default:
		m.record(lemma17, Broken, witnesses, "%v's %v completed first, but %v began to write %v though no coin gave %v.",
			first.Proc, first.Value, w.Proc, w.Value, w.Value.Pref)
	}
}

// checkLemma18 checks a test of line 5 in round r+1.
func (m *Monitor) checkLemma18(test sim.Event, r int) {
	first, coin, differs := m.contest(r)
	witnesses := ops{first.ID, test.Op}
	switch {
	case differs:
		m.record(lemma18, Holding, witnesses, "%v's coin for round %d differed from %v's %v, so %v did not have to decide in round %d.",
			coin.Proc, r, first.Proc, first.Value, test.Proc, r+1)
	case test.Line == sim.LineDecide:
		m.record(lemma18, Holding, witnesses, "No coin for round %d differed from %v's %v, and %v decided in round %d.",
			r, first.Proc, first.Value, test.Proc, r+1)
	default:
		m.record(lemma18, Broken, witnesses, "No coin for round %d differed from %v's %v, but %v did not decide in round %d.",
			r, first.Proc, first.Value, test.Proc, r+1)
	}
}
