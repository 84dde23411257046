package export

import (
	"math"
	"slices"

	"strongadversary/sim"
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
	place := func(p point) point { return point{8 + p.x*sampleScale, legendHeight/2 + p.y*sampleScale} }
	shapes := shapesOf(timeline.Drawing(&sample, timeline.Overlay{}), 0)
	for i := range shapes {
		s := &shapes[i]
		s.at, s.size, s.radius = place(s.at), point{s.size.x * sampleScale, s.size.y * sampleScale}, s.radius*sampleScale
		for _, line := range s.lines {
			for j := range line {
				line[j] = place(line[j])
			}
		}
		if s.kind == "text" {
			s.paint = labelPaint
		}
	}
	caption := shape{kind: "text", at: point{captionX, legendHeight / 2}, text: meaning, paint: captionPaint}
	return panel{math.Ceil(captionX + textWidth(meaning, captionPaint) + 4), append(shapes, caption)}
}
