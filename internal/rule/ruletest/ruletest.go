// Package ruletest generates the texts of rules, for seeded tests.
package ruletest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"strongadversary/internal/rule"
)

// Text returns a rule from [Wild] or [Mutant].
func Text(rng *rand.Rand) string {
	if rng.IntN(2) == 0 {
		return Wild(rng)
	}
	return Mutant(rng)
}

// Wild returns a rule from anywhere in the grammar. Most are soon violated.
func Wild(rng *rand.Rand) string {
	g := newGenerator(rng)
	if rng.IntN(20) == 0 {
		return g.action()
	}
	text := "if " + g.test(3, false) + ": " + g.action()
	for range rng.IntN(4) {
		text += "\nelif " + g.test(2, false) + ": " + g.action()
	}
	return text + "\nelse: " + g.action()
}

// Mutant returns one of the examples with a change or two, as a student might
// make. Many are safe, or fail only after a long run.
func Mutant(rng *rand.Rand) string {
	g, examples := newGenerator(rng), rule.Examples()
	lines := strings.Split(examples[rng.IntN(len(examples))].Rule.Text(), "\n")
	for range 1 + rng.IntN(2) {
		head := 2 * rng.IntN(len(lines)/2)
		switch change := rng.IntN(4); {
		case change == 0 && head > 0:
			lines = slices.Insert(lines, head, "elif "+g.test(1, false)+":", g.action())
		case change == 1 && lines[head] != "else:":
			lines[head] = strings.TrimSuffix(lines[head], ":") + g.oneOf(" and ", " and ", " or ") + g.test(1, false) + ":"
		case change == 2:
			lines[head] = strings.NewReplacer("everyone", g.group(), "leaders", g.group(), "all(", g.oneOf("all(", "most(")).Replace(lines[head])
		default:
			lines[head+1] = g.action()
		}
	}
	return strings.Join(lines, "\n")
}

type generator struct {
	*rand.Rand
	literals bool // half the rules go without, so that searches may mirror them
}

func newGenerator(rng *rand.Rand) generator { return generator{rng, rng.IntN(2) == 0} }

func (g generator) oneOf(words ...string) string { return words[g.IntN(len(words))] }

func (g generator) group() string { return g.oneOf("everyone", "others", "leaders") }

func (g generator) action() string {
	round := g.oneOf("r + 1", "r + 1", "r + 1", "r + 1", "top + 1", "top + 1", "top", "r")
	switch g.IntN(6) {
	case 0:
		return "decide(" + g.pref(false) + ")"
	case 1, 2:
		return "write(flip(), " + round + ")"
	}
	return "write(" + g.pref(false) + ", " + round + ")"
}

func (g generator) test(depth int, quantified bool) string {
	switch form := g.IntN(5 + 5*min(depth, 1)); {
	case form == 9:
		return "not " + g.test(depth-1, quantified)
	case form == 8:
		return "(" + g.test(depth, quantified) + ")"
	case form >= 5:
		return g.test(depth-1, quantified) + g.oneOf(" and ", " or ") + g.test(depth-1, quantified)
	case form >= 3 && quantified:
		return "agrees(q)"
	case form >= 3:
		return fmt.Sprintf("%s(%s for q in %s)", g.oneOf("all", "any", "most"), g.test(1, true), g.group())
	case form == 2:
		return g.pref(quantified) + g.oneOf(" == ", " != ") + g.pref(quantified)
	}
	rounds := []string{"r", "top"}
	if quantified {
		rounds[1] = "q.round"
	}
	left := g.IntN(2)
	right := left ^ min(1, g.IntN(8)) // seldom the same one
	return rounds[left] + g.offset() + g.oneOf(" == ", " != ", " < ", " <= ", " > ", " >= ") + rounds[right] + g.offset()
}

func (g generator) offset() string {
	switch g.IntN(16) {
	case 0:
		return fmt.Sprint(g.oneOf(" + ", " - "), g.IntN(10))
	case 1, 2, 3, 4, 5:
		return fmt.Sprint(g.oneOf(" + ", " - "), 1+g.IntN(2))
	}
	return ""
}

func (g generator) pref(quantified bool) string {
	switch form := g.IntN(5); {
	case form == 0 && g.literals:
		return g.oneOf("0", "1")
	case form <= 2:
		return g.oneOf("x", "x", "last", "none")
	case quantified:
		return "q.pref"
	}
	return g.oneOf("common(", "first(") + g.group() + ")"
}
