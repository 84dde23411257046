package solver_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

var (
	seed   = flag.Int("seed", 0, "seed of the differential tests")
	effort = flag.Int("effort", 3000, "states after which the plain search skips a position")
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
	{n: 2, running: 2, ahead: 3, cases: 30},
	{n: 3, running: 2, ahead: 3, cases: 12},
	{n: 3, running: 3, ahead: 2, cases: 6},
	{n: 4, running: 2, ahead: 2, cases: 6},
	{n: 12, running: 1, ahead: 2, cases: 2},
}

// comparePositions calls compare on random positions of every shape, with a round
// not yet reached. compare reports whether the plain search finished.
func comparePositions(t *testing.T, compare func(t *testing.T, s sim.State, link string, round int) bool) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo) {
		all, compared := 0, 0
		for _, shape := range shapes {
			if testing.Short() && shape.n > 2 {
				break
			}
			for range shape.cases {
				s, link := randomPosition(rng, kind, algo, shape.n, shape.running)
				all++
				if compare(t, s, link, s.TopRound()+1+rng.IntN(shape.ahead)) {
					compared++
				}
			}
		}
		if compared < all/3 {
			t.Errorf("the plain search finished on only %d of %d positions", compared, all)
		}
	})
}

func TestOddsMatchPlainSearch(t *testing.T) {
	comparePositions(t, func(t *testing.T, s sim.State, link string, target int) bool {
		reference := plain.NewOdds(target, *effort)
		want := reference.Value(s)
		if want == nil {
			return false
		}
		got := solve(t, s, target)
		if got.Value.Cmp(want) != 0 {
			t.Fatalf("%s, target %d: got %v, want %v", link, target, got.Value, want)
		}
		for _, m := range plain.Moves(s) {
			if want := reference.Value(plain.After(s, m)); got.Of(m).Cmp(want) != 0 {
				t.Fatalf("%s, target %d, after %v: got %v, want %v", link, target, m, got.Of(m), want)
			}
		}
		return true
	})
}

func TestCheckMatchesPlainSearch(t *testing.T) {
	comparePositions(t, func(t *testing.T, s sim.State, link string, round int) bool {
		for rounds := round - 2; rounds <= round; rounds += 2 {
			want, complete := plain.Shortest(s, rounds, *effort)
			if !complete {
				return rounds == round
			}
			if got := shortest(t, s, rounds); got != want {
				t.Fatalf("%s, %d rounds: got a violation of length %d, want %d", link, rounds, got, want)
			}
		}
		return true
	})
}

// Games of three and four are beyond the plain search, but its equation can still
// be checked: the odds after a move are those of the best move from there. The
// left side comes from the reduced game and the right from a step of sim.
func TestOddsAreConsistentWithEachMove(t *testing.T) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo) {
		for i, in := range []string{"011", "0101"} {
			if i > 0 && (testing.Short() || algo != sim.Paper) {
				break
			}
			target := 5 - i
			table := solver.NewTable(simtest.Parse(t, rulesLink(in, kind, algo, 0)).Config, target, 0)
			for game := range 12 {
				s := simtest.State(t, rulesLink(in, kind, algo, game))
				odds := solveOn(t, table, s)
				for !s.Over() && s.TopRound() < target {
					m := decentMove(rng, s, odds)
					want := odds.Of(m)
					s = plain.After(s, m)
					if odds = solveOn(t, table, s); odds.Value.Cmp(want) != 0 {
						t.Fatalf("in=%s, game %d: %v promised %v, but the best move after it gives %v", in, game, m, want, odds.Value)
					}
				}
			}
		}
	})
}

// Likewise, a shortest violation is one move longer than the shortest after any move.
func TestViolationsAreConsistentWithEachMove(t *testing.T) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, kind sim.RegisterKind, algo sim.Algo) {
		for range 6 {
			s, link := randomPosition(rng, kind, algo, 3, 3)
			if plain.Broken(s) != "" {
				continue
			}
			rounds, want := s.TopRound()+1, -1
			for _, m := range plain.Moves(s) {
				if after := shortest(t, plain.After(s, m), rounds); after >= 0 && (want < 0 || after+1 < want) {
					want = after + 1
				}
			}
			if got := shortest(t, s, rounds); got != want {
				t.Fatalf("%s, %d rounds: got a violation of length %d, want %d", link, rounds, got, want)
			}
		}
	})
}

func rulesLink(in string, kind sim.RegisterKind, algo sim.Algo, game int) string {
	return fmt.Sprintf("in=%s&reg=%v&algo=%v&invoke=%s", in, kind, algo, []string{"auto", "auto", "manual"}[game%3])
}

// decentMove picks at random, but keeps the game alive while it can.
func decentMove(rng *rand.Rand, s sim.State, odds solver.Odds) sim.Move {
	moves := plain.Moves(s)
	rng.Shuffle(len(moves), func(i, j int) { moves[i], moves[j] = moves[j], moves[i] })
	return moves[max(0, slices.IndexFunc(moves, func(m sim.Move) bool { return odds.Of(m).Sign() > 0 }))]
}
