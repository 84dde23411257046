package board

import (
	"fmt"
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/templates/internal/words"
)

// hintLabel names what the next press of the hint button gives.
func (b *Board) hintLabel() string {
	switch {
	case b.Course == nil || !b.Lens.Nudged:
		return "Hint"
	case !b.Lens.Hint && b.Lens.HintStep < view.IdeaStep:
		return "Hint: the idea"
	case b.Picking() || b.Aim.Design():
		return "Hint: an answer"
	}
	return "Hint: the move"
}

// hinting gives the step of a hint that was asked for, about the position at the cursor.
func (b *Board) hinting() coaching {
	here, way := b.Advice.Here.Value, b.Way()
	lost := here.Reach == goal.Unreachable
	switch {
	case b.Aim.Design():
		return coaching{text: b.designHint()}
	case b.AwaitsHint():
		return coaching{text: "Looking for a way…"}
	case b.Course != nil && b.Stopped() && b.Lens.HintStep == view.NudgeStep:
		return coaching{text: "Look back along this run. Where did you have less choice than you wanted?"}
	case b.Course != nil && b.Stopped():
		return coaching{text: "Something in this run has stood in your way. If it always will, press “This is impossible”."}
	case way == nil && b.Course != nil && lost:
		return coaching{text: "This run has passed its best opening. Try another.", label: "Start again", do: "restart"}
	case way == nil && lost && here.Bounded:
		return coaching{text: fmt.Sprintf("No move leads to the goal by round %d. What does that tell you?", here.Rounds)}
	case way == nil && lost:
		return coaching{text: "No move leads to the goal. What does that tell you?"}
	case way == nil:
		return coaching{text: "This game is too large to search for a hint."}
	case b.Lens.Hint || b.Course == nil:
		return coaching{text: "Hint: " + b.click(way[0]) + "."}
	case b.At <= b.From && b.Lens.HintStep == view.NudgeStep:
		return coaching{text: b.Course.Nudge}
	case b.At <= b.From:
		return coaching{text: b.Course.Plan}
	case b.Lens.HintStep == view.NudgeStep:
		return coaching{text: words.Nudge(b.State, way[0][0].Proc)}
	}
	return coaching{text: b.idea(way)}
}

// click names a control by what it says.
func (b *Board) click(moves []sim.Move) string {
	p := moves[0].Proc
	for _, o := range b.Outcomes[p] {
		if len(moves) > 1 && slices.Equal(o.Moves, moves) {
			return fmt.Sprintf("play %v’s pass with “→ %s”", p, words.Effect(o))
		}
	}
	return words.Move(b.State, b.HintedClick()[0])
}

// idea says how far the next process on a way has to go, and which choices are best kept meanwhile.
func (b *Board) idea(way [][]sim.Move) string {
	moves := slices.Concat(way...)
	mover := moves[0].Proc
	if turn := slices.IndexFunc(moves, func(m sim.Move) bool { return m.Proc != mover }); turn >= 0 {
		moves = moves[:turn]
	}
	text := words.Milestone(b.State, moves)
	if moves[0].Kind == sim.Flip && len(moves) == 1 {
		text = fmt.Sprintf("See %v’s coin first", mover)
	}
	for id := range b.State.N() {
		switch p := b.State.Process(id); {
		case id == mover || p.Status != sim.Running || b.Registers == sim.Atomic || p.Phase == sim.Waiting:
		case p.Next == sim.Read && p.Reading() != id:
			return fmt.Sprintf("%s, and leave %v’s read of %s open.", text, id, words.Register(p.Reading()))
		case p.Next == sim.Write:
			return fmt.Sprintf("%s, and leave %v’s write unfinished.", text, id)
		}
	}
	return text + "."
}

// designHint ends with the lines in which the player's rule differs from one that wins.
func (b *Board) designHint() string {
	switch {
	case b.Course == nil:
		return b.shortfall() + " The verdict below links to a run for each ✕."
	case b.Stopped():
		return "This rule is safe, but may never end. If every rule without a coin will fare so, press “This is impossible”."
	case !b.Lens.Hint && b.Lens.HintStep == view.NudgeStep:
		return b.shortfall() + " " + b.Course.Nudge
	case !b.Lens.Hint:
		return b.Course.Plan
	}
	solved, _ := b.Course.Solved()
	theirs, own := words.LineTexts((*rule.Rule)(solved.ActiveRule())), words.LineTexts(b.Rules())
	without := func(lines, others []string) string {
		return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), " … ")
	}
	switch missing, extra := without(theirs, own), without(own, theirs); {
	case missing != "":
		return "Try these lines: " + missing
	case extra != "":
		return "Try it without these lines: " + extra
	}
	return "Try this order: " + strings.Join(theirs, " ")
}
