package reel

import (
	"fmt"
	"slices"
	"testing"

	"github.com/a-h/templ"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/templates/internal/shape"
	"strongadversary/templates/internal/timeline"
)

// painted lists a drawing's shapes in no order, each cut off at the edge of what a step needs.
func painted(drawing templ.Component, left, width int) (shapes []string) {
	for _, s := range shape.Of(drawing, left) {
		s.Size.X = min(s.Size.X, float64(width)-s.At.X)
		for _, line := range s.Lines {
			for i := range line {
				line[i].X = min(line[i].X, float64(width))
			}
		}
		shapes = append(shapes, fmt.Sprint(s))
	}
	slices.Sort(shapes)
	return shapes
}

func TestEachStepShowsWhatTheTimelineDrawsThen(t *testing.T) {
	long := simtest.Endless(2, 140).Run()
	gain := 0 // the step at which rounds gain a digit, and every step widens
	for long.StateAt(gain).TopRound() < 9 {
		gain++
	}
	reels := []Reel{{Run: long, First: gain - 4, Last: gain + 3}}
	for _, kind := range []sim.RegisterKind{sim.Atomic, sim.Strong, sim.Regular} {
		for run := range simtest.Runs(kind, sim.Paper, 3, 20) {
			reels = append(reels, Reel{Run: run, Last: run.Len()})
		}
	}
	for _, r := range reels {
		f := r.film()
		for step := r.First; step <= r.Last; step++ {
			var shown []templ.Component
			for _, layer := range f.layers[:4] { // the last is only motion
				for _, p := range layer.pieces {
					if p.from <= step && step <= p.to {
						shown = append(shown, templ.Raw(p.markup))
					}
				}
			}
			p, width := r.picture(step, r.Run.StateAt(step)), f.widths[step-r.First]
			got, want := painted(templ.Join(shown...), f.last.Left, width), painted(timeline.Drawing(p, timeline.Overlay{}), p.Left, width)
			if len(want) == 0 || !slices.Equal(got, want) {
				t.Fatalf("step %d of %s shows\n%v\nwant\n%v", step, simtest.Link(r.Run, r.Last), got, want)
			}
		}
	}
}
