package words

import (
	"fmt"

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
		return fmt.Sprintf("The adversary can bring your rule back to line %d for ever.", o.Line)
	}
	if o.Kind == goal.LineTaken {
		return fmt.Sprintf("Line %d settled %v’s pass at step %d.", o.Line, run.Moves()[o.Step-1].Proc, o.Step)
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
	read := run.Ops()[o.Read]
	return fmt.Sprintf("%v needed to read %v, but %s had finished before that read, and could not be missed.", read.Proc, o.Missed, Operation(op))
}
