// Package timeline draws a window of a run: one lane per process, time to the
// right, an operation as a bar. Layout does the geometry, in pixels at normal
// size, for every format that shows it.
package timeline

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"strongadversary/sim"
)

// Measures that the stylesheet shares.
const (
	RulerHeight = 24
	BarHeight   = 32
	CoinRadius  = 13
	CharWidth   = 7.3 // of the 12 px monospace font of labels
)

const (
	margin = 14
	// tail is the room after the last step for a decision or an open bar's label.
	tail = 116
	// labelSpan keeps a long bar's label near its end, where the action is.
	labelSpan = 5
)

// Window picks what to draw: the steps From to To of a run as it stood at Step.
type Window struct {
	From, To, Step int
	LaneHeight     int
}

// Picture is a laid-out window. Its x coordinates do not depend on the window,
// so a bar stays where it is as the window slides.
type Picture struct {
	Window
	Lanes       int
	Pitch       int  // width of a step
	Left, Right int  // the edges
	Instant     bool // atomic registers: an operation is a point after a waiting line
	Bars        []Bar
	Marks       []Mark
}

// Bar is an operation.
type Bar struct {
	sim.Op
	X1, X2, Y int  // Y is its middle; an Open bar ends at the picture's edge
	Open      bool // it goes on past the window or has not returned
	Pending   bool // it has not returned
	Abandoned bool // its process crashed in it
	Known     bool // its Value is to be shown
	EffectX   int  // on strong registers, or 0
	Label     []string
	LabelX    int // the label's middle
}

// Mark is a flip, a decision, a fault or a crash.
type Mark struct {
	sim.Event
	Step int
	X, Y int // the middle of a coin or crash; the left of a decision or fault
}

// X returns where a step is.
func (p *Picture) X(step int) int { return margin + step*p.Pitch }

// Y returns the middle of a lane.
func (p *Picture) Y(lane sim.Proc) int { return RulerHeight + int(lane)*p.LaneHeight + p.LaneHeight/2 }

// Height returns the picture's height.
func (p *Picture) Height() int { return RulerHeight + p.Lanes*p.LaneHeight }

// Layout places a window of run, whose state at w.Step is given.
func Layout(run *sim.Run, state sim.State, w Window) *Picture {
	// Every operation lasts a step or more, so a step as wide as a value is enough for any label.
	digits := len(strconv.Itoa(state.TopRound() + 1))
	p := &Picture{Window: w, Lanes: int(state.N()), Pitch: 45 + 7*digits, Instant: state.Config().Registers == sim.Atomic}
	p.Left, p.Right = p.X(w.From)-margin, p.X(w.To)+tail+7*(digits-1)

	crashes := map[sim.Proc]int{}
	for step := max(w.From, 1); step <= w.To; step++ {
		for _, e := range run.Events(step) {
			mark := Mark{Event: e, Step: step, X: p.X(step), Y: p.Y(e.Proc)}
			switch {
			case e.Kind == sim.Tossed && step > w.From:
				mark.X -= CoinRadius + 2 // its lane is idle before it
			case e.Kind == sim.Decided, e.Kind == sim.Faulted:
				mark.X += 8
			case e.Kind == sim.Crashed:
				crashes[e.Proc] = step
			default:
				continue
			}
			p.Marks = append(p.Marks, mark)
		}
	}
	atEnd := state
	if w.To != w.Step {
		atEnd = run.StateAt(w.To)
	}
	for lane := range state.N() {
		crash, found := crashes[lane]
		if !found && atEnd.Process(lane).Status == sim.Running {
			crash = sim.Never
		}
		for _, op := range run.OpsDuring(lane, w.From+1, w.To) {
			p.place(op, crash)
		}
	}
	return p
}

// place adds a bar. crash is the step at which its process crashed, which is 0
// if that was before the window.
func (p *Picture) place(op sim.Op, crash int) {
	b := Bar{Op: op, Y: p.Y(op.Proc), Pending: op.Returned > p.Step, Open: op.Returned > p.To}
	b.Known = op.Action == sim.Write || !b.Pending
	b.Abandoned = b.Pending && crash <= p.To
	b.X1, b.X2 = max(p.X(op.Invoked)+1, p.Left-margin), p.Right
	if !b.Open {
		b.X2 = p.X(op.Returned) - 1
	}
	left, right := max(b.X1, p.Left), b.X2
	if b.Abandoned && op.Action == sim.Read {
		if crash <= p.From {
			return
		}
		b.X2, b.Open = p.X(crash)-1, false
		right = b.X2 - 8
	} else if b.Open {
		left = p.X(p.To) + 4 // clear of the cursor's line
		if crash == p.To {
			left += CoinRadius // a crashed write stays open for ever: label it after the cross
		}
	}
	if op.Effect <= p.To && op.Effect >= p.From {
		b.EffectX = p.X(op.Effect)
	}
	left = max(left, right-labelSpan*p.Pitch)
	b.Label, b.LabelX = b.label(right-left, p.Instant), (left+right)/2
	p.Bars = append(p.Bars, b)
}

// label returns the fullest wording that fits a width, on one line or two.
func (b Bar) label(width int, instant bool) []string {
	value, register := b.Value.String(), "R["+b.Register.String()+"]"
	var wordings [][]string
	switch {
	case b.Action == sim.Read && b.Known:
		wordings = [][]string{{register + "→" + value}, {register, value}}
	case b.Action == sim.Read:
		wordings = [][]string{{register + "→?"}, {register}}
	case b.Abandoned:
		wordings = [][]string{{"stuck " + value}, {value}}
	case b.Pending && instant:
		wordings = [][]string{{"to write " + value}, {value}}
	case b.Pending:
		wordings = [][]string{{"writing " + value}, {value}}
	default:
		wordings = [][]string{{"write " + value}, {value}}
	}
	if i := slices.IndexFunc(wordings, func(lines []string) bool { return TextWidth(lines)+10 <= width }); i >= 0 {
		return wordings[i]
	}
	return wordings[len(wordings)-1]
}

// TextWidth returns the width of a label.
func TextWidth(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, int(float64(utf8.RuneCountInString(line))*CharWidth))
	}
	return width
}
