package solver_test

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

func solve(t testing.TB, s sim.State, target int) solver.Odds {
	t.Helper()
	return solveOn(t, solver.NewTable(s.Config(), target, 0), s)
}

func solveOn(t testing.TB, table *solver.Table, s sim.State) solver.Odds {
	t.Helper()
	odds, err := table.Odds(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return odds
}

// check runs a check to its end, and replays in sim the violation that it reports.
func check(t testing.TB, s sim.State, rounds int) solver.CheckResult {
	t.Helper()
	result := solver.Check(t.Context(), s, solver.CheckOptions{Rounds: rounds})
	for _, m := range result.Moves {
		if plain.Exceeds(s, m, rounds) {
			t.Fatalf("%v: %v goes past round %d", result.Moves, m, rounds)
		}
		s = plain.After(s, m)
	}
	want := solver.Holds
	if plain.Broken(s) != "" {
		want = solver.Violated
	}
	if result.Verdict != want || result.Property != plain.Broken(s) {
		t.Fatalf("got %+v, but its moves break %q", result, plain.Broken(s))
	}
	return result
}

// shortest returns the length of a shortest violation, or -1.
func shortest(t testing.TB, s sim.State, rounds int) int {
	t.Helper()
	if result := check(t, s, rounds); result.Verdict == solver.Violated {
		return len(result.Moves)
	}
	return -1
}

// On safe registers A can race ahead alone. D's reads can then return thousands of values each.
func TestFarBehindOnSafeRegisters(t *testing.T) {
	s := plain.After(simtest.State(t, "in=0101&reg=safe"), sim.Move{Proc: 3, Kind: sim.FinishWrite})
	for s.TopRound() < 300 {
		m := s.Options(0).Default()
		if s.Options(0).Arbitrary() {
			m.Value = sim.Value{Pref: sim.Zero, Round: s.TopRound() + 1}
		}
		s = plain.After(s, m)
	}
	if odds := solve(t, s, 302); odds.Value.RatString() != "1" || len(odds.Moves) < 900 {
		t.Errorf("got odds of %v and %d moves, want 1 and over 900", odds.Value, len(odds.Moves))
	}
	// D decides in its four reads, and A completes its write and does the same.
	if got := shortest(t, s, 300); got != 9 {
		t.Errorf("got a violation of length %d, want 9", got)
	}
}
