package oracle

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"strongadversary/internal/simtest"
	"strongadversary/sim/solver"
)

func TestMain(m *testing.M) {
	slog.SetDefault(slog.New(slog.DiscardHandler))
	goleak.VerifyTestMain(m)
}

const huge = "in=010101010101"

func untilCancelled(ctx context.Context) error {
	<-ctx.Done()
	return ctx.Err()
}

// occupy takes a long job's place until the test ends.
func occupy(t *testing.T, o *Oracle) {
	started := make(chan struct{})
	var job sync.WaitGroup
	job.Go(func() {
		_ = o.Do(t.Context(), func(ctx context.Context) error {
			close(started)
			return untilCancelled(ctx)
		})
	})
	t.Cleanup(job.Wait)
	<-started
}

func TestSmallQuestionsPassLongJobs(t *testing.T) {
	o := New(Limits{Jobs: 1, Timeout: time.Hour})
	large := simtest.State(t, "in=011")
	if _, err := o.Odds(t.Context(), large, 6); err != nil {
		t.Fatal(err)
	}
	occupy(t, o)
	if odds, err := o.Odds(t.Context(), large, 6); err != nil || odds.Value.RatString() != "343/512" {
		t.Errorf("a solved position: got %v, %v", odds.Value, err)
	}
	if odds, err := o.Nearest(t.Context(), simtest.State(t, "in=01"), 4); err != nil || odds.Target != 4 || odds.Value.RatString() != "3/4" {
		t.Errorf("a small game: got %+v, %v", odds, err)
	}
	if result := o.Check(t.Context(), simtest.State(t, "in=01&algo=lead1"), 6, nil); len(result.Moves) != 13 {
		t.Errorf("a small check: got %+v", result)
	}
}

func TestLimitsAreReported(t *testing.T) {
	s := simtest.State(t, huge)
	for _, c := range []struct {
		limits Limits
		err    error
		reason string
	}{
		{Limits{MemoryBytes: 5 << 20}, ErrTooLarge, "memory"},
		{Limits{Timeout: quickTime + time.Millisecond}, ErrTimeout, "time"},
	} {
		o := New(c.limits)
		if _, err := o.Odds(t.Context(), s, 6); !errors.Is(err, c.err) {
			t.Errorf("%+v: odds fail with %v, want %v", c.limits, err, c.err)
		}
		if result := o.Check(t.Context(), s, 6, nil); result.Verdict != solver.Unknown || result.Reason != c.reason || result.States == 0 {
			t.Errorf("%+v: got %+v, want unknown for %s", c.limits, result, c.reason)
		}
	}
}

func TestCheckShowsProgressAndStopsWhenLeft(t *testing.T) {
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	o := New(Limits{Jobs: 1, Timeout: time.Hour, MemoryBytes: 8 << 30})
	result := o.Check(ctx, simtest.State(t, huge), 6, func(states int64) {
		if states > 0 {
			leave()
		}
	})
	if result.Verdict != solver.Unknown || result.Reason != "cancelled" {
		t.Errorf("got %+v, want unknown for cancelled", result)
	}
	if err := o.Do(t.Context(), func(context.Context) error { return nil }); err != nil {
		t.Errorf("the next job: %v", err)
	}
}

func TestDoQueuesThenRefusesAndTimesOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, began := New(Limits{Jobs: 2, Timeout: time.Second}), time.Now()
		var jobs sync.WaitGroup
		for range 2 + 2*queuePerJob {
			jobs.Go(func() {
				if err := o.Do(t.Context(), untilCancelled); !errors.Is(err, ErrTimeout) {
					t.Errorf("got %v, want ErrTimeout", err)
				}
			})
		}
		synctest.Wait()
		if err := o.Do(t.Context(), untilCancelled); !errors.Is(err, ErrBusy) {
			t.Errorf("with a full queue: got %v, want ErrBusy", err)
		}
		jobs.Wait()
		if took, want := time.Since(began), (1+queuePerJob)*time.Second; took != want {
			t.Errorf("two at a time took %v on the test's clock, want %v", took, want)
		}
	})
}

func TestAPanicBecomesAnError(t *testing.T) {
	o := New(Limits{Jobs: 1})
	for range 2 { // the second needs the place of the first
		if err := o.Do(t.Context(), func(context.Context) error { panic("bug") }); !errors.Is(err, errPanic) {
			t.Errorf("got %v", err)
		}
	}
	var shared flights[int]
	if _, err := shared.join(t.Context(), "", nil, func(context.Context, func(int64)) (int, error) { panic("bug") }); !errors.Is(err, errPanic) {
		t.Errorf("in shared work: got %v", err)
	}
}
