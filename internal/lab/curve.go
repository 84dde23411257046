package lab

import (
	"context"
	"math/big"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// FreeRounds is the last round for which the paper's [Bound] is still 1.
const FreeRounds = 3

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

	rounds int
}

func curves(n, rounds int, kinds ...sim.RegisterKind) (all []Curve) {
	for _, kind := range kinds {
		all = append(all, Curve{Config: sim.Config{Proposals: mixed(n), Registers: kind}, rounds: rounds})
	}
	return all
}

// LastRound returns the last round that has odds.
func (c Curve) LastRound() int { return FreeRounds + len(c.Odds) - 1 }

func (c Curve) progress() float64 {
	if c.Err != nil {
		return 1
	}
	return float64(len(c.Odds)) / float64(c.rounds-FreeRounds+1)
}

func (c Curve) advance(ctx context.Context, w *worker) (Curve, error) {
	odds, err := w.odds(ctx, startOf(scenario.Scenario{Config: c.Config}), c.LastRound()+1)
	if c.Err = err; err == nil {
		c.Odds = append(slices.Clip(c.Odds), odds.Value)
	}
	return c, err
}
