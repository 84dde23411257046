package simtest

import (
	"math/rand/v2"
	"net/url"
	"strings"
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

// RuleState returns the position after the canonical moves of a query.
func RuleState(t testing.TB, query string) sim.State {
	t.Helper()
	values, _ := url.ParseQuery(query)
	if !values.Has("rule") {
		return State(t, query)
	}
	text, moves := values.Get("rule"), values.Get("moves")
	values.Del("rule")
	values.Del("moves")
	config := Parse(t, values.Encode()).Config
	config.Rule = Rule(t, text)
	s, _, _ := sim.New(config)
next:
	for name := range strings.FieldsFuncSeq(moves, func(c rune) bool { return c == '-' }) {
		for _, m := range s.Legal() {
			if m.String() == name {
				s, _, _ = s.Apply(m)
				continue next
			}
		}
		t.Fatalf("%s: %s is illegal", query, name)
	}
	return s
}
