package board

import "strongadversary/sim"

// mostPlanned is how many of an outcome's reads have room for an arrow.
const mostPlanned = 4

// traceSelection draws where a selected read came from, or who read a selected write.
func (b *Board) traceSelection() {
	p, o := b.Picture, &b.overlay
	if b.Lens.Kind != "op" && b.Lens.Kind != "step" {
		return
	}
	for i := range p.Bars {
		read := &p.Bars[i]
		_, selected := o.Lit[read.ID]
		_, fromSelected := o.Lit[read.Source]
		if read.Action == sim.Read && !read.Pending && (selected || fromSelected) {
			o.Traces = append(o.Traces, p.Trace(read, read.Source))
		}
	}
}

// tracePreviews draws, for each of a lane's controls, the writes that it would read from.
func (b *Board) tracePreviews(l lane) {
	p, o := b.Picture, &b.overlay
	if read := p.Bar(b.State.Process(l.proc).Op); read != nil {
		for _, m := range l.Previewed() {
			trace := p.Trace(read, l.Options.Source(m.Value))
			trace.Command = b.Command(m)
			o.Traces = append(o.Traces, trace)
		}
	}
	for _, out := range l.Outcomes {
		drawn := 0
		for _, r := range out.Reads {
			if drawn < mostPlanned && (r.Decisive || len(out.Reads) <= mostPlanned) {
				trace := p.PlannedTrace(l.proc, r.Register, r.Source, drawn)
				trace.Command = b.OutcomeCommand(out)
				o.Traces = append(o.Traces, trace)
				drawn++
			}
		}
	}
}
