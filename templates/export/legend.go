package export

import (
	"math"
	"slices"

	"strongadversary/sim"
	"strongadversary/templates/internal/shape"
	"strongadversary/templates/internal/timeline"
)

const (
	legendHeight = 28
	// sampleScale shrinks the board's own symbols to the size of a caption.
	sampleScale = 0.6
)

// newLegend explains the symbols that occur in pictures, in lines of a width.
func newLegend(pictures []*timeline.Picture, width float64) []strip {
	var bars []timeline.Bar
	var marks []timeline.Mark
	for _, p := range pictures {
		bars, marks = append(bars, p.Bars...), append(marks, p.Marks...)
	}
	lines := []strip{{height: legendHeight}}
	add := func(meaning string, sample timeline.Picture) {
		entry := legendEntry(meaning, sample)
		if lines[len(lines)-1].width()+entry.width > width {
			lines = append(lines, strip{height: legendHeight})
		}
		last := &lines[len(lines)-1]
		last.panels = append(last.panels, entry)
	}
	addBar := func(meaning string, sample timeline.Bar, like func(timeline.Bar) bool) {
		if sample.X2 = 44; slices.ContainsFunc(bars, like) {
			add(meaning, timeline.Picture{Bars: []timeline.Bar{sample}, Instant: pictures[0].Instant})
		}
	}
	addMark := func(meaning string, kind sim.EventKind) {
		if i := slices.IndexFunc(marks, func(m timeline.Mark) bool { return m.Kind == kind }); i >= 0 {
			add(meaning, timeline.Picture{Marks: []timeline.Mark{{Event: marks[i].Event, X: 30}}})
		}
	}
	write, read := sim.Op{Action: sim.Write}, sim.Op{Action: sim.Read}
	addBar("write of (value, round)", timeline.Bar{Op: write, Known: true}, func(b timeline.Bar) bool { return b.Action == sim.Write })
	addBar("read", timeline.Bar{Op: read, Known: true}, func(b timeline.Bar) bool { return b.Action == sim.Read })
	addBar("unfinished", timeline.Bar{Op: read, Pending: true}, func(b timeline.Bar) bool { return b.Pending })
	addBar("takes effect", timeline.Bar{Op: read, Known: true, EffectX: 22}, func(b timeline.Bar) bool { return b.EffectX != 0 })
	addBar("⊥ is no value", timeline.Bar{Op: sim.Op{Value: sim.Value{Pref: sim.Bot}}, Known: true},
		func(b timeline.Bar) bool { return b.Known && b.Value.Pref == sim.Bot })
	addMark("coin flip", sim.Tossed)
	addMark("crash", sim.Crashed)
	return lines
}

// legendEntry captions a picture of one symbol, which lies along y = 0.
func legendEntry(meaning string, sample timeline.Picture) panel {
	const captionX = 44
	sample.Window = timeline.Window{To: -1} // no ruler
	place := func(p shape.Point) shape.Point {
		return shape.Point{X: 8 + p.X*sampleScale, Y: legendHeight/2 + p.Y*sampleScale}
	}
	shapes := shape.Of(timeline.Drawing(&sample, timeline.Overlay{}), 0)
	for i := range shapes {
		s := &shapes[i]
		s.At, s.Size, s.Radius = place(s.At), shape.Point{X: s.Size.X * sampleScale, Y: s.Size.Y * sampleScale}, s.Radius*sampleScale
		for _, line := range s.Lines {
			for j := range line {
				line[j] = place(line[j])
			}
		}
		if s.Kind == "text" {
			s.Paint = shape.LabelPaint
		}
	}
	caption := shape.Shape{Kind: "text", At: shape.Point{X: captionX, Y: legendHeight / 2}, Text: meaning, Paint: shape.CaptionPaint}
	return panel{math.Ceil(captionX + textWidth(meaning, shape.CaptionPaint) + 4), append(shapes, caption)}
}
