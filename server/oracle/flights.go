package oracle

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

const progressEvery = 200 * time.Millisecond

// flights lets callers with the same question share the work on it. Unlike
// x/sync/singleflight, it cancels the work when its last caller has left.
type flights[T any] struct {
	mu    sync.Mutex
	byKey map[string]*flight[T]
}

type flight[T any] struct {
	callers int // under the mutex of flights
	cancel  context.CancelFunc
	states  atomic.Int64

	done   chan struct{} // closed once the fields below are set
	result T
	err    error
}

// job is shared work, which reports how many states it has covered.
type job[T any] func(ctx context.Context, report func(states int64)) (T, error)

// join returns the result of the work under way for key, or else starts work.
// Each caller polls for progress, so a slow one holds up nobody else.
func (fs *flights[T]) join(ctx context.Context, key string, progress func(states int64), work job[T]) (T, error) {
	var none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	f := fs.board(key, work)
	defer fs.leave(key, f)
	var tick <-chan time.Time
	if progress != nil {
		tick = time.Tick(progressEvery)
	}
	for {
		select {
		case <-f.done:
			return f.result, f.err
		case <-ctx.Done():
			return none, ctx.Err()
		case <-tick:
			progress(f.states.Load())
		}
	}
}

func (fs *flights[T]) board(key string, work job[T]) *flight[T] {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	f := fs.byKey[key]
	if f == nil {
		ctx, cancel := context.WithCancel(context.Background())
		f = &flight[T]{cancel: cancel, done: make(chan struct{})}
		if fs.byKey == nil {
			fs.byKey = map[string]*flight[T]{}
		}
		fs.byKey[key] = f
		go func() {
			defer close(f.done)
			defer fs.forget(key, f)
			defer catchPanic(&f.err)
			f.result, f.err = work(ctx, f.states.Store)
		}()
	}
	f.callers++
	return f
}

func (fs *flights[T]) leave(key string, f *flight[T]) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if f.callers--; f.callers == 0 {
		f.cancel()
		fs.remove(key, f)
	}
}

// forget keeps later callers from a finished flight, whose failure may be passing.
func (fs *flights[T]) forget(key string, f *flight[T]) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	fs.remove(key, f)
}

func (fs *flights[T]) remove(key string, f *flight[T]) {
	if fs.byKey[key] == f {
		delete(fs.byKey, key)
	}
}
