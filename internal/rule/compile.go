package rule

import (
	"slices"
	"sync"
)

// FirstLine is the line of the algorithm at which a rule begins.
const FirstLine = 5

// Rule is a compiled rule. It never changes, and is safe for concurrent use.
type Rule struct {
	branches  []Branch
	folds     []fold
	facts     Facts
	text      string
	digesters *sync.Map // by number of processes
}

// Facts say what a rule uses, and so which shortcuts a search may take.
type Facts struct {
	Literals bool // it names 0 or 1, so the two are not alike
	Last     bool // it remembers the last 0 or 1 written
	Flips    bool
	First    bool // the order of the letters matters
	Jumps    bool // it writes at top, so a write can skip rounds
	// Rounds that trail r by Behind or more are alike to its tests. So are those
	// that lead r by Ahead or more, but for who the leaders are. Both are at least 1.
	Behind, Ahead int
}

// Branches returns the rule's branches in order. Do not change them.
func (r *Rule) Branches() []Branch { return r.branches }

// Facts returns what the rule uses.
func (r *Rule) Facts() Facts { return r.facts }

// compile numbers the lines, and finds the folds and the facts.
func compile(branches []Branch) *Rule {
	r := &Rule{branches: branches, facts: Facts{Behind: 1, Ahead: 1}, digesters: new(sync.Map)}
	for i := range branches {
		b := &branches[i]
		b.TestLine = FirstLine + 2*i
		b.ActionLine = b.TestLine + min(1, len(branches)-1)
		if b.Test != nil {
			r.compileTest(b.Test)
		}
		if b.Action.Verb == Flip {
			r.facts.Flips = true
		} else {
			r.compilePref(&b.Action.Pref)
		}
		r.facts.Jumps = r.facts.Jumps || b.Action.Round.Kind == TopRound
	}
	r.text = r.oneLine()
	return r
}

func (r *Rule) compileTest(t *Test) {
	for _, part := range t.Parts {
		r.compileTest(part)
	}
	switch t.Kind {
	case ComparePrefs:
		r.compilePref(&t.Prefs[0])
		r.compilePref(&t.Prefs[1])
	case CompareRounds:
		r.facts.tellApart(t)
	case All, Any, Most:
		t.fold = r.addFold(fold{name: t.String(), group: t.Group, quantifier: t})
	}
}

func (r *Rule) compilePref(term *PrefTerm) {
	switch term.Kind {
	case ZeroPref, OnePref:
		r.facts.Literals = true
	case LastPref:
		r.facts.Last = true
	case Common, First:
		r.facts.First = r.facts.First || term.Kind == First
		term.fold = r.addFold(fold{name: term.String(), group: term.Group, first: term.Kind == First})
	}
}

// addFold returns the index of f, which the rule may have already.
func (r *Rule) addFold(f fold) int {
	if i := slices.IndexFunc(r.folds, func(g fold) bool { return g.name == f.name }); i >= 0 {
		return i
	}
	r.folds = append(r.folds, f)
	return len(r.folds) - 1
}

// tellApart widens Behind and Ahead to each distance from r at which a
// comparison changes its answer.
func (f *Facts) tellApart(t *Test) {
	holdsAt := func(distance int) bool {
		s := scope{top: distance, q: Value{Round: distance}}
		return s.holds(t)
	}
	const farthest = 2*9 + 1 // a digit on each side
	for d := -farthest; d < farthest; d++ {
		if holdsAt(d) != holdsAt(d+1) {
			f.Ahead = max(f.Ahead, d+1)
			if t.Rounds[0].Kind == QRound || t.Rounds[1].Kind == QRound { // top never trails
				f.Behind = max(f.Behind, -d)
			}
		}
	}
}
