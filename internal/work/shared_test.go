package work

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestWorkIsSharedUntilItsLastCallerLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var (
			shared             Shared[int]
			started, cancelled atomic.Int32
			callers            sync.WaitGroup
		)
		work := func(ctx context.Context, _ func(int64)) (int, error) {
			started.Add(1)
			select {
			case <-time.After(time.Minute):
				return 42, nil
			case <-ctx.Done():
				cancelled.Add(1)
				return 0, ctx.Err()
			}
		}
		ask := func(key string, patience time.Duration, want int) {
			callers.Go(func() {
				ctx, cancel := context.WithTimeout(t.Context(), patience)
				defer cancel()
				if got, err := shared.Do(ctx, key, nil, work); got != want || (err == nil) != (want != 0) {
					t.Errorf("%s for %v: got %d, %v; want %d", key, patience, got, err, want)
				}
			})
			synctest.Wait()
		}
		ask("wanted", time.Second, 0)
		ask("wanted", time.Hour, 42)
		ask("wanted", time.Hour, 42)
		ask("unwanted", time.Second, 0)
		ask("unwanted", 2*time.Second, 0)
		callers.Wait()
		if started.Load() != 2 || cancelled.Load() != 1 || len(shared.running) != 0 {
			t.Errorf("%d started, %d cancelled, %d left; want 2, 1, 0", started.Load(), cancelled.Load(), len(shared.running))
		}
	})
}

func TestOnlyAnswersAreKept(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		shared, searches := Shared[int]{Answers: NewRecent[string, int](2, time.Minute)}, 0
		ask := func(key string, failure error, want int) {
			t.Helper()
			got, err := shared.Do(t.Context(), key, nil, func(context.Context, func(int64)) (int, error) {
				searches++
				return searches, failure
			})
			if got != want || err != failure {
				t.Errorf("%s: got the result of search %d, %v; want search %d", key, got, err, want)
			}
		}
		ask("a", ErrBusy, 1)
		ask("a", nil, 2)
		ask("b", nil, 3)
		ask("a", nil, 2)
		ask("c", nil, 4) // b makes way
		ask("a", nil, 2)
		ask("b", nil, 5)
		time.Sleep(time.Minute)
		ask("b", nil, 6)
	})
}

func TestAPanicBecomesAnError(t *testing.T) {
	slog.SetDefault(slog.New(slog.DiscardHandler))
	lane := NewLane(1, 0)
	for range 2 { // the second needs the place of the first
		if err := lane.Run(t.Context(), NoTimeLimit, func(context.Context) error { panic("bug") }); !errors.Is(err, ErrPanic) {
			t.Errorf("got %v", err)
		}
	}
	var shared Shared[int]
	if _, err := shared.Do(t.Context(), "", nil, func(context.Context, func(int64)) (int, error) { panic("bug") }); !errors.Is(err, ErrPanic) {
		t.Errorf("in shared work: got %v", err)
	}
}
