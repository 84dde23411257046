package timeline

import (
	"slices"

	"strongadversary/sim"
)

// Cause is an arrow from a write to a finished read that returned its value.
type Cause struct {
	Arrow
	Read *Bar
	Old  bool // the read missed a newer write
}

// Causes returns the arrows that are always drawn: those of the latest pass,
// and those of every old value.
func (p *Picture) Causes(run *sim.Run) (causes []Cause) {
	finished := func(b *Bar) bool { return b.Action == sim.Read && !b.Open && !b.Pending }
	var last *Bar
	for i := range p.Bars {
		if b := &p.Bars[i]; finished(b) && (last == nil || b.Returned > last.Returned) {
			last = b
		}
	}
	if last == nil {
		return nil
	}
	// A lane's bars are in order, and a pass reads every register from the first.
	end := slices.IndexFunc(p.Bars, func(b Bar) bool { return b.ID == last.ID })
	for i := range p.Bars {
		b := &p.Bars[i]
		if !finished(b) || b.Source == sim.NoWrite {
			continue
		}
		latest := p.To == p.Step && b.Proc == last.Proc && i <= end && end-i <= int(last.Register)
		if old := !p.Instant && missed(run, b.Op); old || latest {
			causes = append(causes, Cause{p.arrow(p.Bar(b.Source), b.Op, p.landing(b)), b, old})
		}
	}
	return causes
}

func missed(run *sim.Run, read sim.Op) bool {
	return slices.ContainsFunc(run.OpsDuring(read.Register, read.Invoked, read.Returned), func(op sim.Op) bool {
		return op.Action == sim.Write && op.ID > read.Source && op.Invoked < read.Returned
	})
}
