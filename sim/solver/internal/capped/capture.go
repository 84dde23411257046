package capped

import (
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// Urgent returns a process whose next move in s is one that g makes at once.
func (g *Game) Urgent(s sim.State) (p sim.Proc, found bool) {
	for _, p := range g.awake {
		switch at := s.Process(p); {
		case at.Status != sim.Running:
		case at.Next == sim.Toss, at.Phase != sim.Open,
			at.Next == sim.Read && at.Reading() == p,
			at.Next == sim.Write && s.OldestReadable(p) == at.Value:
			return p, true
		}
	}
	return 0, false
}

// Settle makes the urgent moves in s, and returns the result for each way in
// which their coins can fall. All are equally likely, and have the same highest round.
func (g *Game) Settle(s sim.State) []sim.State {
	p, found := g.Urgent(s)
	if !found {
		return []sim.State{s}
	}
	var settled []sim.State
	options := s.Options(p)
	for i := range options.Len() {
		next, _, _ := s.Apply(options.At(i))
		settled = append(settled, g.Settle(next)...)
	}
	return settled
}

// Key returns the key of a state without urgent moves.
func (g *Game) Key(s sim.State) []byte { return g.appendKey(nil, g.capture(s)) }

func (g *Game) capture(s sim.State) *position {
	x := g.newPosition()
	x.ends = safety.EndsOf(s)
	for p := range s.N() {
		at, stored := s.Process(p), s.OldestReadable(p)
		proc := &x.procs[p]
		proc.stored, proc.newest, proc.last = stored, stored, at.Last
		if at.Next == sim.Write && at.Phase != sim.Waiting {
			proc.newest = at.Value
		}
		proc.stopped = at.Status != sim.Running || !slices.Contains(g.awake, p)
	}
	for p := range s.N() {
		if x.procs[p].reading() {
			g.capturePass(x, s, p)
		}
	}
	return x
}

func (g *Game) capturePass(x *position, s sim.State, p sim.Proc) {
	reader, seen := &x.procs[p], s.Process(p).Seen
	reader.at, reader.seen = len(seen), g.startPass(reader, int(p))
	for q, v := range seen {
		if q != int(p) {
			reader.seen = g.fold(reader, v)
		}
	}
	switch options, register := s.Options(p), &x.procs[reader.at]; {
	case options.Arbitrary():
		g.offerAnything(reader)
	case g.kind != sim.Atomic:
		for i := range options.Len() {
			if v := options.At(i).Value; g.kind != sim.Linearizable || v != register.newest || !register.writing() {
				reader.choices = with(reader.choices, g.fold(reader, v))
			}
		}
	}
	g.forget(x, int(p))
}
