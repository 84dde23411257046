// Package work has the three tools with which a server rations its searches: a
// [Lane] limits how many run, [Shared] runs each only once for all who want it,
// and [Recent] remembers a bounded number of results.
package work

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"runtime/debug"
	"time"

	"golang.org/x/sync/semaphore"
)

// Errors whose messages are fit to show.
var (
	ErrBusy    = errors.New("the solver is busy; try again in a moment")
	ErrTimeout = errors.New("the solver ran out of time")
	ErrPanic   = errors.New("the solver failed")
)

// For a lane that refuses nobody, and a job that may take as long as it needs.
const (
	NoQueueLimit               = math.MaxInt32
	NoTimeLimit  time.Duration = math.MaxInt64
)

// Lane runs a few jobs at a time, in the order in which they come.
type Lane struct {
	running  *semaphore.Weighted
	admitted *semaphore.Weighted // running or waiting
}

// NewLane returns a lane in which some jobs run and a queue of others wait.
func NewLane(jobs, queue int) *Lane {
	return &Lane{semaphore.NewWeighted(int64(jobs)), semaphore.NewWeighted(int64(jobs) + int64(queue))}
}

// Run waits for a turn, then gives job up to limit, on the caller's goroutine.
// It returns the job's error, or else one of this package or that of ctx.
func (l *Lane) Run(ctx context.Context, limit time.Duration, job func(ctx context.Context) error) (err error) {
	if !l.admitted.TryAcquire(1) {
		return ErrBusy
	}
	defer l.admitted.Release(1)
	if err := l.running.Acquire(ctx, 1); err != nil {
		return err
	}
	defer l.running.Release(1)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, ErrTimeout)
	defer cancel()
	defer catchPanic(&err)
	err = job(ctx)
	if errors.Is(err, context.DeadlineExceeded) && errors.Is(context.Cause(ctx), ErrTimeout) {
		return ErrTimeout
	}
	return err
}

// catchPanic, when deferred, logs a panic and turns it into ErrPanic.
func catchPanic(err *error) {
	if cause := recover(); cause != nil {
		slog.Error("job panicked", "cause", cause, "stack", string(debug.Stack()))
		*err = ErrPanic
	}
}
