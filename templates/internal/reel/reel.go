// Package reel draws every step of a run ahead of time, for pages that have no
// game behind them: the home page and the one-file demo. Each piece is in the
// page once, with the steps at which it shows. static/js/reel.js only shows and hides.
package reel

import (
	"context"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/sim"
	"strongadversary/templates/internal/timeline"
)

// Reel is the steps First to Last of a run. Its cost grows with the square of their number.
type Reel struct {
	Run         *sim.Run
	First, Last int
	At          int // the step that shows without a script
}

// piece is markup that shows at the steps from to to.
type piece struct {
	markup   string
	from, to int
}

// track is a layer of pieces, in the order in which they first show.
type track struct {
	pieces []*piece
	latest map[string]*piece
}

// add shows c at a step, by prolonging the same piece of the step before if there is one.
func (t *track) add(step int, c templ.Component) {
	var markup strings.Builder
	c.Render(context.Background(), &markup) // a Builder cannot fail
	if p := t.latest[markup.String()]; p != nil && p.to >= step-1 {
		p.to = step
		return
	}
	if t.latest == nil {
		t.latest = map[string]*piece{}
	}
	p := &piece{markup.String(), step, step}
	t.pieces, t.latest[p.markup] = append(t.pieces, p), p
}

// film is a reel's timeline.
type film struct {
	last      *timeline.Picture
	widths    []int // by step, from the first
	layers    [5]track
	registers track
}

func (r Reel) picture(step int, state sim.State) *timeline.Picture {
	laneHeight := 60
	if state.N() > 5 {
		laneHeight = 42
	}
	return timeline.Layout(r.Run, state, timeline.Window{From: max(r.First-1, 0), To: step, Step: step, LaneHeight: laneHeight})
}

func (r Reel) film() *film {
	f := &film{last: r.picture(r.Last, r.Run.StateAt(r.Last))}
	for step := r.First; step <= r.Last; step++ {
		state := r.Run.StateAt(step)
		p := r.picture(step, state)
		// Steps widen when rounds gain a digit, which moves the left edge.
		shift := f.last.Left - p.Left
		f.widths = append(f.widths, p.Right-p.Left)
		for layer, pieces := range p.Pieces(r.Run, f.last.Right) {
			for _, c := range pieces {
				f.layers[layer].add(step, shifted(shift, c))
			}
		}
		for lane := range state.N() {
			f.registers.add(step, register(p.Y(lane), state.Register(lane)))
		}
	}
	return f
}

// During returns the attributes of an element that shows at the steps from to to.
func (r Reel) During(from, to int) templ.OrderedAttributes {
	return templ.OrderedAttributes{{Key: "data-from", Value: from}, {Key: "data-to", Value: to}, {Key: "data-on", Value: from <= r.At && r.At <= to}}
}
