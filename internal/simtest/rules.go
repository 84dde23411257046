package simtest

import (
	"math/rand/v2"
	"testing"

	"strongadversary/internal/rule/ruletest"
	"strongadversary/sim"
)

// Rule compiles a text that must be valid.
func Rule(t testing.TB, text string) *sim.Rule {
	t.Helper()
	r, err := sim.ParseRule(text)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return r
}

// RandomRule returns a rule from anywhere in the grammar.
func RandomRule(t testing.TB, rng *rand.Rand) *sim.Rule { return Rule(t, ruletest.Text(rng)) }
