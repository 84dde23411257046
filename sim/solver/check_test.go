package solver_test

import (
	"context"
	"reflect"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/solver"
)

func TestShortestViolations(t *testing.T) {
	for _, c := range []struct {
		link     string
		rounds   int
		property string
		moves    int
	}{
		{"in=00&reg=safe", 6, "validity", 6},
		{"in=01&reg=safe", 6, "agreement", 12},
		{"in=01&algo=lead1", 6, "agreement", 13},
		{"in=01&algo=botagrees", 6, "agreement", 16},
		{"in=01&algo=nopause", 4, "agreement", 21},
		{"in=01&algo=nopause", 3, "", 0},
		{"in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0", 0, "validity", 0},
		{"in=000000000000&reg=safe", 2, "validity", 26}, // two writes and two passes of twelve reads
		{"in=01&algo=lead1&moves=Bx", 6, "", 0},
		{"in=1", 6, "", 0},
		{"in=01", 6, "", 0},
		{"in=011", 6, "", 0},
		{"in=0111", 2, "", 0},
	} {
		s := simtest.State(t, c.link)
		if got := check(t, s, c.rounds); got.Property != c.property || len(got.Moves) != c.moves || got.States == 0 {
			t.Errorf("%s, %d rounds: got %+v, want %q in %d moves", c.link, c.rounds, got, c.property, c.moves)
		}
	}
}

func TestCheckIsRepeatable(t *testing.T) {
	s := simtest.State(t, "in=0111&algo=botagrees&reg=linearizable")
	if first, second := check(t, s, 3), check(t, s, 3); first.Verdict != solver.Violated || !reflect.DeepEqual(first, second) {
		t.Errorf("got %+v, then %+v", first, second)
	}
}

func TestACheckCutShortIsUnknown(t *testing.T) {
	s := simtest.State(t, "in=010101")
	late, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	unwanted, leave := context.WithCancel(t.Context())
	defer leave()
	for reason, result := range map[string]solver.CheckResult{
		"time":      solver.Check(late, s, solver.CheckOptions{Rounds: 6}),
		"memory":    solver.Check(t.Context(), s, solver.CheckOptions{Rounds: 6, MemoryBytes: 1 << 20}),
		"cancelled": solver.Check(unwanted, s, solver.CheckOptions{Rounds: 6, Progress: func(int64) { leave() }}),
	} {
		if result.Verdict.String() != "unknown" || result.Reason != reason {
			t.Errorf("got %+v, want unknown for %s", result, reason)
		}
	}
}
