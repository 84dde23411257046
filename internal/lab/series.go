package lab

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
)

// A batch holds a job of the oracle for about this many moves, which take tens
// of milliseconds. A round of n processes takes some 2n² of them.
const batchMoves = 50_000

// Bots lists the bots by name, from the most naive.
func Bots() []string { return slices.Clone(view.Bots) }

// Series is one bot's games on one number of processes, as far as played.
type Series struct {
	Bot string
	Tally
	Exact *big.Rat // the perfect bot's odds of a win, which no bot can beat; nil until solved
	Err   error    // why there will be no more games

	experiment Experiment
	wanted     int
}

func series(s Settings, bots ...string) (all []Series) {
	for _, n := range s.Sizes {
		game := scenario.Scenario{Config: sim.Config{Proposals: mixed(n), Registers: s.Registers, Rule: s.Rule}, Target: s.Target}
		for _, name := range bots {
			one := Series{Bot: name, experiment: Experiment{game, bot.Named(name), uint64(s.Seed)}, wanted: s.Games}
			if name == Perfect && n > MaxSolved {
				one.Err = fmt.Errorf("the lab solves games of up to %d processes", MaxSolved)
			}
			all = append(all, one)
		}
	}
	return all
}

// Processes returns how many processes the bot plays against.
func (s Series) Processes() int { return len(s.experiment.Scenario.Proposals) }

// Wins returns the games won, with what is known of the chance of a win. The
// rate is the sample's, which luck can lift above Exact; the interval never is.
func (s Series) Wins() Share {
	wins := s.Share(s.experiment.Scenario.Target)
	if s.Exact != nil {
		best, _ := s.Exact.Float64()
		wins.Low, wins.High = min(wins.Low, best), min(wins.High, best)
	}
	return wins
}

// Longest returns the longest run so far.
func (s Series) Longest() scenario.Scenario { return s.experiment.Longest(s.Tally) }

func (s Series) progress() float64 {
	if s.Err != nil {
		return 1
	}
	return float64(s.Games) / float64(s.wanted)
}

func (s Series) advance(ctx context.Context, w *worker) (Series, error) {
	e, n := s.experiment, s.Processes()
	if s.Bot == Perfect {
		// Planning comes before Do: a job that waited for the solver could be waiting for its own slot.
		p, err := w.plan(ctx, e.Scenario)
		if s.Err = err; err != nil {
			return s, err
		}
		e.Bot, s.Exact = p.bot, p.odds
	}
	s.Err = w.oracle.Do(ctx, func(ctx context.Context) error {
		batch, err := e.Play(ctx, s.Games, min(s.wanted, s.Games+1+batchMoves/(2*n*n*e.Scenario.Target)))
		s.Tally = s.Plus(batch)
		return err
	})
	return s, s.Err
}
