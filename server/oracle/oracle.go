// Package oracle runs the searches of all the players of a server.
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

	"strongadversary/internal/work"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

// Errors whose messages are fit to show.
var (
	ErrBusy     = work.ErrBusy
	ErrTimeout  = work.ErrTimeout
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
	goalJobs    = 2

	keptAnswers = 256
	answerLife  = 10 * time.Minute
)

// Oracle answers questions about positions. It is safe for concurrent use, and
// has no goroutines while nobody is asking. Callers with the same question get
// the same result, so do not change its maps, slices or fractions.
type Oracle struct {
	timeout            time.Duration
	quick, long, goals *work.Lane
	tables             *tables
	capacities         *capacities

	odds, nearest work.Shared[solver.Odds]
	checks        work.Shared[solver.CheckResult]
	proofs        work.Shared[solver.ProveResult]
	stalls        work.Shared[*sim.Move]
	stallers      *work.Recent[string, *solver.Staller]
}

// New returns an oracle with no tables yet.
func New(l Limits) *Oracle {
	memory, jobs := cmp.Or(max(l.MemoryBytes, 0), 1<<30), cmp.Or(max(l.Jobs, 0), 2)
	return &Oracle{
		timeout: cmp.Or(max(l.Timeout, 0), 30*time.Second),
		quick:   work.NewLane(quickJobs, quickQueue),
		long:    work.NewLane(jobs, queuePerJob*jobs),
		goals:   work.NewLane(goalJobs, work.NoQueueLimit),
		// One share for each job that can run, and one for tables not in use.
		tables:     newTables(memory, memory/int64(jobs+quickJobs+1)),
		capacities: newCapacities(),
		checks:     work.Shared[solver.CheckResult]{Answers: work.NewRecent[string, solver.CheckResult](keptAnswers, answerLife)},
		proofs:     work.Shared[solver.ProveResult]{Answers: work.NewRecent[string, solver.ProveResult](keptAnswers, answerLife)},
		stallers:   work.NewRecent[string, *solver.Staller](keptStallers, answerLife),
	}
}

// Odds solves s for the target. It fails with [ErrTooLarge], [ErrTimeout],
// [ErrBusy] or the error of ctx.
func (o *Oracle) Odds(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	return o.odds.Do(ctx, question(s, target), nil, inLanes(o, o.timeout, func(ctx context.Context, _ func(int64)) (solver.Odds, error) {
		return o.tables.solve(ctx, s, target)
	}))
}

// Check runs [solver.Check]. Besides the solver's own reasons, an Unknown
// verdict can be for "busy" or "failed". If progress is not nil, it is called
// a few times a second, by the caller's goroutine.
func (o *Oracle) Check(ctx context.Context, s sim.State, rounds int, progress func(states int64)) solver.CheckResult {
	result, err := o.checks.Do(ctx, question(s, rounds), progress, inLanes(o, o.timeout, func(ctx context.Context, report func(int64)) (solver.CheckResult, error) {
		defer o.tables.reserve()()
		result := solver.Check(ctx, s, solver.CheckOptions{Rounds: rounds, MemoryBytes: o.tables.share, Progress: report})
		if result.Verdict == solver.Unknown {
			return result, ctx.Err()
		}
		return result, nil
	}))
	if err != nil {
		result.Reason = reason(err)
	}
	return result
}

// reason names an error as the results of the solver do.
func reason(err error) string {
	switch {
	case errors.Is(err, ErrTimeout), errors.Is(err, context.DeadlineExceeded):
		return "time"
	case errors.Is(err, context.Canceled):
		return "cancelled"
	case errors.Is(err, ErrBusy):
		return "busy"
	}
	return "failed"
}

// Experts returns the oracle in the form that package goal consults. That
// package's own searches are short, so they never wait behind the solver.
func (o *Oracle) Experts() goal.Experts {
	return goal.Experts{
		Odds: o.Odds,
		Check: func(ctx context.Context, s sim.State, rounds int) solver.CheckResult {
			return o.Check(ctx, s, rounds, nil)
		},
		Prove: func(ctx context.Context, s sim.State) solver.ProveResult { return o.Prove(ctx, s, nil) },
		Throttle: func(ctx context.Context, search func(context.Context) error) error {
			return o.goals.Run(ctx, work.NoTimeLimit, search)
		},
	}
}

// Do runs other heavy work as a long job, on the caller's goroutine. The work
// must stop when its context ends. Do returns its error, or else [ErrTimeout],
// [ErrBusy] or the error of ctx.
func (o *Oracle) Do(ctx context.Context, work func(ctx context.Context) error) error {
	return o.long.Run(ctx, o.timeout, work)
}

// inLanes runs search in the quick lane and, if that is not enough, again as a
// long job of up to limit. A search that is cut short must return its context's error.
func inLanes[T any](o *Oracle, limit time.Duration, search work.Search[T]) work.Search[T] {
	return func(ctx context.Context, report func(int64)) (result T, err error) {
		job := func(ctx context.Context) (err error) {
			result, err = search(ctx, report)
			return err
		}
		if err = o.quick.Run(ctx, min(quickTime, limit), job); errors.Is(err, ErrTimeout) && limit > quickTime {
			err = o.long.Run(ctx, limit, job)
		}
		return result, err
	}
}

// question identifies a position with a target or a bound on rounds.
func question(s sim.State, round int) string {
	c := s.Config()
	return fmt.Sprintln(rulesOf(s), c.Proposals, c.Manual, round) + s.Key()
}
