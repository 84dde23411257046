// Package linearize says whether the operations of a run can be put in one
// sequence that respects their intervals, shows such a sequence, and finds the
// writes that could come first in a round, as in the paper's appendix.
//
// No search is needed. A register has one writer, who never repeats a value, so
// its writes are in order already and each read belongs between the write that
// it returned and the next. Pending reads are left out, as are pending writes
// that nobody has read.
package linearize

import (
	"sort"

	"strongadversary/sim"
)

// Analysis follows a growing run and answers for any step from 0 to its length,
// at a cost that hardly depends on that length. The operations that it returns
// are as the run has them, so they may end after the step. Like the run, it is
// not safe for concurrent use.
type Analysis struct {
	run       *sim.Run
	followed  int // the last step taken in
	registers []register
	writes    map[sim.OpID]*write
	rounds    map[int][]*write // in order of invocation
	obstacle  Obstacle         // its Step is sim.Never while there is none
}

type register struct {
	initial, newest *write
	crashed         int // the step at which its owner did
}

// write is a write, or a register's initial value, with the reads that returned it.
type write struct {
	id         sim.OpID
	prev, next *write
	readers    []reader // in order of return
}

type reader struct {
	id          sim.OpID
	returned    int
	lastInvoked int // among this reader and those before it
}

// New returns an analysis of run. Every query first catches up with the run.
func New(run *sim.Run) *Analysis {
	a := &Analysis{
		run: run, followed: -1, obstacle: Obstacle{Step: sim.Never},
		writes: map[sim.OpID]*write{}, rounds: map[int][]*write{},
	}
	for range run.Config().Proposals {
		initial := &write{id: sim.InitialValue}
		a.registers = append(a.registers, register{initial, initial, sim.Never})
	}
	return a
}

func (a *Analysis) op(id sim.OpID) sim.Op { return a.run.Ops()[id] }

// catchUp stops at an obstacle, as no later step has a linearization either.
func (a *Analysis) catchUp() {
	for a.followed < a.run.Len() && a.obstacle.Step == sim.Never {
		a.followed++
		for _, e := range a.run.Events(a.followed) {
			switch {
			case e.Kind == sim.Invoked && e.Action == sim.Write:
				a.addWrite(e)
			case e.Kind == sim.Returned && e.Action == sim.Read:
				a.addRead(a.op(e.Op))
			case e.Kind == sim.Crashed:
				a.registers[e.Proc].crashed = a.followed
			}
		}
	}
}

func (a *Analysis) addWrite(e sim.Event) {
	r := &a.registers[e.Register]
	w := &write{id: e.Op, prev: r.newest}
	r.newest.next, r.newest = w, w
	a.writes[w.id] = w
	a.rounds[e.Value.Round] = append(a.rounds[e.Value.Round], w)
}

func (a *Analysis) addRead(read sim.Op) {
	if obstacle, found := a.obstacleAt(read); found {
		a.obstacle = obstacle
		return
	}
	w := a.source(read)
	w.readers = append(w.readers, reader{read.ID, read.Returned, max(read.Invoked, w.lastReadInvoked(read.Returned))})
}

func (a *Analysis) source(read sim.Op) *write {
	if read.Source == sim.InitialValue {
		return a.registers[read.Register].initial
	}
	return a.writes[read.Source]
}

// lastReadInvoked returns the last invocation among the reads that had returned
// w by a step, or 0.
func (w *write) lastReadInvoked(step int) int {
	if n := sort.Search(len(w.readers), func(i int) bool { return w.readers[i].returned > step }); n > 0 {
		return w.readers[n-1].lastInvoked
	}
	return 0
}

// earliest returns the step after which w's point must lie, in a linearization
// of the run up to step: w had begun, and so had all reads of the value before it.
func (a *Analysis) earliest(w *write, step int) int {
	return max(a.op(w.id).Invoked, w.prev.lastReadInvoked(step))
}

// deadline returns the step before which w's point must lie: it completed, or a
// read returned it. Until then, w can be left out.
func (a *Analysis) deadline(w *write) int {
	if len(w.readers) > 0 {
		return min(a.op(w.id).Returned, w.readers[0].returned)
	}
	return a.op(w.id).Returned
}

// hasRealPoints reports whether the kind of register fixes when operations take effect.
func (a *Analysis) hasRealPoints() bool {
	kind := a.run.Config().Registers
	return kind == sim.Atomic || kind == sim.Strong
}

// realPoint returns the step at which op takes effect on such a register.
func realPoint(op sim.Op) int { return min(op.Effect, op.Returned) }
