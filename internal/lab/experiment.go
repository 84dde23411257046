package lab

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"strongadversary/internal/yield"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
)

// movesPerYield keeps a long game from holding a core against live players.
const movesPerYield = 1024

// Experiment is an endless series of games, numbered from 0. Each starts at
// the scenario's cursor, and ends when its target is reached or all have stopped.
type Experiment struct {
	Scenario scenario.Scenario
	Bot      bot.Bot
	Seed     uint64
}

// Play tallies the games from first up to, but without, end. A game depends only
// on the seed and its number, so callers may split the series in any way.
func (e Experiment) Play(ctx context.Context, first, end int) (Tally, error) {
	start := startOf(e.Scenario)
	var t Tally
	var g game
	for number := first; number < end; number++ {
		g = game{number: number, moves: append(g.moves[:0], e.Scenario.Moves[:e.Scenario.At]...)}
		if err := e.finish(ctx, &g, start); err != nil {
			return Tally{}, err
		}
		t.count(g.round, 1)
		if g.outlasts(t.longest) {
			t.longest = g
			t.longest.moves = slices.Clone(g.moves)
		}
	}
	return t, nil
}

// finish plays g from s to its end. Its coins and choices come from a generator
// keyed by the seed and g's number, so no result depends on the machine or its cores.
func (e Experiment) finish(ctx context.Context, g *game, s sim.State) error {
	var seed [32]byte
	binary.LittleEndian.PutUint64(seed[:], e.Seed)
	binary.LittleEndian.PutUint64(seed[8:], uint64(g.number))
	rng := rand.New(rand.NewChaCha8(seed))

	last := sim.Proc(-1)
	if len(g.moves) > 0 {
		last = g.moves[len(g.moves)-1].Proc
	}
	for step := 0; ; step++ {
		if step%movesPerYield == 0 {
			yield.Now()
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if ended(s, e.Scenario.Target) {
			g.round, g.length = min(s.TopRound(), e.Scenario.Target), e.Scenario.At+step
			return nil
		}
		m := e.Scenario.Coins.Settle(s, e.Bot(s, last, rng), rng.Uint64)
		next, _, err := s.Apply(m)
		if err != nil {
			return err
		}
		s, last = next, m.Proc
		if len(g.moves) < scenario.MaxMoves {
			g.moves = append(g.moves, m)
		}
	}
}

func startOf(s scenario.Scenario) sim.State { return s.Run().StateAt(s.At) }

func ended(s sim.State, target int) bool { return s.Over() || s.TopRound() >= target }

// Longest returns the run of t that went furthest and, among those, took longest.
// A run too long for a link is cut at [scenario.MaxMoves].
func (e Experiment) Longest(t Tally) scenario.Scenario {
	s := e.Scenario
	return scenario.Scenario{Config: s.Config, Coins: s.Coins, Target: s.Target, Moves: t.longest.moves, At: len(t.longest.moves)}
}
