package solver_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

var generatedRules = flag.Int("rules", 40, "how many generated rules to prove")

// TestProveOnGeneratedRules holds each answer to the bounded searches and to
// sim, which share nothing with the prover but the rule's digest.
func TestProveOnGeneratedRules(t *testing.T) {
	tally := map[string]int{}
	for seed := range *generatedRules {
		rng := simtest.Rand(seed)
		config := sim.Config{
			Proposals: []sim.Pref{sim.Zero, sim.One}, Rule: simtest.RandomRule(t, rng),
			Registers: sim.RegisterKinds()[rng.IntN(5)], Manual: rng.IntN(4) == 0,
		}
		rounds, memory := 8, int64(64<<20)
		if seed%10 == 9 {
			config.Proposals, rounds = append(config.Proposals, sim.Pref(rng.IntN(2))), 2
		}
		if config.Registers == sim.Safe {
			rounds, memory = 2, 2<<20
		}
		run := simtest.RandomRun(rng, config, rng.IntN(2)*rng.IntN(30))
		s := run.StateAt(run.Len())
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := proveAndReplay(t, s, memory)
			tally["safety "+r.Safety.String()]++
			tally["termination "+r.Termination.String()]++
			t.Logf("%s\n%s", simtest.Link(run, run.Len()), summary(r))
			agreesWithCheck(t, s, r, s.TopRound()+rounds)
			agreesWithOdds(t, s, r, s.TopRound()+rounds)
			if r.Stall != nil {
				stallsForEver(t, rng, played(t, s, r.Stall.Moves))
			}
			if s.N() == 2 && config.Registers != sim.Safe && (r.Reason != "" || r.ExpectedRounds == nil && r.Forever == nil) {
				t.Error("two processes have no exact answer")
			}
		})
	}
	for _, answer := range []string{"safety holds", "safety violated", "termination holds", "termination violated"} {
		if tally[answer] == 0 {
			t.Errorf("no rule had %s: %v", answer, tally)
		}
	}
}

func agreesWithCheck(t *testing.T, s sim.State, r solver.ProveResult, rounds int) {
	c := solver.Check(t.Context(), s, solver.CheckOptions{Rounds: rounds, MemoryBytes: 16 << 20})
	if c.Verdict == solver.Violated && (r.Safety == solver.Holds || r.CheckedRounds >= rounds || len(r.Moves) > len(c.Moves)) {
		t.Errorf("check finds %v", c.Moves)
	}
}

// agreesWithOdds compares figures. One adversary must serve for all rounds, so it
// gets no more than the best for each round together, and no less than the best for one.
func agreesWithOdds(t *testing.T, s sim.State, r solver.ProveResult, last int) {
	if s.N() == 2 && r.ExpectedRounds != nil {
		last += 16
	}
	sum, odds := float64(s.TopRound()), 1.0
	for target := s.TopRound() + 1; target <= last && odds > 0; target++ {
		o, err := solver.NewTable(s.Config(), target, 16<<20).Odds(t.Context(), s)
		if err != nil {
			return
		}
		odds, _ = o.Value.Float64()
		sum += odds
		least := new(big.Rat).Mul(o.Value, big.NewRat(int64(target-s.TopRound()), 1))
		least.Add(least, big.NewRat(int64(s.TopRound()), 1))
		for _, most := range []*big.Rat{r.ExpectedRounds, r.ExpectedRoundsAtMost} {
			if most != nil && most.Cmp(least) < 0 {
				t.Errorf("round %d alone gives %v", target, least)
			}
		}
		if r.Forever != nil && r.Forever.Cmp(o.Value) > 0 || r.Stall != nil && odds == 0 {
			t.Errorf("the odds of round %d are only %v", target, o.Value)
		}
	}
	if r.ExpectedRounds != nil {
		expected, _ := r.ExpectedRounds.Float64()
		if beyond := odds * (10 + 2*expected); expected > sum+beyond+1e-9 { // a generous share for the later rounds
			t.Errorf("the odds add up to only %v", sum)
		}
	}
}

func stallsForEver(t *testing.T, rng *rand.Rand, s sim.State) {
	staller, top := solver.NewStaller(0), s.TopRound()
	for range 300 {
		m, found, err := staller.Move(t.Context(), s)
		if !found {
			t.Fatalf("the staller has no move in round %d: %v", s.TopRound(), err)
		}
		if m.Kind == sim.Flip {
			m = sim.Flipped(m.Proc, sim.Pref(rng.IntN(2)))
		}
		s = played(t, s, []sim.Move{m})
	}
	if s.TopRound() <= top {
		t.Errorf("the stall stays in round %d", top)
	}
}
