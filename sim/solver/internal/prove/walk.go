package prove

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/capped"
	"strongadversary/sim/solver/internal/mdp"
)

// successors yields the moves that game considers in s, each with the state after
// it. They come as a person would try them: the process that lags first, and its
// read's newest value first.
func successors(game *capped.Game, s sim.State) iter.Seq2[sim.Move, sim.State] {
	movers := slices.Clone(game.Awake())
	if p, found := game.Urgent(s); found {
		movers = []sim.Proc{p}
	}
	slices.SortStableFunc(movers, func(p, q sim.Proc) int {
		return cmp.Compare(s.Process(p).Value.Round, s.Process(q).Value.Round)
	})
	return func(yield func(sim.Move, sim.State) bool) {
		for _, p := range movers {
			options := s.Options(p)
			for i := options.Len() - 1; i >= 0; i-- {
				m := options.At(i)
				if options.Arbitrary() && m.Value.Round != s.Process(p).Value.Round {
					continue
				}
				if next, _, _ := s.Apply(m); !yield(m, next) {
					return
				}
			}
		}
	}
}

// walk plays sim from s to one of the states in goal, steered by the distances
// in the graph. What it returns is thus a real run.
func (ix *index) walk(ctx context.Context, graph *mdp.Graph, s sim.State, goal []bool) (run path, found bool) {
	distances, err := graph.Distances(ctx, goal)
	if err != nil {
		return path{}, false
	}
	const lost = math.MaxInt32
	distance := func(s sim.State) int32 {
		least := int32(lost)
		for _, settled := range ix.game.Settle(s) {
			if state, found := ix.find(settled); found && distances[state] != mdp.Unreachable {
				least = min(least, distances[state])
			}
		}
		return least
	}
	run.end = s
	for left := distance(s); left != lost && ctx.Err() == nil; {
		_, urgent := ix.game.Urgent(run.end)
		if left == 0 && !urgent {
			return run, true
		}
		before, from := left, run.end
		left = lost
		for m, next := range successors(ix.game, from) {
			if d := distance(next); d < before || urgent && d == before {
				left, run = d, path{append(run.moves, m), next}
				break
			}
		}
	}
	return path{}, false
}

// path is a continuation of a run.
type path struct {
	moves []sim.Move
	end   sim.State
}
