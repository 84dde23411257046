package oracle

import (
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/simtest"
)

func TestTablesAreGivenBackAfterTheLastQuestion(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := New(Limits{})
		if _, err := o.Odds(t.Context(), simtest.State(t, "in=01"), 4); err != nil {
			t.Fatal(err)
		}
		for _, want := range []int{1, 0} {
			time.Sleep(keepIdle * 2 / 3)
			o.tables.mu.Lock()
			if len(o.tables.entries) != want {
				t.Errorf("%d tables, want %d", len(o.tables.entries), want)
			}
			o.tables.mu.Unlock()
		}
	})
}
