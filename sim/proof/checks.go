package proof

import "strongadversary/sim"

// Each statement says that something may happen only if something else has
// happened before. What has happened stays so, and therefore a statement can
// fail only at the event that it restricts. It is checked there, and for
// the one exception in checkSkippedContest.

type ops = []sim.OpID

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
