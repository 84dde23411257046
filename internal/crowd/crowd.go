// Package crowd plays many games with fair coins against the best adversary, and
// counts how many are still undecided after each round.
package crowd

import (
	"context"
	"math/rand/v2"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// Games is a power of two, so that halves and quarters of it are whole. Rounds is how many they try to last.
const (
	Games  = 1024
	Rounds = 10
)

// Survivors has, for each round from 2 on, the games that got both values into it.
type Survivors [Rounds]int

// Odds is [solver.Table.Odds] for a target.
type Odds func(ctx context.Context, s sim.State, target int) (solver.Odds, error)

// stretch is the play from one coin to the next, which every game that gets there shares.
type stretch struct {
	writes []sim.Value
	sides  []sim.State // after the coin that ends it; nil if the game does
	coins  []sim.Value
}

// Play plays the games from the start of a config.
func Play(ctx context.Context, config sim.Config, odds Odds, seed uint64) (alive Survivors, err error) {
	start, _, err := sim.New(config)
	if err != nil {
		return alive, err
	}
	rng, known := rand.New(rand.NewPCG(seed, 0)), map[string]stretch{}
	for range Games {
		written := map[sim.Value]bool{}
		for s := start; ; {
			key := s.Key()
			next, found := known[key]
			if !found {
				if next, err = playOn(ctx, s, odds); err != nil {
					return alive, err
				}
				known[key] = next
			}
			for _, v := range next.writes {
				written[v] = true
			}
			if next.sides == nil {
				break
			}
			side := rng.IntN(2)
			s, written[next.coins[side]] = next.sides[side], true
		}
		for i := range alive {
			if written[sim.Value{Pref: sim.Zero, Round: i + 2}] && written[sim.Value{Pref: sim.One, Round: i + 2}] {
				alive[i]++
			}
		}
	}
	return alive, nil
}

func playOn(ctx context.Context, s sim.State, odds Odds) (next stretch, err error) {
	const target = Rounds + 3 // which takes both values in every round that is counted
	for !s.Over() && s.TopRound() < target {
		o, err := odds(ctx, s, target)
		if err != nil || o.Value.Sign() == 0 {
			return next, err
		}
		p := o.Best.Proc
		if o.Best.Kind == sim.Flip {
			for side := range sim.Bot {
				after, _, _ := s.Apply(sim.Flipped(p, side))
				next.sides, next.coins = append(next.sides, after), append(next.coins, after.Process(p).Value)
			}
			break
		}
		s, _, _ = s.Apply(o.Best) // the solver's moves are legal
		next.writes = append(next.writes, s.Process(p).Value)
	}
	return next, nil
}
