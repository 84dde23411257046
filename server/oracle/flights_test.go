package oracle

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestWorkIsSharedUntilItsLastCallerLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var (
			shared             flights[int]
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
				if got, err := shared.join(ctx, key, nil, work); got != want || (err == nil) != (want != 0) {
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
		if started.Load() != 2 || cancelled.Load() != 1 || len(shared.byKey) != 0 {
			t.Errorf("%d started, %d cancelled, %d left; want 2, 1, 0", started.Load(), cancelled.Load(), len(shared.byKey))
		}
	})
}
