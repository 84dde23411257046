package solver_test

import (
	"testing"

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
