package solver_test

import (
	"context"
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

func TestProveThreeProcesses(t *testing.T) {
	for _, c := range []struct{ rule, kind, want string }{
		{"paper", "atomic", "10"},
		{"paper", "regular", "10"},
		{"paper", "linearizable", "10"},
		{"two-only", "regular", "endless with chance 1, breaks agreement in 16"},
		{"late", "atomic", "3436/301, breaks agreement in 36"},
		{"nocoin", "strong", "endless with chance 1"},
	} {
		if !simtest.Full() && c.kind != "atomic" {
			continue
		}
		s := exampleState(t, c.rule, "in=011&reg="+c.kind)
		r := proveAndReplay(t, s, 500<<20)
		if got := summary(r); got != c.want {
			t.Errorf("%s on %s registers: %s; want %s", c.rule, c.kind, got, c.want)
		}
		if r.Stall != nil {
			stallsForEver(t, simtest.Rand(0), played(t, s, r.Stall.Moves))
		}
	}
}

func TestProveFromACursor(t *testing.T) {
	const atCoin = "in=01&moves=A-B-A0r1-A1r1-A-Anr1-A1r1"
	for link, want := range map[string]string{
		"in=0":                          "1",
		"in=0&reg=safe":                 "1",
		"in=01&moves=Bx":                "3",
		"in=01&algo=nocoin&moves=Ax-Bx": "1",
		"in=00&moves=A-A0r1-A0r1":       "1",
		atCoin + "-Ax":                  "3",
		"in=01&algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2": "2, breaks agreement in 0",
	} {
		if got := summary(proveAndReplay(t, simtest.State(t, link), 0)); got != want {
			t.Errorf("%s: %s; want %s", link, got, want)
		}
	}
	// After hundreds of rounds in lockstep, as many are left as after a few.
	left := func(moves int) *big.Rat {
		s := simtest.Endless(2, moves).Run().StateAt(moves)
		r := proveAndReplay(t, s, 0)
		return r.ExpectedRounds.Sub(r.ExpectedRounds, big.NewRat(int64(s.TopRound()), 1))
	}
	const round = 14 // moves
	if few, many := left(3*round), left(300*round); few.Cmp(many) != 0 {
		t.Errorf("%v rounds are left after a few, but %v after many", few, many)
	}
}

func TestProveSaysWhyNot(t *testing.T) {
	r := proveAndReplay(t, simtest.State(t, "in=01&reg=safe&rule=decide(x)&moves=Bx"), 0)
	if r.Safety != solver.Unknown || r.Reason != "safe registers" || r.CheckedRounds < 2 {
		t.Errorf("on safe registers: %+v", r)
	}
	r = proveAndReplay(t, simtest.State(t, "in=0111&algo=nocoin"), 1<<20)
	if r.Safety != solver.Unknown || r.Reason != "memory" || r.Termination != solver.Violated {
		t.Errorf("with little memory: %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var cancelledAt int64
	r = solver.Prove(ctx, simtest.State(t, "in=0111"), solver.ProveOptions{Progress: func(states int64) {
		if cancelledAt == 0 && states > 50_000 {
			cancelledAt = states
			cancel()
		}
	}})
	if r.Safety != solver.Unknown || r.Termination != solver.Unknown || r.Reason != "cancelled" || r.States > cancelledAt+1000 {
		t.Errorf("cancelled at %d states: %+v", cancelledAt, r)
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
