package linearize

import (
	"cmp"
	"math"
	"slices"

	"strongadversary/sim"
)

// Point is the moment at which an operation is linearized.
type Point struct {
	Op   sim.OpID
	Time float64 // in steps
}

// Points returns, in order of time, the part of one linearization of the run up
// to step whose operations touch the steps from to to. It is the same one for
// every such window, and there is none after an [Obstacle]. If first is among
// the [Analysis.Candidates] of its round, it comes before that round's other
// writes; [sim.NoWrite] asks for nothing.
//
// On atomic and strong registers the points are the real ones, on whole steps.
// On others each lies strictly inside its interval, as late as is easy to see,
// and so stays where it is as the run grows. Operations that share a time can
// go in either order.
func (a *Analysis) Points(step, from, to int, first sim.OpID) []Point {
	if _, blocked := a.Obstacle(step); blocked {
		return nil
	}
	l := layout{Analysis: a, step: step}
	l.favour(first)
	var points []Point
	for p := range sim.Proc(len(a.registers)) {
		for _, op := range a.run.OpsDuring(p, min(from, step), min(to, step)) {
			if time := l.time(op); time < float64(step+1) {
				points = append(points, Point{op.ID, time})
			}
		}
	}
	slices.SortStableFunc(points, func(p, q Point) int { return cmp.Compare(p.Time, q.Time) })
	return points
}

// layout places the operations of the run up to step. It gives those that it
// leaves out a time of step+1 or more.
type layout struct {
	*Analysis
	step         int
	favoured     *write
	favouredTime float64
}

const leftOut = sim.Never

// favour moves a candidate ahead of the other writes of its round. Where there
// is room it goes most of a step ahead, so that the order is plain to see.
func (l *layout) favour(id sim.OpID) {
	w := l.writes[id]
	if w == nil {
		return
	}
	round := l.op(id).Value.Round
	if !slices.Contains(l.Candidates(l.step, round), l.op(id)) {
		return
	}
	time := min(l.writeTime(w), float64(l.step)+0.5)
	for _, rival := range l.rounds[round] {
		if rivalTime := l.writeTime(rival); rivalTime < time {
			time = max(rivalTime-0.75, float64(l.earliest(w, l.step))+0.25)
		}
	}
	l.favoured, l.favouredTime = w, time
}

func (l *layout) time(op sim.Op) float64 {
	switch {
	case l.hasRealPoints():
		return float64(realPoint(op))
	case op.Action == sim.Write:
		return l.writeTime(l.writes[op.ID])
	case op.Returned > l.step:
		return leftOut
	}
	// A read goes in the last step that is open to it, midway between its neighbours there.
	source := l.source(op)
	end := min(float64(op.Returned), l.writeTime(source.next))
	start := max(math.Ceil(end)-1, l.writeTime(source))
	return (start + end) / 2
}

// writeTime puts a write half a step before its deadline. A step has only one
// response, so no two writes share a deadline.
func (l *layout) writeTime(w *write) float64 {
	switch {
	case w == nil:
		return leftOut
	case w == l.favoured:
		return l.favouredTime
	case w.id == sim.InitialValue:
		return 0
	case l.deadline(w) > l.step:
		return leftOut
	}
	return float64(l.deadline(w)) - 0.5
}
