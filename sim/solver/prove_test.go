package solver_test

import (
	"fmt"
	"math"
	"math/big"
	"net/url"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/solver"
)

// exampleState returns the position of a query under one of the example rules.
func exampleState(t testing.TB, name, query string) sim.State {
	t.Helper()
	examples := rule.Examples()
	i := slices.IndexFunc(examples, func(e rule.Example) bool { return e.Name == name })
	return simtest.State(t, query+"&rule="+url.QueryEscape(examples[i].Rule.String()))
}

func played(t testing.TB, s sim.State, moves []sim.Move) sim.State {
	t.Helper()
	for i, m := range moves {
		var err error
		if s, _, err = s.Apply(m); err != nil {
			t.Fatalf("move %d of %v: %v", i+1, moves, err)
		}
	}
	return s
}

// proveAndReplay proves s, and plays in sim whatever runs come with the answer.
func proveAndReplay(t testing.TB, s sim.State, memoryBytes int64) solver.ProveResult {
	t.Helper()
	r := solver.Prove(t.Context(), s, solver.ProveOptions{MemoryBytes: memoryBytes})
	if r.Safety == solver.Violated && !safety.EndsOf(played(t, s, r.Moves)).Break(r.Property, s.Config().Proposals) {
		t.Errorf("%v does not break %s", r.Moves, r.Property)
	}
	if r.Termination == solver.Violated {
		before := played(t, s, r.Stall.Moves)
		if after := played(t, before, r.Stall.Loop); after.Over() || after.TopRound() <= before.TopRound() {
			t.Errorf("after %v, %v is no loop", r.Stall.Moves, r.Stall.Loop)
		}
	}
	return r
}

// summary puts a result in a few words.
func summary(r solver.ProveResult) string {
	var parts []string
	switch {
	case r.ExpectedRounds != nil:
		parts = append(parts, r.ExpectedRounds.RatString())
	case r.ExpectedRoundsAtMost != nil:
		parts = append(parts, "at most "+r.ExpectedRoundsAtMost.RatString())
	case r.Forever != nil:
		parts = append(parts, "endless with chance "+r.Forever.RatString())
	case r.Termination == solver.Violated:
		parts = append(parts, "endless")
	}
	if r.Safety == solver.Violated {
		parts = append(parts, fmt.Sprintf("breaks %s in %d", r.Property, len(r.Moves)))
	}
	if r.Reason != "" {
		parts = append(parts, fmt.Sprintf("safety %v, termination %v: %s", r.Safety, r.Termination, r.Reason))
	}
	return strings.Join(parts, ", ")
}

func TestProveKnownRules(t *testing.T) {
	const endless = "endless with chance 1"
	for name, wants := range map[string][3]string{ // atomic, linearizable, regular
		"paper":     {"4", "6", "6"},
		"lead1":     {"3, breaks agreement in 13", "3, breaks agreement in 13", "3, breaks agreement in 13"},
		"botagrees": {"3, breaks agreement in 16", "3, breaks agreement in 16", "3, breaks agreement in 16"},
		"nopause":   {"4, breaks agreement in 21", "26/5, breaks agreement in 21", "26/5, breaks agreement in 21"},
		"nocoin":    {endless, endless, endless},
		"zero":      {endless, endless, endless},
		"lead3":     {"5", "7", "7"},
		"leapfrog":  {endless, endless, endless},
		"late":      {"6, breaks agreement in 27", "36/5, breaks agreement in 27", "36/5, breaks agreement in 27"},
		"two-only":  {"3", "5", "5"},
		"early":     {"4", "6", "6, breaks agreement in 19"},
		"shortcut":  {"4", "6", "endless with chance 2/3"},
	} {
		for i, kind := range []string{"atomic", "linearizable", "regular"} {
			if got := summary(proveAndReplay(t, exampleState(t, name, "in=01&reg="+kind), 0)); got != wants[i] {
				t.Errorf("%s on %s registers: %s; want %s", name, kind, got, wants[i])
			}
		}
		// These take more moves to the same end.
		for query, i := range map[string]int{"reg=strong": 0, "reg=strong&invoke=manual": 0, "invoke=manual": 2} {
			got, _, _ := strings.Cut(summary(proveAndReplay(t, exampleState(t, name, query), 0)), " in ")
			if want, _, _ := strings.Cut(wants[i], " in "); got != want {
				t.Errorf("%s with %s: %s; want %s", name, query, got, want)
			}
		}
	}
}

func TestProveMatchesTheReference(t *testing.T) {
	type study struct {
		Scenario string
		Length   int // of a shortest violation within a few rounds
		Prove    *struct {
			Safety, Termination     string
			Forever, ExpectedRounds float64
		}
	}
	near := func(got *big.Rat, want float64) bool {
		if got == nil {
			return want == 0
		}
		f, _ := got.Float64()
		return math.Abs(f-want) < 1e-6
	}
	for _, study := range simtest.Lines[study](t, "testdata/rule-studies.jsonl") {
		if study.Prove == nil {
			continue
		}
		r, want := proveAndReplay(t, simtest.State(t, study.Scenario), 0), study.Prove
		if r.Safety.String() != want.Safety || r.Termination.String() != want.Termination ||
			!near(r.Forever, want.Forever) || !near(r.ExpectedRounds, want.ExpectedRounds) ||
			study.Length > 0 && len(r.Moves) > study.Length {
			t.Errorf("%s: %s; want %+v", study.Scenario, summary(r), want)
		}
	}
}
