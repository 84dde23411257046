package words

import (
	"fmt"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// claim is one fact about a pass: what is true of a process, as it would be said
// of one and of several, or else a whole clause.
type claim struct {
	who       int
	one, many string
}

const nobody = -1

func clause(format string, args ...any) claim {
	return claim{who: nobody, one: fmt.Sprintf(format, args...)}
}

func holds(who int, pref rule.Pref) claim {
	return claim{who, "holds " + sim.Pref(pref).String(), "hold " + sim.Pref(pref).String()}
}

func is(who int, what string) claim { return claim{who, "is " + what, "are " + what} }

// merged says all about one process in one clause, and shares it among those of whom the same is true.
func merged(claims []claim) (clauses []string) {
	var unique []claim
	for _, c := range claims {
		if !slices.Contains(unique, c) {
			unique = append(unique, c)
		}
	}
	about := func(who int) (one, many []string) {
		for _, c := range unique {
			if c.who == who {
				one, many = append(one, c.one), append(many, c.many)
			}
		}
		return one, many
	}
	var told []sim.Proc
	for _, c := range unique {
		if c.who == nobody {
			clauses = append(clauses, c.one)
			continue
		}
		one, many := about(c.who)
		before := len(told)
		for _, other := range unique {
			if theirs, _ := about(other.who); slices.Equal(theirs, one) && !slices.Contains(told, sim.Proc(other.who)) {
				told = append(told, sim.Proc(other.who))
			}
		}
		if alike := told[before:]; len(alike) > 0 {
			clauses = append(clauses, List(alike)+" "+Pick(len(alike), List(one), List(many)))
		}
	}
	return clauses
}
