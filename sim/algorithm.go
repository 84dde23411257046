package sim

import "strongadversary/internal/rule"

// The lines of Algorithm 1 at which a process can be. Under a [Rule] only the
// first two hold; its actions are on lines 6, 8, 10 and so on, or 5 if it has no test.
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
	Seen    []Value // by register
	Leaders []Proc  // those seen in the highest round
	// Blockers disagree and do not trail far enough, as does the process itself if
	// it holds ⊥. Under a Rule, they fail an "all" that its first decision requires.
	Blockers []Proc
	Line     int   // of the action taken: for an Algo, LineDecide, LineAdopt, LinePause or LineFlip
	Value    Value // to decide or to write; on a flip, and on line 12 of NoCoin, only its Round

	Last Pref // the last 0 or 1 that the process wrote
	// At most one of these is set. With none, the process writes.
	Decides, Flips bool
	Fault          string // why the action cannot be taken
}

// Judge runs lines 4 to 12 for process p, which has read seen.
func (a Algo) Judge(p Proc, seen []Value) Verdict {
	return Config{Algo: a}.ActiveRule().judge(p, Bot, seen)
}

// Lead is how many rounds line 5 wants everyone who disagrees to trail by.
func (a Algo) Lead() int { return rule.Variant(int(a)).Facts().Behind }

func (r *Rule) judge(p Proc, last Pref, seen []Value) Verdict {
	compiled, pass := (*rule.Rule)(r), rule.PassOf(p, last, seen)
	j := compiled.Judge(pass)
	return Verdict{
		Seen: seen, Leaders: procs(pass.Members(rule.Leaders)), Blockers: procs(compiled.Blockers(pass)),
		Line: j.Line, Value: Value{Pref(j.Pref), seen[p].Round + j.Rise},
		Last: last, Decides: j.Verb == rule.Decide, Flips: j.Verb == rule.Flip, Fault: j.Fault.String(),
	}
}

func procs(ids []int) (procs []Proc) {
	for _, id := range ids {
		procs = append(procs, Proc(id))
	}
	return procs
}
