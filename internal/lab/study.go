package lab

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"strongadversary/internal/work"
	"strongadversary/server/oracle"
)

const busyPause = time.Second

// item is a result that grows in steps.
type item[T any] interface {
	// progress runs from 0 to 1, where nothing more can be learned.
	progress() float64
	// advance returns the item one step on, and leaves the receiver as it is.
	// If the step fails, the new item says so, and the error is returned too.
	advance(ctx context.Context, w *worker) (T, error)
}

// Progress returns how much of the work on some results is done, from 0 to 1.
func Progress[T item[T]](items []T) (done float64) {
	for _, it := range items {
		done += it.progress()
	}
	return done / float64(len(items))
}

// study is a list of items that is worked on only while some visitor wants it.
// A later visitor has it go on from the last step.
type study[T item[T]] struct {
	working work.Shared[struct{}]
	items   atomic.Pointer[[]T] // replaced, never changed
	busy    atomic.Bool         // the next step waits for other work
}

func newStudy[T item[T]](items []T) *study[T] {
	s := &study[T]{}
	s.items.Store(&items)
	return s
}

func (s *study[T]) results() []T { return *s.items.Load() }

func (s *study[T]) waiting() bool { return s.busy.Load() }

// work returns when the study is complete or ctx ends.
func (s *study[T]) work(ctx context.Context, l *Lab) {
	_, _ = s.working.Do(ctx, "", nil, func(ctx context.Context, _ func(int64)) (struct{}, error) {
		defer s.busy.Store(false)
		for w := (&worker{l, &s.busy, map[string]plan{}}); ctx.Err() == nil && Progress(s.results()) < 1; {
			s.step(ctx, w)
		}
		return struct{}{}, nil // the results are in s.items
	})
}

// step advances the item that is furthest behind, so that a chart fills evenly.
// Neither the end of ctx nor a busy oracle says anything about the item, so
// neither is kept as a result.
func (s *study[T]) step(ctx context.Context, w *worker) {
	before := s.items.Load()
	items, behind := slices.Clone(*before), 0
	for i := range items {
		if items[i].progress() < items[behind].progress() {
			behind = i
		}
	}
	var err error
	items[behind], err = items[behind].advance(ctx, w)
	if s.busy.Store(errors.Is(err, oracle.ErrBusy)); errors.Is(err, oracle.ErrBusy) {
		select {
		case <-time.After(busyPause):
		case <-ctx.Done():
		}
	} else if ctx.Err() == nil {
		s.items.CompareAndSwap(before, &items) // a step that was cancelled just now may overlap the next visitor's
	}
}
