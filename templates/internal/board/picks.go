package board

import (
	"cmp"
	"fmt"
	"slices"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/templates/internal/words"
)

// mostPicks bounds the operations in the list of picks.
const mostPicks = 60

// blamable returns the newest operations that could have stopped the player, in the order in which they ended.
func (b *Board) blamable() (ops []sim.Op) {
	for _, op := range slices.Backward(b.Run.Ops()) {
		// Only on linearizable registers can a read of the fixed start take a choice from a later one.
		idle := op.Action == sim.Read && (op.Register == op.Proc || op.Returned <= b.From) && b.Registers != sim.Linearizable
		if op.Invoked <= b.At && !idle && len(ops) < mostPicks && !b.Aim.Design() {
			ops = append(ops, op)
		}
	}
	slices.SortFunc(ops, func(x, y sim.Op) int { return cmp.Or(cmp.Compare(x.Returned, y.Returned), cmp.Compare(x.ID, y.ID)) })
	return ops
}

// listed names an operation with the step that the list is ordered by.
func listed(op sim.Op) string {
	if op.Action == sim.Write && op.Returned != sim.Never {
		return fmt.Sprintf("%s, finished at step %d", words.Operation(op), op.Returned)
	}
	return words.Operation(op)
}

// blamableLine reports a line that the player's passes have come to. In a design, any line is.
func (b *Board) blamableLine(line int) bool {
	reached := b.Aim.Design()
	for step := b.From + 1; step <= b.Run.Len() && !reached; step++ {
		reached = b.JudgedAt(step, line) || slices.ContainsFunc(b.Run.Events(step), func(e sim.Event) bool { return e.Kind == sim.Judged && e.Line == line })
	}
	return reached && b.Shows(view.Code)
}

// whyNot says, from the run, why the pick is none of the obstacles.
func (b *Board) whyNot(obstacles []goal.Obstacle) string {
	var line, id int
	o, ops := obstacles[len(obstacles)-1], b.Run.Ops()
	if _, err := fmt.Sscanf(b.Claim, "line%d", &line); err == nil {
		return b.whyNotLine(line, o)
	}
	if _, err := fmt.Sscanf(b.Claim, "op%d", &id); err != nil || id < 0 || id >= len(ops) {
		return "That is not on the board. Pick another."
	}
	op := ops[id]
	switch {
	case o.Line > 0:
		return "No older value from any read would have helped you here. Look at what the algorithm made of the values."
	case slices.ContainsFunc(obstacles, func(o goal.Obstacle) bool { return o.Read == op.ID }):
		return "Close: that read could not give you what you wanted. What had happened before it began?"
	case op.Action == sim.Read && op.Register == op.Proc:
		return fmt.Sprintf("That is %v reading its own register, which holds what it last wrote. Look at a read of another’s.", op.Proc)
	case op.Action == sim.Read && op.Returned == sim.Never:
		return "That read is still open, so it has not stopped you."
	case o.Kind == goal.FirstFixed:
		return fmt.Sprintf("That did not settle which write was first in its round. What had, by step %d?", o.Step)
	case op.Action == sim.Read:
		return "That read is not the one that cost you the value that you needed. Where did a button that you wanted go missing?"
	case o.Kind != goal.Unmissable:
		return "That write was not what took your choice away. Look at the reads."
	}
	return whyNotWrite(op, ops[o.Read], o.Missed)
}

func (b *Board) whyNotLine(line int, o goal.Obstacle) string {
	switch {
	case o.Kind == goal.LineRepeats:
		return fmt.Sprintf("The endless loop enters no new round by line %d. Which line takes the tie into the next round?", line)
	case o.Line > 0:
		return fmt.Sprintf("Line %d is not what ended the pass at step %d. Which test settled it?", line, o.Step)
	case o.Kind == goal.Unmissable:
		return fmt.Sprintf("Line %d only acts on what was read. %s What ruled that value out?", line, words.Needed(b.Run, o))
	}
	return fmt.Sprintf("Line %d only acts on what was read. What kept you from choosing the value that you wanted?", line)
}

// whyNotWrite is about a write that did not keep read from returning the value needed.
func whyNotWrite(write, read sim.Op, needed sim.Value) string {
	switch {
	case write.Proc != read.Register:
		return fmt.Sprintf("That write is to %s, but %v was stopped by what it read from %s.", words.Register(write.Proc), read.Proc, words.Register(read.Register))
	case write.Value == needed:
		return fmt.Sprintf("Close: %v is the value that %v needed to read. What had replaced it?", needed, read.Proc)
	case write.ID < read.Source:
		return fmt.Sprintf("That write was already out of date when %v read %s at step %d. Look at a later one.", read.Proc, words.Register(read.Register), read.Returned)
	}
	return fmt.Sprintf("That write had not finished when %s began, so it ruled out no older value.", words.Operation(read))
}
