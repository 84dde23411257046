package oracle

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

func TestIdleTablesMakeWay(t *testing.T) {
	const share = 1 << 20
	tables, s := newTables(3*share, share), simtest.State(t, "in=01")
	for target := 5; target < 20; target++ {
		for _, target := range []int{4, target} {
			if _, err := tables.solve(t.Context(), s, target); err != nil {
				t.Fatal(err)
			}
		}
		var bytes int64
		for _, e := range tables.entries {
			bytes += e.table.Bytes()
		}
		if n := len(tables.entries); bytes > tables.limit || n < 2 || tables.entries[n-2].target != 4 {
			t.Fatalf("after target %d: %d tables in %d bytes, which should include the one used most", target, n, bytes)
		}
	}
	for range 3 {
		defer tables.reserve()()
	}
	if len(tables.entries) != 0 {
		t.Errorf("%d tables remain with every share reserved", len(tables.entries))
	}
}

func TestGamesShareATable(t *testing.T) {
	tables := newTables(1<<30, 1<<28)
	for _, link := range []string{"in=011", "in=100&invoke=manual", "in=011&reg=atomic"} {
		if _, err := tables.solve(t.Context(), simtest.State(t, link), 4); err != nil {
			t.Fatal(err)
		}
	}
	if len(tables.entries) != 2 {
		t.Errorf("got %d tables, want one for each kind of register", len(tables.entries))
	}
}

func TestAFullTableDoesNotFailSmallerQuestions(t *testing.T) {
	tables := newTables(4<<20, 1<<20)
	if _, err := tables.solve(t.Context(), simtest.State(t, "in=0011"), 6); err != ErrTooLarge {
		t.Fatalf("got %v, want ErrTooLarge", err)
	}
	if _, err := tables.solve(t.Context(), simtest.State(t, "in=0011&moves=Ax-Dx"), 6); err != nil {
		t.Errorf("with two processes left: %v", err)
	}
}

func TestTheRuleIsPartOfEveryKey(t *testing.T) {
	stateOf := func(rule string) sim.State {
		s := simtest.Parse(t, "in=01")
		s.Rule = simtest.Rule(t, rule)
		return s.Run().StateAt(0)
	}
	s, same, other := stateOf("write(x, r + 1)"), stateOf("WRITE(x,r+1) # again"), stateOf("decide(x)")
	if rulesOf(s) != rulesOf(same) || question(s, 4) != question(same, 4) {
		t.Error("two layouts of one rule share nothing")
	}
	if rulesOf(s) == rulesOf(other) || question(s, 4) == question(other, 4) {
		t.Error("two rules share their answers")
	}
}
