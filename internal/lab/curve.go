package lab

import (
	"context"
	"math/big"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// FreeRounds is the last round for which the paper's [Bound] is still 1.
const FreeRounds = 3

// MaxProved is the most processes that the lab asks the prover about.
const MaxProved = 3

// Bound is the paper's limit on the odds that n processes reach a round from
// [FreeRounds] on: (1 − 2⁻ⁿ) for each further round.
func Bound(n, round int) *big.Rat {
	outcomes := int64(1) << n
	bound, factor := big.NewRat(1, 1), big.NewRat(outcomes-1, outcomes)
	for range round - FreeRounds {
		bound.Mul(bound, factor)
	}
	return bound
}

// Curve is the best adversary's exact odds of reaching each round.
type Curve struct {
	sim.Config
	Odds []*big.Rat // from round FreeRounds on, as far as solved
	Err  error      // why the next round has no odds
	// Proof has the curve's limit and the expected rounds. It is nil until
	// it is made, and for more than MaxProved processes.
	Proof *solver.ProveResult

	rounds int
}

func curves(r *sim.Rule, n, rounds int, kinds ...sim.RegisterKind) (all []Curve) {
	for _, kind := range kinds {
		all = append(all, Curve{Config: sim.Config{Proposals: mixed(n), Registers: kind, Rule: r}, rounds: rounds})
	}
	return all
}

// LastRound returns the last round that has odds.
func (c Curve) LastRound() int { return FreeRounds + len(c.Odds) - 1 }

func (c Curve) solved() bool { return c.Err != nil || c.LastRound() == c.rounds }

func (c Curve) awaitsProof() bool { return c.Proof == nil && len(c.Proposals) <= MaxProved }

// progress counts the proof as one more round.
func (c Curve) progress() float64 {
	steps := c.rounds - FreeRounds + 2
	done := len(c.Odds)
	if c.solved() {
		done = steps - 1
	}
	if !c.awaitsProof() {
		done++
	}
	return float64(done) / float64(steps)
}

func (c Curve) advance(ctx context.Context, w *worker) (Curve, error) {
	start := startOf(scenario.Scenario{Config: c.Config})
	if c.awaitsProof() && (c.solved() || start.N() == 2) { // for two processes it takes no time
		proof, err := w.prove(ctx, start)
		c.Proof = &proof
		return c, err
	}
	odds, err := w.odds(ctx, start, c.LastRound()+1)
	if c.Err = err; err == nil {
		c.Odds = append(slices.Clip(c.Odds), odds.Value)
	}
	return c, err
}

// Limit returns what the odds tend to, which is the best chance of an endless run, or nil if that is not known.
func (c Curve) Limit() *big.Rat {
	switch {
	case c.Proof == nil:
		return nil
	case c.Proof.Termination == solver.Holds:
		return new(big.Rat)
	}
	return c.Proof.Forever
}
