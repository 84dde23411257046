package check

import (
	"iter"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/packed"
)

// game is the graph that is searched.
type game struct {
	start     sim.State
	origin    packed.Position // start, packed
	rounds    int
	proposals []sim.Pref
	costs     costs
}

// step is an edge of the graph: a commit, or else the end of a pass.
type step struct {
	proc   int
	commit bool
	end    packed.Digest
	moves  int
}

func newGame(start sim.State, rounds int) (game, error) {
	g := game{start: start, rounds: rounds, proposals: start.Config().Proposals}
	if err := g.origin.Capture(start); err != nil {
		return game{}, err
	}
	g.costs = newCosts(start, &g.origin)
	return g, nil
}

func (g *game) initial(x *packed.Position) {
	x.Set(&g.origin)
	g.readAll(x)
}

// broken names the property that x violates, if any.
func (g *game) broken(x *packed.Position) string { return x.Ends.Broken(g.proposals) }

// steps yields each step from x, with y set to the position after it.
func (g *game) steps(x, y *packed.Position) iter.Seq[step] {
	return func(yield func(step) bool) {
		for p := range x.N {
			if x.CanCommit(p) {
				y.Set(x)
				forgetEnds(y)
				y.Commit(p)
				g.readAll(y)
				if !yield(step{proc: p, commit: true, moves: g.costs.commit}) {
					return
				}
			}
			for _, d := range x.Passes[p].From(x.N) {
				if !g.finish(x, y, step{proc: p, end: d, moves: g.costs.pass(x, p)}, yield) {
					return
				}
			}
		}
	}
}

// finish yields the steps in which a pass ends with st.end: two after a coin.
func (g *game) finish(x, y *packed.Position, st step, yield func(step) bool) bool {
	if st.end.Stops() {
		y.Set(x)
		y.Stop(st.proc, st.end)
		return yield(st)
	}
	first, coin := x.Write(st.proc, st.end)
	if first.Round() > g.rounds {
		return true
	}
	last := first
	st.moves += g.costs.invoke
	if coin {
		last++
		st.moves++
	}
	for v := first; v <= last; v++ {
		y.Set(x)
		y.Invoke(st.proc, v)
		if y.ShowsPending() {
			g.readAll(y)
		}
		if !yield(st) {
			return false
		}
	}
	return true
}

// readAll adds to every pass all that it can read now.
func (g *game) readAll(x *packed.Position) {
	for p := range x.N {
		x.TrimPass(p)
		x.Passes[p] = x.ReadUpTo(x.Passes[p], p, x.N)
	}
}

// forgetEnds drops the complete passes that x could have finished. Finishing
// sooner costs the same and only adds to what others can read, so no shortest
// run needs to keep one over a commit.
func forgetEnds(x *packed.Position) {
	for p, pass := range x.Passes[:x.N] {
		x.Passes[p] = pass[:len(pass)-len(pass.From(x.N))]
	}
}
