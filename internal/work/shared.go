package work

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

const progressEvery = 200 * time.Millisecond

// Shared lets callers with the same question share one search. Unlike
// x/sync/singleflight, it cancels the search when its last caller has left.
// The zero value is ready to use.
type Shared[T any] struct {
	// Answers, if not nil, keeps the results of searches that succeed.
	Answers *Recent[string, T]

	mu      sync.Mutex
	running map[string]*call[T]
}

// Search is shared work, which reports how many states it has covered.
type Search[T any] func(ctx context.Context, report func(states int64)) (T, error)

type call[T any] struct {
	callers int // under the mutex of Shared
	cancel  context.CancelFunc
	states  atomic.Int64

	done   chan struct{} // closed once the fields below are set
	result T
	err    error
}

// Do returns the answer kept for key, or waits for the search under way, or
// starts search. If progress is not nil, the caller's own goroutine calls it a
// few times a second, so a slow caller holds up nobody else.
func (s *Shared[T]) Do(ctx context.Context, key string, progress func(states int64), search Search[T]) (none T, err error) {
	if err := ctx.Err(); err != nil {
		return none, err
	}
	if s.Answers != nil {
		if answer, kept := s.Answers.Get(key); kept {
			return answer, nil
		}
	}
	c := s.join(key, search)
	defer s.leave(key, c)
	var tick <-chan time.Time
	if progress != nil {
		tick = time.Tick(progressEvery)
	}
	for {
		select {
		case <-c.done:
			return c.result, c.err
		case <-ctx.Done():
			return none, ctx.Err()
		case <-tick:
			progress(c.states.Load())
		}
	}
}

func (s *Shared[T]) join(key string, search Search[T]) *call[T] {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := s.running[key]
	if c == nil || c.finished() { // a failure may be passing, so later callers try again
		ctx, cancel := context.WithCancel(context.Background())
		c = &call[T]{cancel: cancel, done: make(chan struct{})}
		if s.running == nil {
			s.running = map[string]*call[T]{}
		}
		s.running[key] = c
		go func() {
			defer close(c.done)
			defer catchPanic(&c.err)
			c.result, c.err = search(ctx, c.states.Store)
			if s.Answers != nil && c.err == nil && ctx.Err() == nil {
				s.Answers.Put(key, c.result)
			}
		}()
	}
	c.callers++
	return c
}

func (s *Shared[T]) leave(key string, c *call[T]) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if c.callers--; c.callers == 0 {
		c.cancel()
		if s.running[key] == c {
			delete(s.running, key)
		}
	}
}

func (c *call[T]) finished() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}
