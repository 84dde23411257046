package words

import (
	"fmt"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/goal"
)

// Operation names a write or a read, as in "A’s write of (0,3)".
func Operation(op sim.Op) string {
	switch {
	case op.Action == sim.Write:
		return fmt.Sprintf("%v’s write of %v", op.Proc, op.Value)
	case op.Returned == sim.Never:
		return fmt.Sprintf("%v’s open read of %s", op.Proc, Register(op.Register))
	}
	return fmt.Sprintf("%v’s read of %s at step %d", op.Proc, Register(op.Register), op.Returned)
}

// Obstacle says how something stopped an attempt.
func Obstacle(run *sim.Run, o goal.Obstacle) string {
	if o.Kind == goal.LineRepeats {
		return fmt.Sprintf("The adversary can foresee what line %d takes into the next round, and so can keep the race going for ever.", o.Line)
	}
	if o.Kind == goal.LineTaken {
		p := run.Moves()[o.Step-1].Proc
		return fmt.Sprintf("Line %d settled %v’s pass at step %d: it %s.", o.Line, p, o.Step, did(run.StateAt(o.Step), p, verdictOf(run.Events(o.Step))))
	}
	op := run.Ops()[o.Op]
	switch o.Kind {
	case goal.SeenBefore:
		return fmt.Sprintf("%s had returned %v, so no later read could return anything older.", Operation(op), op.Value)
	case goal.OneValue:
		return fmt.Sprintf("%s took effect in an instant, so it had only one value to return.", Operation(op))
	case goal.FirstFixed:
		return fmt.Sprintf("%s was already the first of its round when the coin landed at step %d.", Operation(op), o.Step)
	}
	return fmt.Sprintf("%s But %s had finished before that read, and could not be missed.", Needed(run, o), Operation(op))
}

// Needed says which value a write that could not be missed ruled out, and what it was wanted for.
func Needed(run *sim.Run, o goal.Obstacle) string {
	read, v := run.Ops()[o.Read], verdictOf(run.Events(o.Step))
	seen := slices.Clone(v.Seen)
	seen[read.Register] = o.Missed
	j := (*rule.Rule)(run.Config().ActiveRule()).Judge(rule.PassOf(read.Proc, v.Last, seen))
	round := seen[read.Proc].Round + j.Rise
	purpose := "go to " + sim.Value{Pref: sim.Pref(j.Pref), Round: round}.String()
	switch {
	case j.Verb == rule.Decide:
		purpose = "decide " + sim.Pref(j.Pref).String()
	case j.Verb == rule.Flip:
		purpose = fmt.Sprint("flip for round ", round)
	case j.Rise == 0:
		purpose = "pause on its way to a coin"
	}
	return fmt.Sprintf("To %s, %v needed to read %v.", purpose, read.Proc, o.Missed)
}
