package board

import (
	"fmt"

	"strongadversary/sim/goal"
	"strongadversary/templates/internal/words"
)

// coaching is what a lesson or challenge has to say before its end.
type coaching struct {
	text   string
	warn   bool
	rewind int // the step to offer, or -1
}

func (b *Board) coaching() coaching {
	here, known := b.Advice.Here.Known()
	start, judged := b.Advice.Start.Value, b.Advice.Start.Ready
	hint, hinted := b.HintedMove()
	lost := known && here.Reach == goal.Unreachable
	switch {
	case b.Lens.Claimed && !judged:
		return coaching{"Trying every run…", false, -1}
	case b.Lens.Claimed && start.Reach == goal.Reachable && lost:
		return coaching{"Not so: from the start it can be done.", true, here.LastReachable}
	case b.Lens.Claimed && start.Reach == goal.Reachable:
		return coaching{"Not so: it can be done.", true, -1}
	case b.Lens.Claimed:
		return coaching{"This game is too large to search, so that cannot be judged.", true, -1}
	// A goal that never could be reached gets no warning, which would give the answer away.
	case lost && here.LastReachable >= 0 && b.Aim.Skill():
		return coaching{fmt.Sprintf("Move %d lowered your chances.", here.LastReachable+1), true, here.LastReachable}
	case lost && here.LastReachable >= 0 && here.Bounded:
		return coaching{fmt.Sprintf("The goal can no longer be reached by round %d.", here.Rounds), true, here.LastReachable}
	case lost && here.LastReachable >= 0:
		return coaching{"The goal can no longer be reached from here.", true, here.LastReachable}
	case hinted:
		return coaching{"Hint: " + words.Move(b.State, hint) + ".", false, -1}
	case b.Lens.Hint && !b.Advice.Here.Ready:
		return coaching{"Looking for a way…", false, -1}
	case b.Lens.Hint && lost && here.Bounded:
		return coaching{fmt.Sprintf("No move leads to the goal by round %d. What does that tell you?", here.Rounds), false, -1}
	case b.Lens.Hint && lost:
		return coaching{"No move leads to the goal. What does that tell you?", false, -1}
	case b.Lens.Hint:
		return coaching{"This game is too large to search for a hint.", false, -1}
	case b.Lens.Nudged && b.Course != nil:
		return coaching{b.Course.Nudge, false, -1}
	}
	return coaching{rewind: -1}
}
