package rule_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/rule/ruletest"
)

func outline(f rule.Finding, indent string) string {
	text := fmt.Sprintf("%s%v: %t, q %d, sides %v, who %v\n", indent, f.Test, f.Holds, f.Q, f.Sides, f.Who)
	for _, part := range f.Because {
		text += outline(part, indent+"  ")
	}
	return text
}

func TestExplainNamesWhoMadeItSo(t *testing.T) {
	trace := rule.Variant(0).Explain(rule.Pass{Seen: []rule.Value{{Pref: rule.Zero, Round: 3}, {Pref: rule.One, Round: 1}, {Pref: rule.One, Round: 3}}})
	var got strings.Builder
	for _, f := range trace.Tests {
		got.WriteString(outline(f, ""))
	}
	const want = `r == top and all(agrees(q) or q.round <= r - 2 for q in everyone): false, q -1, sides [0 0], who []
  all(agrees(q) or q.round <= r - 2 for q in everyone): false, q -1, sides [0 0], who [2]
    agrees(q) or q.round <= r - 2: false, q 2, sides [0 0], who []
      agrees(q): false, q 2, sides [0 0], who []
      q.round <= r - 2: false, q 2, sides [3 1], who []
common(leaders) != none: false, q -1, sides [2 2], who [0 2]
x != none: true, q -1, sides [0 2], who []
`
	if got.String() != want || trace.Line != 10 {
		t.Errorf("line %d, because\n%s", trace.Line, got.String())
	}
}

func TestOnlyTheTestOfTheBranchTakenHolds(t *testing.T) {
	for seed := range uint64(500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		r, p := mustParse(t, ruletest.Text(rng)), randomPass(rng, 1+rng.IntN(4))
		trace := r.Explain(p)
		passed := slices.IndexFunc(trace.Tests, func(f rule.Finding) bool { return f.Holds })
		if passed != trace.Branch && (passed >= 0 || len(trace.Tests) != len(r.Branches())-1) {
			t.Fatalf("%v\non %+v: branch %d was taken, but test %d passed", r, p, trace.Branch, passed)
		}
	}
}

func TestFaults(t *testing.T) {
	leading, paused := rule.Pass{Seen: []rule.Value{{Pref: rule.One, Round: 2}}}, rule.Pass{Seen: []rule.Value{{Pref: rule.None, Round: 2}, {Pref: rule.One, Round: 5}}}
	for text, want := range map[string][2]rule.Fault{
		"decide(x)":          {rule.NoFault, rule.DecidesNone},
		"write(none, r)":     {rule.NoFault, rule.StandsStill},
		"write(last, r)":     {rule.StandsStill, rule.StandsStill},
		"write(0, top)":      {rule.StandsStill, rule.NoFault},
		"write(flip(), top)": {rule.FlipsInPlace, rule.NoFault},
		"write(none, r + 1)": {},
	} {
		r := mustParse(t, text)
		if got := [2]rule.Fault{r.Judge(leading).Fault, r.Judge(paused).Fault}; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestFacts(t *testing.T) {
	want := map[string]rule.Facts{
		"paper":    {Flips: true, Behind: 2, Ahead: 1},
		"nocoin":   {Last: true, Behind: 2, Ahead: 1},
		"zero":     {Literals: true, Behind: 2, Ahead: 1},
		"leapfrog": {Flips: true, Jumps: true, Behind: 2, Ahead: 1},
		"late":     {Flips: true, Behind: 4, Ahead: 1},
		"two-only": {Flips: true, First: true, Behind: 1, Ahead: 1},
	}
	for _, example := range rule.Examples() {
		if facts, listed := want[example.Name]; listed && example.Rule.Facts() != facts {
			t.Errorf("%s: got %+v, want %+v", example.Name, example.Rule.Facts(), facts)
		}
	}
}
