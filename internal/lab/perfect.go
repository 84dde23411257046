package lab

import (
	"context"
	"math/big"
	"math/rand/v2"

	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Perfect is the name of the bot that [Plan] makes.
const Perfect = "perfect"

// planEntryBytes is about what a position costs in a plan, besides its key.
const planEntryBytes = 100

// Solve gives the odds of a position for a target, as an oracle does.
type Solve func(ctx context.Context, s sim.State, target int) (solver.Odds, error)

// Plan returns the perfect bot for the games of a scenario, with its exact odds. It
// asks for the best move in each position that best play and any coins lead to,
// so the bot needs no solver while it plays. A plan that needs more than
// memoryBytes fails with [solver.ErrTooLarge].
func Plan(ctx context.Context, solve Solve, game scenario.Scenario, memoryBytes int64) (bot.Bot, *big.Rat, error) {
	start, target := startOf(game), game.Target
	opening, err := solve(ctx, start, target)
	if err != nil {
		return nil, nil, err
	}
	best := map[string]sim.Move{}
	for open := []sim.State{start}; len(open) > 0; {
		s := open[len(open)-1]
		open = open[:len(open)-1]
		key := s.Key()
		if _, planned := best[key]; planned || ended(s, target) {
			continue
		}
		if memoryBytes -= int64(len(key) + planEntryBytes); memoryBytes < 0 {
			return nil, nil, solver.ErrTooLarge
		}
		odds, err := solve(ctx, s, target)
		if err != nil {
			return nil, nil, err
		}
		best[key] = odds.Best
		for _, m := range outcomes(odds.Best) {
			next, _, err := s.Apply(m)
			if err != nil {
				return nil, nil, err
			}
			open = append(open, next)
		}
	}
	return func(s sim.State, _ sim.Proc, _ *rand.Rand) sim.Move { return best[s.Key()] }, opening.Value, nil
}

func outcomes(m sim.Move) []sim.Move {
	if m.Kind == sim.Flip {
		return []sim.Move{sim.Flipped(m.Proc, sim.Zero), sim.Flipped(m.Proc, sim.One)}
	}
	return []sim.Move{m}
}
