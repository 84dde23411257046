package solver_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

var (
	seed   = flag.Int("seed", 0, "seed of the differential tests")
	effort = flag.Int("effort", 5000, "states after which the plain search skips a position")
)

// forAllRules runs a parallel subtest for each kind of register and variant.
func forAllRules(t *testing.T, test func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo)) {
	for _, kind := range sim.RegisterKinds() {
		for _, algo := range sim.Algos() {
			t.Run(kind.String()+"/"+algo.String(), func(t *testing.T) {
				t.Parallel()
				test(t, simtest.Rand(*seed*100+10*int(kind)+int(algo)), kind, algo)
			})
		}
	}
}

// randomPosition plays a while, and crashes processes until at most running are
// left, which keeps the plain search small among any number of registers.
func randomPosition(rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo, n, running int) (sim.State, string) {
	config := sim.Config{Registers: kind, Algo: algo, Manual: rng.IntN(4) == 0}
	for range n {
		config.Proposals = append(config.Proposals, sim.Pref(rng.IntN(2)))
	}
	if n > 1 && rng.IntN(4) > 0 {
		config.Proposals[1] = config.Proposals[0].Opposite()
	}
	run := simtest.RandomRun(rng, config, rng.IntN(6*n*(n+1)))
	for _, p := range rng.Perm(n)[min(n, running):] {
		_ = run.Play(sim.Move{Proc: sim.Proc(p), Kind: sim.Crash}) // refused if p has stopped already
	}
	return run.StateAt(run.Len()), scenario.Scenario{Config: config, Target: 6, Moves: run.Moves(), At: run.Len()}.Query()
}

// shapes are the sizes of game that are compared with the plain search.
var shapes = []struct{ n, running, ahead, cases int }{
	{n: 1, running: 1, ahead: 2, cases: 4},
	{n: 2, running: 2, ahead: 3, cases: 40},
	{n: 3, running: 2, ahead: 2, cases: 20},
	{n: 3, running: 3, ahead: 1, cases: 10},
	{n: 4, running: 2, ahead: 2, cases: 10},
	{n: 12, running: 1, ahead: 2, cases: 2},
}

func TestOddsMatchPlainSearch(t *testing.T) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo) {
		for _, shape := range shapes {
			for range shape.cases {
				s, link := randomPosition(rng, kind, algo, shape.n, shape.running)
				target := s.TopRound() + 1 + rng.IntN(shape.ahead)
				reference := plain.NewOdds(target, *effort)
				want := reference.Value(s)
				if want == nil {
					continue
				}
				got, err := solver.NewTable(s.Config(), target, 0).Odds(t.Context(), s)
				if err != nil || got.Value.Cmp(want) != 0 {
					t.Fatalf("%s, target %d: got %v, %v; want %v", link, target, got.Value, err, want)
				}
				for _, m := range plain.Moves(s) {
					if want := reference.Value(plain.After(s, m)); got.Of(m).Cmp(want) != 0 {
						t.Fatalf("%s, target %d, after %v: got %v, want %v", link, target, m, got.Of(m), want)
					}
				}
			}
		}
	})
}

func TestCheckMatchesPlainSearch(t *testing.T) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo) {
		for _, shape := range shapes {
			for range shape.cases {
				s, link := randomPosition(rng, kind, algo, shape.n, shape.running)
				rounds := s.TopRound() - 1 + rng.IntN(shape.ahead+2)
				want, complete := plain.Shortest(s, rounds, *effort)
				if !complete {
					continue
				}
				got := solver.Check(t.Context(), s, solver.CheckOptions{Rounds: rounds})
				if want < 0 && got.Verdict != solver.Holds || want >= 0 && (got.Verdict != solver.Violated || len(got.Moves) != want) {
					t.Fatalf("%s, %d rounds: got %+v, want length %d", link, rounds, got, want)
				}
				checkWitness(t, s, rounds, got)
			}
		}
	})
}

// checkWitness replays a result's moves in sim, and compares what they break.
func checkWitness(t *testing.T, s sim.State, rounds int, result solver.CheckResult) {
	t.Helper()
	for _, m := range result.Moves {
		if plain.Exceeds(s, m, rounds) {
			t.Fatalf("%v: %v goes past round %d", result.Moves, m, rounds)
		}
		s = plain.After(s, m)
	}
	if broken := plain.Broken(s); broken != result.Property {
		t.Fatalf("%v breaks %q, not %q", result.Moves, broken, result.Property)
	}
}
