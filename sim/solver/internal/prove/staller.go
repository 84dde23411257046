package prove

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/capped"
)

// Staller plays the stalls of one game. It searches the same games as [Run], and
// keeps what it has found last. It is safe for concurrent use.
type Staller struct {
	MemoryBytes int64

	strategy atomic.Pointer[strategy]
	possible atomic.Pointer[region] // no stall starts at a known position outside it
	tooLarge atomic.Bool            // so only pairs are searched
}

// Move returns a move after which the run can go on for ever whatever the coins
// say, if it finds one. It fails only with the error of ctx.
func (st *Staller) Move(ctx context.Context, s sim.State) (m sim.Move, found bool, err error) {
	if known := st.strategy.Load(); known != nil {
		if m, found := known.move(s); found {
			return m, true, nil
		}
	}
	least, err := capped.New(s.Config())
	if err != nil {
		return sim.Move{}, false, nil
	}
	for _, game := range slices.Concat(pairGames(least, s), wholeGames(least)) {
		whole := len(game.Awake()) == int(s.N())
		if possible := st.possible.Load(); possible != nil && possible.excludes(s) || whole && st.tooLarge.Load() {
			break
		}
		known, err := st.search(ctx, game, s)
		if err != nil {
			return sim.Move{}, false, ctx.Err()
		}
		if m, found := known.move(s); found {
			st.strategy.Store(known)
			return m, true, nil
		}
	}
	return sim.Move{}, false, nil
}

func (st *Staller) search(ctx context.Context, game *capped.Game, s sim.State) (*strategy, error) {
	m, err := newModel(game, s, st.MemoryBytes)
	if err != nil {
		return nil, err
	}
	// The key of a state has forgotten what it could, which a step of the capped
	// game may do in another way. So the real successors are explored too.
	for _, next := range successors(game, s) {
		for _, settled := range game.Settle(next) {
			if _, err := m.include(settled); err != nil {
				return nil, err
			}
		}
	}
	if err := m.explore(ctx, math.MaxInt, func(int) {}); errors.Is(err, budget.ErrMemory) {
		st.tooLarge.Store(true)
	} else if err != nil {
		return nil, err
	}
	all := m.soFar()
	if m.complete() && game.Covers() {
		possible, err := all.Endless(ctx)
		if err != nil {
			return nil, err
		}
		st.possible.Store(&region{m.index, possible})
	}
	endless, err := all.Sustained(ctx)
	return &strategy{region{m.index, endless}}, err
}
