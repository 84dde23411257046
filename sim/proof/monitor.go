package proof

import "strongadversary/sim"

// Monitor follows a growing run and answers for any step from 0 to its length,
// at a cost that hardly depends on that length. The operations that it returns
// are as the run has them, so they may end after the step. Like the run, it is
// not safe for concurrent use.
type Monitor struct {
	run       *sim.Run
	followed  int // the last step taken in
	instances [claims][]instance

	rounds   []*roundLog
	newest   [][2]sim.OpID              // each process's last write of 0 and of 1
	written  [sim.MaxProcesses]sim.OpID // each process's last write of any kind
	unbroken [2]int                     // each value appears in all rounds from 1 to this
	decided  []decision
	escapes  []int // the step of the first differing coin of round 2, 3, …
}

// none stands for an operation that has not happened.
const none = sim.NoWrite

// NewMonitor returns a monitor of run. Every query first catches up with the run.
func NewMonitor(run *sim.Run) *Monitor {
	m := &Monitor{run: run, followed: -1}
	for range run.Config().Proposals {
		m.newest = append(m.newest, [2]sim.OpID{none, none})
	}
	return m
}

func (m *Monitor) op(id sim.OpID) sim.Op { return m.run.Ops()[id] }

func (m *Monitor) catchUp() {
	for m.followed < m.run.Len() {
		m.followed++
		for _, e := range m.run.Events(m.followed) {
			m.follow(e)
		}
	}
}

func (m *Monitor) follow(e sim.Event) {
	switch {
	case e.Kind == sim.Invoked && e.Action == sim.Write:
		m.logWrite(e)
		m.checkWrite(m.op(e.Op))
	case e.Kind == sim.Returned && e.Action == sim.Write:
		if log := m.log(e.Value.Round); log.firstCompleted == none {
			log.firstCompleted = e.Op
			m.checkSkippedContest(e.Value.Round + 1)
		}
	case e.Kind == sim.Tossed:
		m.logCoin(e)
	case e.Kind == sim.Judged:
		m.checkProgress(e)
		m.checkTest(e)
	case e.Kind == sim.Decided:
		m.checkDecision(decision{e.Proc, e.Value, m.written[e.Proc]})
	}
}

func (m *Monitor) logWrite(e sim.Event) {
	pref, log := e.Value.Pref, m.log(e.Value.Round)
	log.writes = append(log.writes, e.Op)
	m.written[e.Proc] = e.Op
	if pref == sim.Bot {
		return
	}
	m.newest[e.Proc][pref] = e.Op
	if log.firstOf[pref] == none {
		log.firstOf[pref] = e.Op
	}
	for m.log(m.unbroken[pref] + 1).firstOf[pref] != none {
		m.unbroken[pref]++
	}
}

func (m *Monitor) logCoin(e sim.Event) {
	r := e.Value.Round
	m.log(r).coins = append(m.log(r).coins, Coin{e.Proc, e.Value.Pref, m.followed})
	if c, _ := m.contest(r); c.differs && r == firstFlipRound+len(m.escapes) {
		m.escapes = append(m.escapes, m.followed)
	}
}
