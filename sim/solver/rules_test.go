package solver_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// The file comes from an implementation that shares no code with this one.
func TestReferenceStudiesOfRules(t *testing.T) {
	t.Parallel()
	for _, want := range simtest.Lines[struct {
		Scenario, Verdict, Odds string
		Rounds, Length, Target  int
	}](t, "testdata/rule-studies.jsonl") {
		s := simtest.State(t, want.Scenario)
		if got := check(t, s, want.Rounds); got.Verdict.String() != want.Verdict || len(got.Moves) != want.Length {
			t.Errorf("%s\ngot %v in %d moves, want %s in %d", want.Scenario, got.Verdict, len(got.Moves), want.Verdict, want.Length)
		}
		if got := solve(t, s, want.Target).Value.RatString(); got != want.Odds {
			t.Errorf("%s\ngot odds of %s, want %s", want.Scenario, got, want.Odds)
		}
	}
}

func startUnder(t testing.TB, link string, r *sim.Rule) sim.State {
	t.Helper()
	config := simtest.Parse(t, link).Config
	config.Rule = r
	s, _, err := sim.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestExamplesBreakWhereTheyAreKnownTo(t *testing.T) {
	lengths := map[string][2]int{ // on linearizable and on regular registers
		"lead1": {13, 13}, "botagrees": {16, 16}, "nopause": {21, 21}, "late": {27, 27}, "early": {0, 19},
	}
	for _, example := range rule.Examples() {
		for i, link := range []string{"in=01&reg=linearizable", "in=01&reg=regular"} {
			got := check(t, startUnder(t, link, (*sim.Rule)(example.Rule)), 8)
			if want := lengths[example.Name][i]; len(got.Moves) != want || want > 0 && got.Property != "agreement" {
				t.Errorf("%s, %s: breaks %q in %d moves, want %d", example.Name, link, got.Property, len(got.Moves), want)
			}
		}
	}
}

func TestCheckFindsAFault(t *testing.T) {
	got := check(t, startUnder(t, "in=01", simtest.Rule(t, "write(none, r)")), 3)
	if want := "[A A0r1 Anr0 A Anr1 Anr0]"; got.Property != "progress" || fmt.Sprint(got.Moves) != want {
		t.Errorf("got %+v, want progress broken by %s", got, want)
	}
}

func TestATableServesOneRuleHoweverItIsTyped(t *testing.T) {
	table := solver.NewTable(simtest.Parse(t, "in=01").Config, 4, 0)
	paper := simtest.Rule(t, strings.ToUpper(rule.Variant(0).Text()))
	if got := solveOn(t, table, startUnder(t, "in=01", paper)).Value.RatString(); got != "3/4" {
		t.Errorf("got odds of %s, want 3/4", got)
	}
	if _, err := table.Odds(t.Context(), startUnder(t, "in=01", simtest.Rule(t, "decide(x)"))); err == nil {
		t.Error("the paper's table answered for another rule")
	}
}

func TestARuleTooIntricateGivesNoAnswer(t *testing.T) {
	var tests []string
	for i := range 57 {
		tests = append(tests, fmt.Sprintf("most(q.round+%d==r+9 and q.pref==%s for q in others)", i/3%10, []string{"0", "1", "x"}[i%3]))
	}
	s := startUnder(t, "in=010101010101", simtest.Rule(t, "if "+strings.Join(tests, " or ")+": decide(x) else: write(x, r+1)"))
	if got := solver.Check(t.Context(), s, solver.CheckOptions{Rounds: 2}); got.Verdict != solver.Unknown || got.Reason != "memory" {
		t.Errorf("check gave %+v", got)
	}
	if _, err := solver.NewTable(s.Config(), 3, 0).Odds(t.Context(), s); !errors.Is(err, solver.ErrTooLarge) {
		t.Errorf("odds gave %v", err)
	}
}
