package oracle

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/simtest"
)

// Memory is what runs out here, so that the outcome does not depend on speed.
func TestNearestFallsBackAndRemembers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, link := range []string{"in=011&target=50", "in=01&target=10000", huge} {
			o, s, target := New(Limits{MemoryBytes: 5 << 20}), simtest.State(t, link), simtest.Parse(t, link).Target
			odds, err := o.Nearest(t.Context(), s, target)
			if err != nil || odds.Target < 3 || odds.Target >= target {
				t.Fatalf("%s: got round %d, %v; want a nearer round", link, odds.Target, err)
			}
			if exact, err := o.Odds(t.Context(), s, odds.Target); err != nil || exact.Value.Cmp(odds.Value) != 0 {
				t.Errorf("%s: round %d has odds %v, %v; Nearest said %v", link, odds.Target, exact.Value, err, odds.Value)
			}
			rounds := roundsToTry(s.TopRound(), target)
			if next := rounds[slices.Index(rounds, odds.Target)+1]; !o.capacities.of(s).excludes(difficulty(s, next)) {
				t.Errorf("%s: round %d would be tried again", link, next)
			}
			if again, err := o.Nearest(t.Context(), s, target); err != nil || again.Target != odds.Target {
				t.Errorf("%s: got round %d, then %d, %v", link, odds.Target, again.Target, err)
			}
		}
	})
}

func TestNearestWithNothingSolvable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, s := New(Limits{MemoryBytes: 1}), simtest.State(t, "in=01")
		if _, err := o.Nearest(t.Context(), s, 6); !errors.Is(err, ErrTooLarge) {
			t.Errorf("got %v, want ErrTooLarge", err)
		}
		if odds, err := o.Nearest(t.Context(), s, 1); err != nil || odds.Value.RatString() != "1" {
			t.Errorf("a target already reached: got %v, %v", odds.Value, err)
		}
	})
}

func TestAbandonedAttemptsAddUpToAFailureThatExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		known := newCapacities()
		s := simtest.State(t, huge)
		known.record(s, 24, time.Millisecond, nil)
		for attempt := 1; attempt <= 4; attempt++ {
			known.record(s, 36, roundTime/4, context.Canceled)
			if got := known.of(s).excludes(36); got != (attempt == 4) {
				t.Errorf("after %d attempts: excluded is %v", attempt, got)
			}
		}
		if known.of(s).excludes(24) {
			t.Error("what was solved is excluded")
		}
		time.Sleep(failureLife + time.Second)
		if known.of(s).excludes(36) {
			t.Error("the failure has not expired")
		}
	})
}

func TestRoundsToTry(t *testing.T) {
	if got, want := roundsToTry(1, 30), []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 24, 28, 30}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := roundsToTry(7, math.MaxInt); !slices.IsSorted(got) {
		t.Errorf("the rounds up to the largest target overflow: they end in %v", got[len(got)-3:])
	}
}
