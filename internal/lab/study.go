package lab

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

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

// study is a list of items that visitors work on in relay: one holds the turn
// and the rest watch. When that one leaves, the next goes on from the last
// step. So the work is done once, and only while somebody wants it.
type study[T item[T]] struct {
	turn  chan struct{}
	items atomic.Pointer[[]T] // replaced, never changed
	busy  atomic.Bool         // the next step waits for other work
}

func newStudy[T item[T]](items []T) *study[T] {
	s := &study[T]{turn: make(chan struct{}, 1)}
	s.items.Store(&items)
	return s
}

func (s *study[T]) results() []T { return *s.items.Load() }

func (s *study[T]) waiting() bool { return s.busy.Load() }

// work returns when the study is complete or ctx ends. It always takes the item
// that is furthest behind, so that a chart fills evenly.
func (s *study[T]) work(ctx context.Context, l *Lab) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return
	}
	defer s.busy.Store(false)
	w := &worker{l, &s.busy, map[string]plan{}}
	for {
		items, behind := s.results(), 0
		for i := range items {
			if items[i].progress() < items[behind].progress() {
				behind = i
			}
		}
		if items[behind].progress() == 1 || !s.step(ctx, w, behind) {
			return
		}
	}
}

// step advances item i, unless ctx ends first. Neither that nor a busy oracle
// says anything about the item, so neither is kept as a result.
func (s *study[T]) step(ctx context.Context, w *worker, i int) (taken bool) {
	for {
		next, err := s.results()[i].advance(ctx, w)
		if ctx.Err() != nil {
			return false
		}
		s.busy.Store(errors.Is(err, oracle.ErrBusy))
		if !s.waiting() {
			items := slices.Clone(s.results())
			items[i] = next
			s.items.Store(&items)
			return true
		}
		select {
		case <-time.After(busyPause):
		case <-ctx.Done():
			return false
		}
	}
}
