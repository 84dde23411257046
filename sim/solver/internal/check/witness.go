package check

import (
	"bytes"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/packed"
)

// read is a read of another process's register, placed at a position of a path.
type read struct {
	time  int
	value packed.Value
}

// witness turns a path into moves of sim.
func (g *game) witness(path []*packed.Position) []sim.Move {
	steps := make([]step, len(path)-1)
	for t := range steps {
		steps[t] = g.stepBetween(path[t], path[t+1])
	}
	r := replay{state: g.start}
	var reads [sim.MaxProcesses][]read // those still to come in each pass
	// begin starts p on its pass at time t, if the path goes on to finish that pass.
	begin := func(p, t int) bool {
		length := slices.IndexFunc(steps[t:], func(st step) bool { return st.proc == p })
		if length < 0 || steps[t+length].commit {
			return false
		}
		reads[p] = g.planReads(path[:t+length+1], p, t, steps[t+length].end)
		r.beginPass(sim.Proc(p))
		return true
	}
	for p := range g.origin.N {
		begin(p, 0)
	}
	for t, st := range steps {
		for p := range g.origin.N {
			for ; len(reads[p]) > 0 && reads[p][0].time == t; reads[p] = reads[p][1:] {
				r.read(sim.Proc(p), reads[p][0].value.Unpack())
			}
		}
		p := sim.Proc(st.proc)
		switch {
		case !st.commit:
			r.endPass(p, path[t+1].Registers[p].Newest.Pref())
		case !begin(st.proc, t+1) && g.costs.commit > 0:
			r.step(p)
		}
	}
	return r.moves
}

// stepBetween returns the cheapest step from x to y.
func (g *game) stepBetween(x, y *packed.Position) step {
	var next packed.Position
	want, best := y.AppendKey(nil), step{moves: -1}
	for st := range g.steps(x, &next) {
		if bytes.Equal(next.AppendKey(nil), want) && (best.moves < 0 || st.moves < best.moves) {
			best = st
		}
	}
	return best
}

// planReads finds reads by which p's pass, begun at time from, has the digest
// end by the last position of path. The search has shown that there are some.
func (g *game) planReads(path []*packed.Position, p, from int, end packed.Digest) []read {
	type point struct {
		time int
		d    packed.Digest
	}
	var reads []read
	tried := map[point]bool{}
	var search func(t int, d packed.Digest) bool
	try := func(t int, d packed.Digest, v packed.Value) bool {
		found := search(t, path[t].Fold(p, d, v))
		if found {
			reads = append(reads, read{t, v})
		}
		return found
	}
	search = func(t int, d packed.Digest) bool {
		if t == len(path) {
			return false
		}
		x := path[t]
		if d = x.Trim(p, d); d.At() == x.N || tried[point{t, d}] {
			return d == end
		}
		tried[point{t, d}] = true
		for v := range x.Readable(p, d) {
			if try(t, d, v) {
				return true
			}
		}
		return search(t+1, d)
	}

	d, open, past := path[from].Start(p), true, []packed.Value(nil)
	if from == 0 {
		d, open, past = g.origin.Progress(g.start, p)
	}
	if !(open && search(from, d)) && !slices.ContainsFunc(past, func(v packed.Value) bool { return try(0, d, v) }) {
		panic("check: a pass has a digest that no reads give")
	}
	slices.Reverse(reads)
	return reads
}
