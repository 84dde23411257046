package solver

import (
	"context"
	"errors"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/odds"
)

// ErrTooLarge reports a game that needs more memory than its [Table] may use.
var ErrTooLarge = budget.ErrMemory

// Table computes odds for one target and remembers every position solved on the
// way, so later positions of a game cost little. It is safe for concurrent use,
// and a call that fails or is cancelled leaves it valid.
type Table struct {
	config sim.Config
	target int
	solver *odds.Solver
}

// NewTable returns an empty table. It serves all games with the registers,
// rule and number of processes of config, whatever their proposals and way
// of invoking. A memoryBytes of 0 allows 1 GB.
func NewTable(config sim.Config, target int, memoryBytes int64) *Table {
	return &Table{config, target, odds.New(target, orDefault(memoryBytes))}
}

// Bytes returns the memory in use. It can be called during a search.
func (t *Table) Bytes() int64 { return t.solver.Bytes() }

// States returns the number of positions solved. It can be called during a search.
func (t *Table) States() int64 { return t.solver.States() }

// Odds solves s. It fails with [ErrTooLarge] or the error of ctx.
func (t *Table) Odds(ctx context.Context, s sim.State) (Odds, error) {
	if err := ctx.Err(); err != nil {
		return Odds{}, err
	}
	if c := s.Config(); c.Registers != t.config.Registers || len(c.Proposals) != len(t.config.Proposals) ||
		c.ActiveRule().String() != t.config.ActiveRule().String() {
		return Odds{}, errors.New("the position and the table have different rules")
	}
	moves, after, err := successors(s)
	if err != nil {
		return Odds{}, err
	}
	values, err := t.solver.Solve(ctx, after)
	if err != nil {
		return Odds{}, err
	}
	o := Odds{Target: t.target, Value: new(big.Rat), Moves: make(map[sim.Move]*big.Rat, len(moves))}
	if s.TopRound() >= t.target {
		o.Value.SetInt64(1)
	}
	for i, m := range moves {
		o.Moves[m] = values[i]
	}
	o.choose(s, moves, after)
	return o, nil
}

// successors returns the legal moves but crashes, and the state after each.
func successors(s sim.State) (moves []sim.Move, after []sim.State, err error) {
	for _, m := range s.Legal() {
		if m.Kind == sim.Crash {
			continue
		}
		next, _, err := s.Apply(m)
		if err != nil {
			return nil, nil, err
		}
		moves, after = append(moves, m), append(after, next)
	}
	return moves, after, nil
}
