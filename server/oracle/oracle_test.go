package oracle

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"strongadversary/internal/simtest"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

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

// The clock of synctest stands still during a search, so none runs out of time.
func TestSmallQuestionsPassLongJobs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := New(Limits{Jobs: 1, Timeout: time.Hour})
		large := simtest.State(t, "in=011")
		if _, err := o.Odds(t.Context(), large, 6); err != nil {
			t.Fatal(err)
		}
		occupy(t, o)
		began := time.Now()
		if odds, err := o.Odds(t.Context(), large, 6); err != nil || odds.Value.RatString() != "343/512" {
			t.Errorf("a solved position: got %v, %v", odds.Value, err)
		}
		if odds, err := o.Nearest(t.Context(), simtest.State(t, "in=01"), 4); err != nil || odds.Target != 4 || odds.Value.RatString() != "3/4" {
			t.Errorf("a small game: got %+v, %v", odds, err)
		}
		if result := o.Check(t.Context(), simtest.State(t, "in=01&algo=lead1"), 6, nil); len(result.Moves) != 13 {
			t.Errorf("a small check: got %+v", result)
		}
		if a, err := goal.Assess(t.Context(), simtest.Parse(t, "in=01&goal=pause"), o.Experts()); err != nil || a.Remaining != 3 {
			t.Errorf("a goal: got %+v, %v", a, err)
		}
		if waited := time.Since(began); waited != 0 {
			t.Errorf("they waited %v for the long job", waited)
		}
	})
}

func TestLimitsAreReported(t *testing.T) {
	expect := func(t *testing.T, limits Limits, want error, reason string) {
		o, s := New(limits), simtest.State(t, huge)
		if _, err := o.Odds(t.Context(), s, 6); !errors.Is(err, want) {
			t.Errorf("%+v: odds fail with %v, want %v", limits, err, want)
		}
		if result := o.Check(t.Context(), s, 6, nil); result.Verdict != solver.Unknown || result.Reason != reason {
			t.Errorf("%+v: got %+v, want unknown for %s", limits, result, reason)
		}
	}
	synctest.Test(t, func(t *testing.T) { expect(t, Limits{MemoryBytes: 5 << 20}, ErrTooLarge, "memory") })
	expect(t, Limits{Timeout: time.Nanosecond}, ErrTimeout, "time")
}

func TestASlowSearchStartsAgainAsALongJob(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began, attempts := time.Now(), 0
		got, err := inLanes(New(Limits{}), time.Second, func(ctx context.Context, _ func(int64)) (int, error) {
			attempts++
			return attempts, untilCancelled(ctx)
		})(t.Context(), nil)
		if got != 2 || err != ErrTimeout || time.Since(began) != quickTime+time.Second {
			t.Errorf("got attempt %d, %v after %v", got, err, time.Since(began))
		}
	})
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
