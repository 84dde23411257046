package capped

import (
	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// canCommit reports whether p has a write to commit. That of a process that has
// stopped never completes, but a linearizable read can still return it.
func (g *Game) canCommit(p *process) bool {
	return p.writing() && (!p.stopped || g.kind == sim.Linearizable)
}

// commit makes q's pending write the stored one, and starts q's next pass.
func (g *Game) commit(x *position, q int) {
	writer := &x.procs[q]
	writer.stored = writer.newest
	g.tellReaders(x, q, g.kind == sim.Linearizable)
	if !writer.stopped {
		g.openRead(x, q, after(q, -1), g.startPass(writer, q))
	}
}

// invoke starts q's write of v.
func (g *Game) invoke(x *position, q int, v sim.Value) {
	writer := &x.procs[q]
	if writer.newest = v; v.Pref != sim.Bot {
		writer.last = v.Pref
	}
	g.tellReaders(x, q, g.kind == sim.Regular || g.kind == sim.Safe)
}

// tellReaders brings the passes up to date with a change to q's register. If
// readable is set, the open reads of it can now return its newest value.
func (g *Game) tellReaders(x *position, q int, readable bool) {
	for p := range x.procs {
		if reader := &x.procs[p]; p != q && reader.reading() && reader.at <= q {
			if readable && reader.at == q {
				g.offerNewest(x, reader)
			}
			g.forget(x, p)
		}
	}
}

// after returns the register that p reads after q, leaving out its own.
func after(p, q int) int {
	if q+1 == p {
		return q + 2
	}
	return q + 1
}

func (g *Game) startPass(reader *process, p int) rule.Digest {
	return g.digests.Start(p, rule.Pref(reader.stored.Pref), rule.Pref(reader.last))
}

// fold returns the digest after the open read returns v.
func (g *Game) fold(reader *process, v sim.Value) rule.Digest {
	return g.digests.Read(reader.seen, rule.Pref(v.Pref), v.Round-reader.stored.Round)
}

// openRead invokes p's read of q, after reads that have come to seen.
func (g *Game) openRead(x *position, p, q int, seen rule.Digest) {
	reader := &x.procs[p]
	reader.endPass()
	reader.at, reader.seen = q, seen
	if q == g.n { // a process that is alone has nothing to read
		reader.choices = with(reader.choices, seen)
		return
	}
	if g.kind != sim.Atomic {
		reader.choices = with(reader.choices, g.fold(reader, x.procs[q].stored))
		if g.kind != sim.Linearizable && x.procs[q].writing() {
			g.offerNewest(x, reader)
		}
	}
	g.forget(x, p)
}

// offerNewest lets an open read overlap the newest write of its register.
func (g *Game) offerNewest(x *position, reader *process) {
	if g.kind == sim.Safe {
		g.offerAnything(reader)
	} else {
		reader.choices = with(reader.choices, g.fold(reader, x.procs[reader.at].newest))
	}
}

func (g *Game) offerAnything(reader *process) {
	reader.choices = reader.choices[:0]
	for pref := range sim.Bot + 1 {
		reader.choices = with(reader.choices, g.fold(reader, sim.Value{Pref: pref, Round: reader.stored.Round}))
	}
}

// finishRead lets p's open read yield d, and takes p on to its next read or
// through the end of its pass. It reports whether that used the coin.
func (g *Game) finishRead(x *position, p int, d rule.Digest, coin sim.Pref) (flipped bool) {
	reader := &x.procs[p]
	if q := after(p, reader.at); q < g.n {
		g.openRead(x, p, q, d)
		return false
	}
	reader.endPass()
	o := g.digests.Outcome(d)
	switch round := reader.stored.Round + o.Rise; o.Verb {
	case rule.Write:
		g.invoke(x, p, sim.Value{Pref: sim.Pref(o.Pref), Round: round})
	case rule.Flip:
		g.invoke(x, p, sim.Value{Pref: coin, Round: round})
	case rule.Decide:
		reader.stopped, x.ends = true, x.ends|safety.Decisions(sim.Pref(o.Pref))
	case rule.Stop:
		reader.stopped, x.ends = true, x.ends|safety.Fault
	}
	return o.Verb == rule.Flip
}
