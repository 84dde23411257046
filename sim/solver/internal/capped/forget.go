package capped

import (
	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// forget drops from p's pass what the registers still to be read will override,
// and the rounds of old choices.
func (g *Game) forget(x *position, p int) {
	if g.kind == sim.Safe {
		return
	}
	reader := &x.procs[p]
	mine, register := reader.stored.Round, &x.procs[reader.at]
	later := 0 // some read after the open one will lead by this much
	for q := reader.at + 1; q < g.n; q++ {
		later = max(later, x.procs[q].stored.Round-mine)
	}
	next := register.newest.Round - mine // and so will any result of the open one that is no choice yet
	if g.kind == sim.Atomic {
		next = register.stored.Round - mine
	}
	if reader.at != after(p, -1) {
		reader.seen = g.expect(reader.seen, max(later, next))
	}

	kept := reader.choices[:0] // never longer than what has been consumed
	for _, d := range reader.choices {
		d = g.expect(d, later)
		if lead := int(d.Ahead); lead > later && lead >= g.limit && lead <= next-g.limit {
			reader.old = with(reader.old, rule.Digest{State: d.State})
		} else {
			kept = with(kept, d)
		}
	}
	if later > max(g.limit, next-g.limit) {
		for _, d := range reader.old {
			kept = with(kept, g.expect(rule.Digest{State: d.State, Ahead: int32(g.limit)}, later))
		}
		reader.old = reader.old[:0]
	}
	reader.choices = kept
}

// expect is [rule.Digester.Expect] for a lead whose round is in use. It gives the
// same whether or not distances are capped, and brings in no other round.
func (g *Game) expect(d rule.Digest, lead int) rule.Digest {
	switch {
	case lead <= int(d.Ahead):
		return d
	case d.Ahead == 0:
		d = g.digests.Expect(d, min(lead, g.limit))
	default:
		d = g.digests.Expect(d, lead)
	}
	if d.Ahead > 0 {
		d.Ahead = int32(lead)
	}
	return d
}
