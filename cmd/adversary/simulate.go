package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"strongadversary/internal/lab"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

const (
	maxGames     = 100_000_000
	gamesPerTake = 64 // that a core takes from the series at a time
	widestBar    = 30
)

type simulateCommand struct {
	Bot   string `default:"random" help:"The adversary: random, round-robin, spoiler or perfect."`
	Games int    `default:"1000" help:"How many games to play."`
	Seed  uint64 `default:"1" help:"The same seed gives the same games."`
	CSV   bool   `xor:"format" help:"Print the games by last round, as CSV."`
	JSON  bool   `xor:"format" help:"Print JSON."`
	budget
	linkArgument
}

// simulation is the JSON of the command. Fields may be added, but never renamed or removed.
type simulation struct {
	Scenario string       `json:"scenario"`
	Bot      string       `json:"bot"`
	Games    int          `json:"games"`
	Seed     uint64       `json:"seed"`
	Target   int          `json:"target"`
	Wins     roundShare   `json:"wins"`
	Odds     *big.Rat     `json:"odds,omitzero"` // of the perfect bot
	Rounds   []roundShare `json:"rounds"`
	Worst    string       `json:"worst"`
}

// roundShare is the games with one last round, and a 95% interval for their share.
type roundShare struct {
	Round int     `json:"round"`
	Games int     `json:"games"`
	Share float64 `json:"share"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

func (m *simulateCommand) Run(ctx context.Context, c console) error {
	if !slices.Contains(lab.Bots(), m.Bot) {
		return fmt.Errorf("--bot needs one of %s", strings.Join(lab.Bots(), ", "))
	}
	if m.Games < 1 || m.Games > maxGames {
		return fmt.Errorf("--games needs a whole number from 1 to %d", maxGames)
	}
	g, err := m.open(c)
	if err != nil {
		return err
	}
	s := g.Scenario
	ctx, release := m.enforce(ctx)
	defer release()
	result, err := m.simulate(ctx, c, s)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return exit{exitUnknown, fmt.Errorf("no result within --timeout %v; try fewer games or a nearer target", m.Timeout)}
	case errors.Is(err, solver.ErrTooLarge):
		return exit{exitUnknown, fmt.Errorf("%w within --memory %d; try a nearer target or another bot", err, m.Memory)}
	case err != nil:
		return exit{exitUnknown, fmt.Errorf("no result: %w", err)}
	case m.JSON:
		return c.printJSON(result)
	case m.CSV:
		return csv.NewWriter(c.out).WriteAll(result.records())
	}
	result.print(c)
	return nil
}

func (m *simulateCommand) simulate(ctx context.Context, c console, s scenario.Scenario) (simulation, error) {
	result := simulation{Scenario: s.Query(), Bot: m.Bot, Games: m.Games, Seed: m.Seed, Target: s.Target}
	e := lab.Experiment{Scenario: s, Bot: bot.Named(m.Bot), Seed: m.Seed}
	if m.Bot == lab.Perfect {
		// The plan is small beside the table that it comes from.
		planBytes := m.Memory << 20 / 8
		table := solver.NewTable(s.Config, s.Target, m.Memory<<20-planBytes)
		solve := func(ctx context.Context, s sim.State, _ int) (solver.Odds, error) { return table.Odds(ctx, s) }
		done := c.showProgress("states", -1, table.States)
		perfect, odds, err := lab.Plan(ctx, solve, s, planBytes)
		done()
		if err != nil {
			return simulation{}, err
		}
		e.Bot = perfect
		if s.Coins.Mode != scenario.Seeded { // the odds are those of fair coins
			result.Odds = odds
		}
	}
	tally, err := playOnAllCores(ctx, c, e, m.Games)
	if err != nil {
		return simulation{}, err
	}
	shareOf := func(round int) roundShare {
		share := tally.Share(round)
		return roundShare{round, share.Games, share.Rate, share.Low, share.High}
	}
	for round := range tally.Furthest() + 1 {
		if share := shareOf(round); share.Games > 0 || result.Rounds != nil {
			result.Rounds = append(result.Rounds, share)
		}
	}
	result.Wins, result.Worst = shareOf(s.Target), "/play?"+e.Longest(tally).Query()
	return result, nil
}

func playOnAllCores(ctx context.Context, c console, e lab.Experiment, games int) (lab.Tally, error) {
	var taken, played atomic.Int64
	defer c.showProgress("games", int64(games), played.Load)()
	cores := runtime.GOMAXPROCS(0)
	tallies, errs := make([]lab.Tally, cores), make([]error, cores)
	var players sync.WaitGroup
	for core := range cores {
		players.Go(func() {
			for errs[core] == nil {
				first := int(taken.Add(gamesPerTake)) - gamesPerTake
				if first >= games {
					return
				}
				var some lab.Tally
				some, errs[core] = e.Play(ctx, first, min(first+gamesPerTake, games))
				tallies[core] = tallies[core].Plus(some)
				played.Add(int64(some.Games))
			}
		})
	}
	players.Wait()
	var total lab.Tally
	for _, t := range tallies {
		total = total.Plus(t)
	}
	return total, cmp.Or(errs...)
}

func (s simulation) records() [][]string {
	decimal := func(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }
	records := [][]string{{"round", "games", "share", "low", "high"}}
	for _, r := range s.Rounds {
		records = append(records, []string{strconv.Itoa(r.Round), strconv.Itoa(r.Games), decimal(r.Share), decimal(r.Low), decimal(r.High)})
	}
	return records
}

func (s simulation) print(c console) {
	fmt.Fprintf(c.out, "The %s bot reached round %d in %d of %d games: %.2f%% (95%% interval %.2f%% to %.2f%%).\n",
		s.Bot, s.Target, s.Wins.Games, s.Games, 100*s.Wins.Share, 100*s.Wins.Low, 100*s.Wins.High)
	if s.Odds != nil {
		chance, _ := s.Odds.Float64()
		fmt.Fprintf(c.out, "Its exact odds are %s (%.4g%%).\n", s.Odds.RatString(), 100*chance)
	}
	fmt.Fprintln(c.out, "\nlast round      games    share      95% interval")
	for _, r := range s.Rounds {
		fmt.Fprintf(c.out, "%10d %10d %7.2f%% %6.2f to %6.2f%%  %s\n",
			r.Round, r.Games, 100*r.Share, 100*r.Low, 100*r.High, strings.Repeat("#", int(widestBar*r.Share+0.5)))
	}
	fmt.Fprintf(c.out, "\nThe bot's best run with seed %d: %s\n", s.Seed, s.Worst)
}
