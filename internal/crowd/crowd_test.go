package crowd

import (
	"context"
	"math"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

func TestEachRoundKeepsTheShareOfTheBestTree(t *testing.T) {
	for link, share := range map[string]float64{"reg=atomic": 0.5, "reg=regular": 0.75} {
		config := simtest.Parse(t, link).Config
		table := solver.NewTable(config, Rounds+3, 0)
		alive, err := Play(t.Context(), config, func(ctx context.Context, s sim.State, _ int) (solver.Odds, error) { return table.Odds(ctx, s) }, 0)
		if err != nil {
			t.Fatal(err)
		}
		for i, n := range alive {
			p := math.Pow(share, float64(i+1))
			if mean := Games * p; math.Abs(float64(n)-mean) > 4*math.Sqrt(mean*(1-p)) {
				t.Errorf("%s: %v has %d in round %d, far from %.0f", link, alive, n, i+2, mean)
			}
		}
	}
}
