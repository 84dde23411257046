package words

import (
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// reader puts the findings about a pass into words.
type reader struct{ rule.Pass }

// reason says why a test passed or failed, and who made it so.
func (r reader) reason(f rule.Finding) string {
	claims := r.claims(f)
	clauses := merged(claims)
	text := clauses[len(clauses)-1]
	if len(clauses) > 1 {
		text = strings.Join(clauses[:len(clauses)-1], ", ") + ", and " + text
	}
	if slices.ContainsFunc(claims, func(c claim) bool { return c.one == "disagrees" && r.Seen[c.who].Pref == rule.None }) {
		text += " (⊥ agrees with nothing)"
	}
	return text
}

// claims returns at least one fact, and enough to settle the finding.
func (r reader) claims(f rule.Finding) (claims []claim) {
	switch t := f.Test; t.Kind {
	case rule.Or, rule.And, rule.Not:
		if (t.Kind == rule.Or) == f.Holds { // one part is enough
			f.Because = f.Because[:1]
		}
		for _, part := range f.Because {
			claims = append(claims, r.claims(part)...)
		}
		// That a process is level with itself goes without saying.
		if told := slices.DeleteFunc(slices.Clone(claims), r.isOwnDistance); len(told) > 0 {
			return told
		}
	case rule.All, rule.Any, rule.Most:
		return r.group(f)
	case rule.Agrees:
		return []claim{r.agreement(f)}
	case rule.CompareRounds:
		return []claim{r.distance(f)}
	case rule.ComparePrefs:
		for i, term := range t.Prefs {
			if term.Kind > rule.NonePref {
				claims = append(claims, r.value(term, f.Q, rule.Pref(f.Sides[i])))
			}
		}
	}
	if claims == nil {
		return []claim{constant(f)}
	}
	return claims
}

func (r reader) isOwnDistance(c claim) bool { return c.who == r.Me && c.many == "are "+levelWithItself }

const levelWithItself = "level with itself"

func constant(f rule.Finding) claim { return clause("“%v” is always %t", f.Test, f.Holds) }

func (r reader) group(f rule.Finding) (claims []claim) {
	if len(f.Who) == 0 {
		return []claim{clause("there are no others")}
	}
	oneIsEnough := (f.Test.Kind == rule.Any) == f.Holds
	for i, member := range f.Because {
		found := r.claims(member)
		switch {
		case f.Who[i] != r.Me || f.Test.Kind == rule.Most:
		case oneIsEnough:
			return found
		case len(f.Who) > 1 && len(found) == 1 && (r.isOwnDistance(found[0]) || f.Holds && found[0] == holds(r.Me, r.Seen[r.Me].Pref)):
			continue // the others are the news
		}
		claims = append(claims, found...)
	}
	if f.Test.Kind == rule.Most {
		passing, size := len(f.Who), len(r.Members(f.Test.Group))
		if !f.Holds {
			passing = size - passing
		}
		claims = append(claims, clause("%d of %d is %s majority", passing, size, map[bool]string{true: "a", false: "no"}[f.Holds]))
	}
	return claims
}

func (r reader) agreement(f rule.Finding) claim {
	switch mine := r.Seen[r.Me].Pref; {
	case f.Q == r.Me || mine == rule.None:
		return holds(r.Me, mine)
	case f.Holds:
		return claim{f.Q, "agrees", "agree"}
	}
	return claim{f.Q, "disagrees", "disagree"}
}

var groupNames = [...]struct{ one, many string }{
	rule.Everyone: {"process", "processes"}, rule.Others: {"other", "others"}, rule.Leaders: {"leader", "leaders"},
}

// value says why a term stands for pref.
func (r reader) value(term rule.PrefTerm, q int, pref rule.Pref) claim {
	name, members := groupNames[term.Group], r.Members(term.Group)
	first := func(pref rule.Pref) sim.Proc {
		return sim.Proc(members[slices.IndexFunc(members, func(q int) bool { return r.Seen[q].Pref == pref })])
	}
	switch value := sim.Pref(pref); {
	case term.Kind == rule.MyPref:
		return holds(r.Me, pref)
	case term.Kind == rule.QPref:
		return holds(q, pref)
	case term.Kind == rule.LastPref:
		return clause("%v’s last value was %v", sim.Proc(r.Me), value)
	case len(members) == 0:
		return clause("there are no others")
	case len(members) == 1:
		return clause("the only %s, %v, holds %v", name.one, sim.Proc(members[0]), value)
	case term.Kind == rule.First && pref == rule.None:
		return clause("the %s all hold ⊥", name.many)
	case term.Kind == rule.First:
		return clause("the first %s with a value, %v, holds %v", name.one, first(pref), value)
	case pref != rule.None:
		return clause("the %s agree on %v", name.many, value)
	case slices.ContainsFunc(members, func(q int) bool { return r.Seen[q].Pref == rule.None }):
		return clause("one %s, %v, holds ⊥", name.one, first(rule.None))
	}
	return clause("%v holds 0 but %v holds 1", first(rule.Zero), first(rule.One))
}
