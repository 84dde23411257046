package proof

import "strongadversary/sim"

// checkTest checks the statements that say when a pass must decide.
func (m *Monitor) checkTest(e sim.Event) {
	round := e.Verdict.Seen[e.Proc].Round
	if log := m.log(round); log.undecided == nil && !e.Verdict.Decides {
		log.undecided = &e
	}
	if round > 1 {
		m.checkLemma16(e, round-1)
	}
	if round > 2 {
		m.checkLemma18(e, round-1)
	}
}

// checkSkippedContest is for the moment when round r gets its contest. A rule
// that skips rounds may have gone against it already.
func (m *Monitor) checkSkippedContest(r int) {
	for _, id := range m.log(r).firstOf {
		if id != none {
			m.checkLemma17(m.op(id))
		}
	}
	if test := m.log(r + 1).undecided; test != nil {
		m.checkLemma18(*test, r)
	}
}

// checkLemma16 checks a pass in round r+1.
func (m *Monitor) checkLemma16(test sim.Event, r int) {
	zero, one := m.log(r).firstOf[sim.Zero], m.log(r).firstOf[sim.One]
	if zero != none && one != none {
		m.record(lemma16, Holding, ops{zero, one, test.Op}, "Round %d has both values, so %v did not have to decide in round %d.", r, test.Proc, r+1)
		return
	}
	if zero == none && one == none {
		if !test.Verdict.Decides {
			m.record(lemma16, Broken, ops{test.Op}, "Round %d had neither value, but %v did not decide in round %d.", r, test.Proc, r+1)
		}
		return
	}
	only := m.op(max(zero, one))
	if test.Verdict.Decides {
		m.record(lemma16, Holding, ops{only.ID, test.Op}, "Round %d had only %v, and %v decided in round %d.", r, only.Value.Pref, test.Proc, r+1)
	} else {
		m.record(lemma16, Broken, ops{only.ID, test.Op}, "Round %d had only %v, but %v did not decide in round %d.", r, only.Value.Pref, test.Proc, r+1)
	}
}

func (m *Monitor) checkLemma17(w sim.Op) {
	c, found := m.contest(w.Value.Round)
	if !found {
		return
	}
	first, coin := c.first, c.coin
	witnesses := ops{first.ID, w.ID}
	switch {
	case w.Value.Pref == first.Value.Pref:
		m.record(lemma17, Holding, witnesses, "%v's %v completed first, and %v's %v has the same value.", first.Proc, first.Value, w.Proc, w.Value)
	case c.differs:
		m.record(lemma17, Holding, witnesses, "%v's %v completed first, and it took %v's coin to allow %v.", first.Proc, first.Value, coin.Proc, w.Value)
	default:
		m.record(lemma17, Broken, witnesses, "%v's %v completed first, but %v began to write %v though no coin gave %v.",
			first.Proc, first.Value, w.Proc, w.Value, w.Value.Pref)
	}
}

// checkLemma18 checks a pass in round r+1.
func (m *Monitor) checkLemma18(test sim.Event, r int) {
	c, found := m.contest(r)
	if !found {
		return
	}
	first, coin := c.first, c.coin
	witnesses := ops{first.ID, test.Op}
	switch {
	case c.differs:
		m.record(lemma18, Holding, witnesses, "%v's coin for round %d differed from %v's %v, so %v did not have to decide in round %d.",
			coin.Proc, r, first.Proc, first.Value, test.Proc, r+1)
	case test.Verdict.Decides:
		m.record(lemma18, Holding, witnesses, "No coin for round %d differed from %v's %v, and %v decided in round %d.",
			r, first.Proc, first.Value, test.Proc, r+1)
	default:
		m.record(lemma18, Broken, witnesses, "No coin for round %d differed from %v's %v, but %v did not decide in round %d.",
			r, first.Proc, first.Value, test.Proc, r+1)
	}
}
