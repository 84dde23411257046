package sim

import (
	"math"
	"sort"
)

// Never is the step of something that has not happened. It is later than every
// step, so "op.Returned <= step" asks whether op had returned by then.
const Never = math.MaxInt32

// Op is a read or write as an interval of steps. Within a step a response comes
// before an invocation, so a precedes b exactly when a.Returned <= b.Invoked.
type Op struct {
	ID       OpID
	Proc     Proc
	Action   Action
	Register Proc
	Line     int
	Value    Value // of a read, known from its Effect or its return
	Source   OpID  // likewise
	Invoked  int
	Effect   int // on Strong registers
	Returned int
}

// checkpointEvery bounds the replay behind StateAt, and keeps a long run from
// holding a state for every step.
const checkpointEvery = 16

// Run is the record of a game. Step 0 is the start, and step k follows move k.
// It only grows, and its slices are shared with callers: do not change them.
type Run struct {
	moves       []Move
	events      [][]Event
	ops         []Op
	lanes       [][]OpID
	checkpoints []State
	last        State
}

// NewRun plays moves from the start. If one is illegal, it returns the run up
// to there with the reason.
func NewRun(config Config, moves ...Move) (*Run, error) {
	start, events, err := New(config)
	if err != nil {
		return nil, err
	}
	r := &Run{lanes: make([][]OpID, start.N())}
	r.record(start, events)
	for _, m := range moves {
		if err := r.Play(m); err != nil {
			return r, err
		}
	}
	return r, nil
}

// Play adds m at the end of the run, or says why it is illegal.
func (r *Run) Play(m Move) error {
	next, events, err := r.last.Apply(m)
	if err != nil {
		return err
	}
	r.moves = append(r.moves, m)
	r.record(next, events)
	return nil
}

func (r *Run) record(s State, events []Event) {
	step := r.Len()
	r.last, r.events = s, append(r.events, events)
	if step%checkpointEvery == 0 {
		r.checkpoints = append(r.checkpoints, s)
	}
	for _, e := range events {
		switch e.Kind {
		case Invoked:
			r.lanes[e.Proc] = append(r.lanes[e.Proc], e.Op)
			r.ops = append(r.ops, Op{
				ID: e.Op, Proc: e.Proc, Action: e.Action, Register: e.Register, Line: e.Line, Value: e.Value,
				Source: NoWrite, Invoked: step, Effect: Never, Returned: Never,
			})
		case TookEffect, Returned:
			op := &r.ops[e.Op]
			if e.Kind == Returned {
				op.Returned = step
			} else {
				op.Effect = step
			}
			if e.Action == Read {
				op.Value, op.Source = e.Value, e.Source
			}
		}
	}
}

// Config returns the rules of the run.
func (r *Run) Config() Config { return r.last.Config() }

// Len returns the number of moves, which is also the last step.
func (r *Run) Len() int { return len(r.moves) }

// Moves returns the moves in order.
func (r *Run) Moves() []Move { return r.moves[:len(r.moves):len(r.moves)] }

// Events returns what happened at a step, for 0 ≤ step ≤ Len.
func (r *Run) Events(step int) []Event { return r.events[step] }

// Ops returns all operations, indexed by OpID.
func (r *Run) Ops() []Op { return r.ops }

// OpsDuring returns, in order, p's operations that touch the steps from to to.
func (r *Run) OpsDuring(p Proc, from, to int) []Op {
	lane := r.lanes[p]
	first := sort.Search(len(lane), func(i int) bool { return r.ops[lane[i]].Returned >= from })
	var ops []Op
	for _, id := range lane[first:] {
		if r.ops[id].Invoked > to {
			break
		}
		ops = append(ops, r.ops[id])
	}
	return ops
}

// StateAt returns the position at a step, for 0 ≤ step ≤ Len.
func (r *Run) StateAt(step int) State {
	if step == r.Len() {
		return r.last
	}
	s := r.checkpoints[step/checkpointEvery]
	for _, m := range r.moves[step-step%checkpointEvery : step] {
		s, _, _ = s.Apply(m) // it was legal when recorded
	}
	return s
}
