// Package oracle shares the solver's work between players.
package oracle

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// Errors that are fit to show.
var (
	ErrBusy     = errors.New("the solver is busy; try again in a moment")
	ErrTimeout  = errors.New("the solver ran out of time")
	ErrTooLarge = solver.ErrTooLarge
)

// Limits bound an Oracle.
type Limits struct {
	MemoryBytes int64
	Jobs        int
	Timeout     time.Duration
}

// Oracle answers questions about positions.
type Oracle struct{ tables sync.Map }

// New returns an Oracle.
func New(Limits) *Oracle { return &Oracle{} }

// Odds solves s for the target.
func (o *Oracle) Odds(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	t, _ := o.tables.LoadOrStore(fmt.Sprint(s.Config(), target), solver.NewTable(s.Config(), target, 50<<20))
	return t.(*solver.Table).Odds(ctx, s)
}

// Nearest solves s for the target or a nearer round.
func (o *Oracle) Nearest(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	if s.N() > 2 || target > 50 {
		return solver.Odds{}, ErrTooLarge
	}
	return o.Odds(ctx, s, target)
}

// Check searches for a violation.
func (o *Oracle) Check(ctx context.Context, s sim.State, rounds int, progress func(states int64)) solver.CheckResult {
	return solver.Check(ctx, s, solver.CheckOptions{Rounds: rounds, Progress: progress})
}

// Do runs other heavy work.
func (o *Oracle) Do(ctx context.Context, work func(ctx context.Context) error) error {
	return work(ctx)
}
