package board

import (
	"fmt"

	"strongadversary/sim/goal"
	"strongadversary/templates/internal/ui"
	"strongadversary/templates/internal/words"
)

// coaching is what a lesson or challenge has to say before its end.
type coaching struct {
	text      string
	warn      bool
	label, do string // a button to offer
}

func (b *Board) coaching() coaching {
	here, known := b.Advice.Here.Known()
	// A goal that never could be reached gets no warning, which would give the answer away.
	spoilt := known && here.Reach == goal.Unreachable && here.LastReachable >= 0 && !b.NoHints
	switch {
	case spoilt && b.Claiming():
		return b.goBack("Not so: from the start it can be done.", here)
	case b.Claiming():
		return b.ruling()
	case spoilt && (b.Aim.Skill() || b.Aim.Tree()):
		return b.goBack(fmt.Sprintf("Move %d lowered your chances.", here.LastReachable+1), here)
	case spoilt && here.Bounded:
		return b.goBack(fmt.Sprintf("The goal can no longer be reached by round %d.", here.Rounds), here)
	case spoilt:
		return b.goBack("The goal can no longer be reached from here.", here)
	case b.Aim.Tree() && b.leafNews().text != "":
		return b.leafNews()
	case b.Lens.Hinting():
		return b.hinting()
	case b.Aim.Design():
		return coaching{text: b.shortfall()}
	}
	return coaching{}
}

// goBack says why the first bad move was one, and offers the step before it.
func (b *Board) goBack(verdict string, here goal.Assessment) coaching {
	step := here.LastReachable
	why := words.GaveUp(b.Run.StateAt(step), b.Moves[step])
	return coaching{verdict + " " + why, true, fmt.Sprint("Go back to step ", step), ui.Do("seek", step)}
}

// shortfall says what a design lacks, where the report card does not.
func (b *Board) shortfall() string {
	switch here := b.Advice.Here; {
	case here.Value.Shortfall == "coin":
		return "This rule still flips a coin."
	case here.Value.Shortfall == "rounds":
		return "This rule is safe and ends, but no sooner than the paper’s."
	case here.Value.Shortfall != "":
		return fmt.Sprintf("This rule breaks %s.", here.Value.Shortfall)
	case here.Ready && here.Value.Reach == goal.Unknown:
		return "The prover gave up on this rule, so it does not count."
	}
	return ""
}
