package lab

import (
	"slices"
	"strings"

	"strongadversary/internal/lab"
	"strongadversary/sim/solver"
	"strongadversary/templates/internal/words"
)

// longRun says what a curve tends to, and how many rounds are to be expected.
func longRun(c lab.Curve) (limit, rounds string) {
	const unknown = "not proved"
	switch p := c.Proof; {
	case p == nil && len(c.Proposals) <= lab.MaxProved:
		return pending, pending
	case p == nil || p.Termination == solver.Unknown:
		return unknown, unknown
	case p.Termination == solver.Violated && p.Forever == nil:
		return "above 0", "∞"
	case p.Termination == solver.Violated:
		return words.Odds(p.Forever), "∞"
	case p.ExpectedRounds != nil:
		return "0", words.Odds(p.ExpectedRounds)
	case p.ExpectedRoundsAtMost != nil:
		return "0", "at most " + words.Odds(p.ExpectedRoundsAtMost)
	}
	return "0", unknown
}

// longRun tells that of a line, and names its kinds of register where they differ in it.
func (t trace) longRun() string {
	var told, named []string
	for _, c := range t.curves {
		limit, rounds := longRun(c)
		text := "limit " + limit + ", expected rounds " + rounds
		if limit == rounds {
			text = "limit " + limit
		}
		told, named = append(told, text), append(named, registerName(c.Registers)+": "+text)
	}
	if len(slices.Compact(told)) == 1 {
		return told[0]
	}
	return strings.Join(named, "; ")
}
