// Package oracle shares the solver between the players of a server.
//
// It keeps solved tables for all to use, within one limit on memory. Callers
// who ask the same question wait for the same work, which stops when the last of
// them leaves. Each question first gets a moment in a lane of its own, so that
// solved positions and small games never wait behind long jobs.
package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// Errors whose messages are fit to show.
var (
	ErrBusy     = errors.New("the solver is busy; try again in a moment")
	ErrTimeout  = errors.New("the solver ran out of time")
	ErrTooLarge = solver.ErrTooLarge
)

// Limits bound an [Oracle]. A zero field takes its default.
type Limits struct {
	// MemoryBytes covers all tables and checks together; the default is 1 GB.
	// One table or check may use MemoryBytes/(Jobs+3).
	MemoryBytes int64
	Jobs        int           // long jobs running at once; the default is 2
	Timeout     time.Duration // of a job once it has started; the default is 30 s
}

const (
	quickJobs   = 2
	quickTime   = 100 * time.Millisecond
	quickQueue  = 256
	queuePerJob = 16
)

// Oracle answers questions about positions. It is safe for concurrent use, and
// has no goroutines while nobody is asking. Callers with the same question get
// the same result, so do not change its maps, slices or fractions.
type Oracle struct {
	timeout     time.Duration
	quick, long *lane
	tables      *tables
	reaches     reaches

	odds, nearest flights[solver.Odds]
	checks        flights[solver.CheckResult]
}

// New returns an oracle with no tables yet.
func New(l Limits) *Oracle {
	memory, jobs := cmp.Or(max(l.MemoryBytes, 0), 1<<30), cmp.Or(max(l.Jobs, 0), 2)
	return &Oracle{
		timeout: cmp.Or(max(l.Timeout, 0), 30*time.Second),
		quick:   newLane(quickJobs, quickQueue),
		long:    newLane(jobs, queuePerJob*jobs),
		// One share for each job that can run, and one for tables not in use.
		tables: newTables(memory, memory/int64(jobs+quickJobs+1)),
	}
}

// Odds solves s for the target. It fails with [ErrTooLarge], [ErrTimeout],
// [ErrBusy] or the error of ctx.
func (o *Oracle) Odds(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	return o.odds.join(ctx, question(s, target), nil, func(ctx context.Context, _ func(int64)) (odds solver.Odds, err error) {
		err = o.escalate(ctx, o.timeout, func(ctx context.Context) (err error) {
			odds, err = o.tables.solve(ctx, s, target)
			return err
		})
		return odds, err
	})
}

// Check runs [solver.Check]. Besides the solver's own reasons, an Unknown
// verdict can be for "busy" or "failed". If progress is not nil, it is called
// a few times a second, by the caller's goroutine.
func (o *Oracle) Check(ctx context.Context, s sim.State, rounds int, progress func(states int64)) solver.CheckResult {
	result, err := o.checks.join(ctx, question(s, rounds), progress, func(ctx context.Context, report func(int64)) (result solver.CheckResult, err error) {
		err = o.escalate(ctx, o.timeout, func(ctx context.Context) error {
			defer o.tables.reserve()()
			result = solver.Check(ctx, s, solver.CheckOptions{Rounds: rounds, MemoryBytes: o.tables.share, Progress: report})
			if result.Reason == "time" {
				return ctx.Err()
			}
			return nil
		})
		return result, err
	})
	switch {
	case err == nil:
	case errors.Is(err, ErrTimeout), errors.Is(err, context.DeadlineExceeded):
		result.Reason = "time"
	case errors.Is(err, context.Canceled):
		result.Reason = "cancelled"
	case errors.Is(err, ErrBusy):
		result.Reason = "busy"
	default:
		result.Reason = "failed"
	}
	return result
}

// Do runs other heavy work as a long job, on the caller's goroutine. The work
// must stop when its context ends. Do returns its error, or else [ErrTimeout],
// [ErrBusy] or the error of ctx.
func (o *Oracle) Do(ctx context.Context, work func(ctx context.Context) error) error {
	return o.long.run(ctx, o.timeout, work)
}

// escalate runs work in the quick lane and, if that is not enough, again as a long job.
func (o *Oracle) escalate(ctx context.Context, limit time.Duration, work func(ctx context.Context) error) error {
	err := o.quick.run(ctx, min(quickTime, limit), work)
	if errors.Is(err, ErrTimeout) && limit > quickTime {
		return o.long.run(ctx, limit, work)
	}
	return err
}

// question identifies a position with a target or a bound on rounds.
func question(s sim.State, round int) string { return fmt.Sprint(s.Config(), round, ":") + s.Key() }
