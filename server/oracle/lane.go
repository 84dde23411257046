package oracle

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"
	"time"
)

var errPanic = errors.New("the solver failed")

// lane runs a few jobs at a time, in the order in which they come.
type lane struct {
	running  chan struct{}
	admitted chan struct{} // running or waiting
}

func newLane(jobs, queue int) *lane {
	return &lane{make(chan struct{}, jobs), make(chan struct{}, jobs+queue)}
}

// run waits for a turn, then gives work up to limit.
func (l *lane) run(ctx context.Context, limit time.Duration, work func(ctx context.Context) error) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case l.admitted <- struct{}{}:
		defer func() { <-l.admitted }()
	default:
		return ErrBusy
	}
	select {
	case l.running <- struct{}{}:
		defer func() { <-l.running }()
	case <-ctx.Done():
		return ctx.Err()
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, ErrTimeout)
	defer cancel()
	defer catchPanic(&err)
	err = work(ctx)
	if errors.Is(err, context.DeadlineExceeded) && errors.Is(context.Cause(ctx), ErrTimeout) {
		return ErrTimeout
	}
	return err
}

// catchPanic, when deferred, logs a panic and turns it into an error that is fit to show.
func catchPanic(err *error) {
	if cause := recover(); cause != nil {
		slog.Error("job panicked", "cause", cause, "stack", string(debug.Stack()))
		*err = errPanic
	}
}
