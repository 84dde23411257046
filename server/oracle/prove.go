package oracle

import (
	"context"
	"fmt"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// keptStallers is few, since each can hold about a fifth of a job's memory.
const keptStallers = 4

// Prove runs [solver.Prove]. Besides the solver's own reasons, there are "busy"
// and "failed". If progress is not nil, it is called a few times a second, by the
// caller's goroutine.
func (o *Oracle) Prove(ctx context.Context, s sim.State, progress func(states int64)) solver.ProveResult {
	result, err := o.proofs.Do(ctx, question(s, 0), progress, inLanes(o, o.timeout, func(ctx context.Context, report func(int64)) (solver.ProveResult, error) {
		defer o.tables.reserve()()
		// Even with both verdicts, a proof that was cut short may lack a figure or a shortest run.
		return solver.Prove(ctx, s, solver.ProveOptions{MemoryBytes: o.tables.share, Progress: report}), ctx.Err()
	}))
	if err != nil && (result.Reason != "" || result.Safety == solver.Unknown) {
		result.Reason = reason(err)
	}
	return result
}

// Perfect is [Oracle.Nearest] for a bot. Where the run can be kept going for ever,
// Odds.Best is a move that does so.
func (o *Oracle) Perfect(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	odds, err := o.Nearest(ctx, s, target)
	if err != nil || odds.Value.Cmp(big.NewRat(1, 1)) < 0 {
		return odds, err
	}
	game := fmt.Sprint(rulesOf(s), s.Config().Proposals)
	staller, kept := o.stallers.Get(game)
	if !kept {
		staller = solver.NewStaller(o.tables.share)
		o.stallers.Put(game, staller)
	}
	best, err := o.stalls.Do(ctx, question(s, 0), nil, inLanes(o, o.timeout, func(ctx context.Context, _ func(int64)) (*sim.Move, error) {
		defer o.tables.reserve()()
		m, found, err := staller.Move(ctx, s)
		if !found {
			return nil, err
		}
		return &m, nil
	}))
	if best != nil {
		odds.Best = *best
	}
	return odds, err
}
