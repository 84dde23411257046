package goal

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// "Unreachable" is only ever said of a bound, but it should not be the bound's
// doing: in games of two, twice the lookahead finds no more.
func TestLookingFurtherFindsNothingNew(t *testing.T) {
	kinds, algos := []sim.RegisterKind{sim.Regular, sim.Linearizable, sim.Atomic}, sim.Algos()
	compared := 0
	for seed := range simtest.Sample(30) {
		rng, s := simtest.Rand(seed), scenario.Default()
		s.Registers, s.Algo, s.Coins.Mode = kinds[seed%len(kinds)], algos[seed%len(algos)], scenario.Chosen
		run := simtest.RandomRun(rng, s.Config, rng.IntN(16))
		s.Moves, s.At = run.Moves(), run.Len()
		for _, g := range Menu(s) {
			if g.target != 0 {
				continue
			}
			if near := g.lookAhead(t.Context(), run, s.At, s.Coins, Experts{}); near.Reach == Unreachable {
				compared++
				far := shortestWin(t.Context(), run.StateAt(s.At), g.Track(run).upTo(s.At).watcher, s.Coins, near.Rounds+lookahead)
				if far.Reach == Reachable {
					t.Errorf("%s: %v is out of reach by round %d, but not by round %d", s.Query(), g, near.Rounds, far.Rounds)
				}
			}
		}
	}
	if compared == 0 {
		t.Error("no goal was out of reach")
	}
}
