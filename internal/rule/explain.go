package rule

import "slices"

// Trace is a judgement with its reasons.
type Trace struct {
	Judgement
	// Tests has one finding for each branch tried. All have failed but that of
	// the branch taken; an else has none.
	Tests []Finding
	// Source is who gave the action its preference, if that is common or first.
	Source []int
}

// Finding says why a test, or a part of one, passed or failed.
type Finding struct {
	Test  *Test
	Holds bool
	Q     int    // who q is, or -1 outside a quantifier
	Sides [2]int // the two values of a comparison: rounds, or each a Pref
	// Who made it so. For all, any and most: the members of the group whose own
	// result is Holds. For top: the leaders. For first: who holds it. For common:
	// the group, or else one who holds none, or two who differ.
	Who []int
	// Because has the parts that settle the result: of an and or an or, all whose
	// result is Holds; of a not, its part; of a quantifier, its test for each of Who.
	Because []Finding
}

// Explain is [Rule.Judge] with the reasons.
func (r *Rule) Explain(p Pass) Trace {
	trace := Trace{Judgement: r.Judge(p)}
	for _, b := range r.branches[:trace.Branch+1] {
		if b.Test != nil {
			trace.Tests = append(trace.Tests, p.find(b.Test, -1))
		}
	}
	if term := r.branches[trace.Branch].Action.Pref; term.Kind >= Common {
		_, trace.Source = p.pickWith(term)
	}
	return trace
}

func (p Pass) find(t *Test, q int) Finding {
	s := p.scope()
	if q >= 0 {
		s.q = p.Seen[q]
	}
	f := Finding{Test: t, Holds: s.holds(t), Q: q}
	switch t.Kind {
	case Or, And, Not:
		for _, part := range t.Parts {
			if found := p.find(part, q); t.Kind == Not || found.Holds == f.Holds {
				f.Because = append(f.Because, found)
			}
		}
	case All, Any, Most:
		for _, member := range p.Members(t.Group) {
			if found := p.find(t.Parts[0], member); found.Holds == f.Holds {
				f.Who, f.Because = append(f.Who, member), append(f.Because, found)
			}
		}
	case CompareRounds:
		for i, term := range t.Rounds {
			if f.Sides[i] = s.round(term); term.Kind == TopRound {
				f.Who = p.Members(Leaders)
			}
		}
	case ComparePrefs:
		for i, term := range t.Prefs {
			if f.Sides[i] = int(s.pref(term)); term.Kind >= Common {
				_, who := p.pickWith(term)
				f.Who = append(f.Who, who...)
			}
		}
		slices.Sort(f.Who)
		f.Who = slices.Compact(f.Who)
	}
	return f
}

// Blockers returns who fails an all that the rule's first decision requires.
func (r *Rule) Blockers(p Pass) (blockers []int) {
	i := slices.IndexFunc(r.branches, func(b Branch) bool { return b.Action.Verb == Decide })
	if i < 0 || r.branches[i].Test == nil {
		return nil
	}
	required := []*Test{r.branches[i].Test}
	if required[0].Kind == And {
		required = required[0].Parts
	}
	for _, t := range required {
		if t.Kind == All {
			_, no := p.split(t)
			blockers = append(blockers, no...)
		}
	}
	slices.Sort(blockers)
	return slices.Compact(blockers)
}
