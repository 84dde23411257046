package solver_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

var (
	seed    = flag.Int("seed", 0, "seed of the differential tests")
	effort  = flag.Int("effort", 3000, "states after which the plain search skips a position")
	batches = flag.Int("batches", 1, "batches of generated rules for each kind of register")
)

// rules draws the rules of a game, all but its proposals.
type rules func() sim.Config

// forAllRules runs a parallel subtest for each kind of register and variant, and
// some more with a new generated rule in every game.
func forAllRules(t *testing.T, test func(t *testing.T, rng *rand.Rand, draw rules)) {
	for _, kind := range sim.RegisterKinds() {
		for _, algo := range sim.Algos() {
			t.Run(kind.String()+"/"+algo.String(), func(t *testing.T) {
				t.Parallel()
				test(t, simtest.Rand(*seed*100+10*int(kind)+int(algo)), func() sim.Config { return sim.Config{Registers: kind, Algo: algo} })
			})
		}
		for batch := range *batches {
			t.Run(fmt.Sprint(kind, "/generated", batch), func(t *testing.T) {
				t.Parallel()
				rng := rand.New(rand.NewPCG(uint64(*seed), uint64(1+10*batch+int(kind))))
				test(t, rng, func() sim.Config { return sim.Config{Registers: kind, Rule: simtest.RandomRule(t, rng)} })
			})
		}
	}
}

// randomPosition plays a while, and crashes processes until at most running are
// left, which keeps the plain search small among any number of registers.
func randomPosition(rng *rand.Rand, config sim.Config, n, running int) (sim.State, string) {
	config.Manual = rng.IntN(4) == 0
	for range n {
		config.Proposals = append(config.Proposals, sim.Pref(rng.IntN(2)))
	}
	if n > 1 && rng.IntN(4) > 0 {
		config.Proposals[1] = config.Proposals[0].Opposite()
	}
	run := simtest.RandomRun(rng, config, rng.IntN(6*n*(n+1)))
	if config.Rule != nil { // many end at once, and a run that is over tests nothing
		live := run.Len()
		for live > 0 && plain.Broken(run.StateAt(live)) != "" {
			live = rng.IntN(live)
		}
		run, _ = sim.NewRun(config, run.Moves()[:live]...)
	}
	for _, p := range rng.Perm(n)[min(n, running):] {
		_ = run.Play(sim.Move{Proc: sim.Proc(p), Kind: sim.Crash}) // refused if p has stopped already
	}
	return run.StateAt(run.Len()), simtest.Link(run, run.Len())
}

// shapes are the sizes of game that are compared with the plain search.
var shapes = []struct{ n, running, ahead, cases int }{
	{n: 1, running: 1, ahead: 2, cases: 4},
	{n: 2, running: 2, ahead: 3, cases: 18},
	{n: 3, running: 2, ahead: 3, cases: 6},
	{n: 3, running: 3, ahead: 2, cases: 4},
	{n: 4, running: 2, ahead: 2, cases: 3},
	{n: 12, running: 1, ahead: 2, cases: 2},
}

// comparePositions calls compare on random positions of every shape, with a round
// not yet reached. compare reports whether the plain search finished.
func comparePositions(t *testing.T, compare func(t *testing.T, s sim.State, link string, round int) bool) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, draw rules) {
		all, compared := 0, 0
		for _, shape := range shapes {
			for range simtest.Sample(shape.cases) {
				s, link := randomPosition(rng, draw(), shape.n, shape.running)
				all++
				if _, err := (*rule.Rule)(s.Config().ActiveRule()).Digester(shape.n); err != nil && shape.n > 4 {
					continue // a rare generated rule is too intricate for so many
				}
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
	forAllRules(t, func(t *testing.T, rng *rand.Rand, draw rules) {
		for i, in := range []string{"011", "0101"} {
			config := draw()
			if i > 0 && (!simtest.Full() || config.Algo != sim.Paper || config.Rule != nil) {
				break
			}
			target := 5 - i
			if config.Proposals = simtest.Parse(t, "in="+in).Proposals; config.Rule != nil {
				target--
			}
			table := solver.NewTable(config, target, 0)
			for game := range 12 {
				config.Manual = game%3 == 2
				s, _, _ := sim.New(config)
				odds := solveOn(t, table, s)
				for !s.Over() && s.TopRound() < target {
					m := decentMove(rng, s, odds)
					want := odds.Of(m)
					s = plain.After(s, m)
					if odds = solveOn(t, table, s); odds.Value.Cmp(want) != 0 {
						t.Fatalf("%v, in=%s, game %d: %v promised %v, but the best move after it gives %v", config.ActiveRule(), in, game, m, want, odds.Value)
					}
				}
			}
		}
	})
}

// Likewise, a shortest violation is one move longer than the shortest after any move.
func TestViolationsAreConsistentWithEachMove(t *testing.T) {
	forAllRules(t, func(t *testing.T, rng *rand.Rand, draw rules) {
		for range simtest.Sample(6) {
			s, link := randomPosition(rng, draw(), 3, 3)
			if plain.Broken(s) != "" {
				continue
			}
			rounds, want := s.TopRound()+1, -1
			for _, m := range plain.Moves(s) {
				if plain.Exceeds(s, m, rounds) {
					continue
				}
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

// decentMove picks at random, but keeps the game alive while it can.
func decentMove(rng *rand.Rand, s sim.State, odds solver.Odds) sim.Move {
	moves := plain.Moves(s)
	rng.Shuffle(len(moves), func(i, j int) { moves[i], moves[j] = moves[j], moves[i] })
	return moves[max(0, slices.IndexFunc(moves, func(m sim.Move) bool { return odds.Of(m).Sign() > 0 }))]
}
