package sim

// The lines of Algorithm 1 at which a process can be.
const (
	LinePropose = 1  // R[p] ← (v, 1)
	LineRead    = 3  // read all registers
	LineDecide  = 6  // decide x and halt
	LineAdopt   = 8  // R[p] ← (v*, r+1)
	LinePause   = 10 // R[p] ← (⊥, r)
	LineFlip    = 12 // R[p] ← (flip(), r+1)
)

// Verdict is what a process concludes from one reading of all registers.
type Verdict struct {
	Seen     []Value // by register
	Leaders  []Proc  // those seen in the highest round
	Blockers []Proc  // those who disagree and do not trail far enough, the process itself if it holds ⊥
	Line     int     // LineDecide, LineAdopt, LinePause or LineFlip
	Value    Value   // to decide or to write; on LineFlip only its Round is known yet
}

// Judge runs lines 4 to 12 for process p, which has read seen.
func (a Algo) Judge(p Proc, seen []Value) Verdict {
	x, r := seen[p].Pref, seen[p].Round // line 4
	v := Verdict{Seen: seen, Leaders: leaders(seen), Blockers: a.blockers(p, seen)}
	leading := r == seen[v.Leaders[0]].Round
	agreed := commonPref(seen, v.Leaders)
	switch {
	case leading && len(v.Blockers) == 0: // line 5
		v.Line, v.Value = LineDecide, Value{x, r}
	case agreed != Bot: // line 7
		v.Line, v.Value = LineAdopt, Value{agreed, r + 1}
	case x != Bot && a != NoPause: // line 9
		v.Line, v.Value = LinePause, Value{Bot, r}
	default: // line 11
		v.Line, v.Value = LineFlip, Value{Bot, r + 1}
	}
	return v
}

// Lead is how many rounds line 5 wants everyone who disagrees to trail by.
func (a Algo) Lead() int {
	if a == Lead1 {
		return 1
	}
	return 2
}

func (a Algo) blockers(p Proc, seen []Value) (blockers []Proc) {
	mine := seen[p]
	for q, theirs := range seen {
		agrees := mine.Pref != Bot && (theirs.Pref == mine.Pref || a == BotAgrees && theirs.Pref == Bot)
		if !agrees && theirs.Round+a.Lead() > mine.Round {
			blockers = append(blockers, Proc(q))
		}
	}
	return blockers
}

func leaders(seen []Value) (leaders []Proc) {
	top := 0
	for _, v := range seen {
		top = max(top, v.Round)
	}
	for q, v := range seen {
		if v.Round == top {
			leaders = append(leaders, Proc(q))
		}
	}
	return leaders
}

// commonPref returns the value that all of group agree on, or ⊥.
func commonPref(seen []Value, group []Proc) Pref {
	common := seen[group[0]].Pref
	for _, q := range group {
		if seen[q].Pref != common {
			return Bot
		}
	}
	return common
}
