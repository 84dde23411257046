package timeline

import (
	"fmt"

	"strongadversary/sim"
)

// Trace shows why a read may return a value: an arrow from the write that it
// comes from, over the stretch in which the read overlaps a write.
type Trace struct {
	Command string // set if it is shown only while that command's control is pointed at
	Arrow          // empty if no write has the value
	Source  *Bar
	Overlap Box
}

// Arrow is a pair of SVG paths.
type Arrow struct{ Line, Head string }

// Box is a rectangle.
type Box struct{ X, Y, Width, Height int }

// Bar returns an operation's bar, or nil if it is not in the picture.
func (p *Picture) Bar(id sim.OpID) *Bar {
	for i := range p.Bars {
		if p.Bars[i].ID == id {
			return &p.Bars[i]
		}
	}
	return nil
}

// Trace returns the trace of a read in the picture to a source.
func (p *Picture) Trace(read *Bar, source sim.OpID) Trace {
	t := Trace{Source: p.Bar(source)}
	from, to := p.Right, p.Left
	for _, b := range p.Bars {
		if b.Action == sim.Write && b.Proc == read.Register && b.Returned > read.Invoked && b.Invoked < read.Returned {
			from, to = min(from, max(b.X1, read.X1)), max(to, min(b.X2, read.X2))
		}
	}
	if from < to && !p.Instant {
		top, bottom := min(p.Y(read.Register), read.Y), max(p.Y(read.Register), read.Y)
		t.Overlap = Box{from, top - p.LaneHeight/2, to - from, bottom - top + p.LaneHeight}
	}
	if source != sim.NoWrite {
		t.Arrow = p.arrow(t.Source, read.Op, p.landing(read))
	}
	return t
}

// PlannedTrace returns the trace of the nth of some reads that reader has yet to make.
func (p *Picture) PlannedTrace(reader, register sim.Proc, source sim.OpID, nth int) Trace {
	t := Trace{Source: p.Bar(source)}
	if source != sim.NoWrite {
		t.Arrow = p.arrow(t.Source, sim.Op{Proc: reader, Register: register}, p.X(p.To)+20+24*nth)
	}
	return t
}

// landing is where an arrow meets a read: at its end, which is when it learns the value.
func (p *Picture) landing(read *Bar) int {
	if p.Instant && !read.Open {
		return read.X2 + 1
	}
	return min(read.X2-10, p.X(p.To)+6)
}

// arrow runs between the lanes, where there are no labels, and ends at x2.
// A source that is out of the picture, or the initial value, enters from the
// left edge.
func (p *Picture) arrow(source *Bar, read sim.Op, x2 int) Arrow {
	corner := min((p.LaneHeight-BarHeight)/4, 6)
	leave, enter := 1, 1 // downwards
	switch {
	case read.Register > read.Proc:
		leave, enter = -1, -1
	case read.Register == read.Proc:
		enter = -1
	}
	edge := BarHeight/2 + 1
	y1, y2 := p.Y(read.Register)+leave*edge, p.Y(read.Proc)-enter*edge
	gutter := y1 + leave*corner
	if leave != enter {
		gutter += corner
	}
	start := fmt.Sprintf("M%d %d", p.Left, gutter)
	if source != nil {
		x1 := min(source.X2-10, x2-2*corner-8)
		x1 = max(x1, min(source.X1+4, x2-2*corner))
		if p.Instant {
			x1 = min(source.X2+1, x2-2*corner)
		}
		start = fmt.Sprintf("M%d %dV%dq0 %d %d %d", x1, y1, gutter-leave*corner, leave*corner, corner, leave*corner)
	}
	return Arrow{
		Line: start + fmt.Sprintf("H%dq%d 0 %d %dV%d", x2-corner, corner, corner, enter*corner, y2),
		Head: fmt.Sprintf("M%d %dl4 %dl4 %d", x2-4, y2-enter*5, enter*5, -enter*5),
	}
}
