package rule

import "slices"

// Fault is the way in which an action fails to move forward.
type Fault uint8

// The faults.
const (
	NoFault      Fault = iota
	DecidesNone        // a decision must be 0 or 1
	FlipsInPlace       // a flip must be for a higher round
	StandsStill        // within a round, a write can only go from a 0 or 1 to none
)

// String says what the action did wrong, as a clause. It is empty for NoFault.
func (f Fault) String() string {
	return [...]string{
		"",
		"a decision must be 0 or 1, not ⊥",
		"a flip must be for a higher round",
		"a write must go to a higher round, or from a 0 or 1 to ⊥ in the same round",
	}[f]
}

// Outcome is what a process does at the end of a pass.
type Outcome struct {
	Verb Verb
	Pref Pref // to decide or write; None for a Flip
	Rise int  // how far above the process's round the write is
}

// Judgement is the branch that a pass takes, and what comes of it.
type Judgement struct {
	// After a Fault, Verb is Stop and the rest is what the action attempted.
	Outcome
	Fault  Fault
	Branch int
	Line   int // of the action
}

// Judge runs the rule on a pass.
func (r *Rule) Judge(p Pass) Judgement {
	s := p.scope()
	return s.judge(r)
}

// scope gives the words of a rule their values.
type scope struct {
	mine, q Value
	last    Pref
	top     int
	groups  groups
}

// groups answers what a rule asks of a group: from a whole pass, or from its folds.
type groups interface {
	quantify(*Test) bool
	pick(PrefTerm) Pref
}

func (s *scope) judge(r *Rule) Judgement {
	i := slices.IndexFunc(r.branches, func(b Branch) bool { return b.Test == nil || s.holds(b.Test) })
	a := r.branches[i].Action
	j := Judgement{Outcome: Outcome{a.Verb, None, s.round(a.Round) - s.mine.Round}, Branch: i, Line: r.branches[i].ActionLine}
	if a.Verb != Flip {
		j.Pref = s.pref(a.Pref)
	}
	switch pauses := j.Pref == None && s.mine.Pref != None; {
	case a.Verb == Decide && j.Pref == None:
		j.Verb, j.Fault = Stop, DecidesNone
	case a.Verb == Flip && j.Rise == 0:
		j.Verb, j.Fault = Stop, FlipsInPlace
	case a.Verb == Write && j.Rise == 0 && !pauses:
		j.Verb, j.Fault = Stop, StandsStill
	}
	return j
}

func (s *scope) holds(t *Test) bool {
	switch t.Kind {
	case Or, And:
		for _, part := range t.Parts {
			if s.holds(part) == (t.Kind == Or) {
				return t.Kind == Or
			}
		}
		return t.Kind == And
	case Not:
		return !s.holds(t.Parts[0])
	case ComparePrefs:
		return t.Op.holds(int(s.pref(t.Prefs[0])), int(s.pref(t.Prefs[1])))
	case CompareRounds:
		return t.Op.holds(s.round(t.Rounds[0]), s.round(t.Rounds[1]))
	case Agrees:
		return s.q.Pref == s.mine.Pref && s.q.Pref != None
	}
	return s.groups.quantify(t)
}

func (s *scope) pref(term PrefTerm) Pref {
	if term.Kind >= Common {
		return s.groups.pick(term)
	}
	return [...]Pref{Zero, One, None, s.mine.Pref, s.last, s.q.Pref}[term.Kind]
}

func (s *scope) round(term RoundTerm) int {
	return [...]int{s.mine.Round, s.top, s.q.Round}[term.Kind] + term.Offset
}

func (o Op) holds(a, b int) bool {
	return [...]bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[o]
}
