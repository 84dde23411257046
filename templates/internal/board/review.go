package board

import (
	"fmt"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/templates/internal/ui"
	"strongadversary/templates/internal/words"
)

// reviewing reports that the coach is explaining a mistake. A choice made before the
// first coin costs only one side of it, so the player gets to play both before being told.
func (b *Board) reviewing() bool {
	if !b.Spoilt() {
		return false
	}
	if _, blind := b.unseenCoin(); blind && !b.Lens.Hinting() {
		_, open := goal.TreeOf(b.Scenario).Shares()
		return open == 0
	}
	return true
}

// unseenCoin returns whose coin, the first of a tree, was ready to land when the mistake was made.
func (b *Board) unseenCoin() (flipper sim.Proc, found bool) {
	step := b.Advice.Here.Value.LastReachable
	if !b.Aim.Tree() || b.CoinsUpTo(step+1) != "" {
		return 0, false
	}
	before := b.Run.StateAt(step)
	for id := range before.N() {
		if p := before.Process(id); p.Status == sim.Running && p.Next == sim.Toss && id != b.Moves[step].Proc {
			return id, true
		}
	}
	return 0, false
}

// review says what has been lost and why the first bad move was one, and offers the step before it.
func (b *Board) review() coaching {
	here := b.Advice.Here.Value
	step := here.LastReachable
	var said []string
	switch {
	case b.Claiming():
		said = append(said, "Not so: from the start it can be done.")
	case b.Aim.Skill() || b.Aim.Tree():
		said = append(said, fmt.Sprintf("Step %d lowered your chances.", step+1))
	case here.Bounded:
		said = append(said, b.stoppedSince(), fmt.Sprintf("The goal can no longer be reached by round %d.", here.Rounds))
	default:
		said = append(said, b.stoppedSince(), "The goal can no longer be reached from here.")
	}
	if b.Aim.Tracked() && step+1 < b.At {
		said = append(said, fmt.Sprintf("It was lost at step %d.", step+1))
	}
	if flipper, blind := b.unseenCoin(); blind {
		said = append(said, fmt.Sprintf("You chose for %v before seeing %v’s coin, so one choice had to serve for both of its sides.", b.Moves[step].Proc, flipper))
	} else {
		said = append(said, words.GaveUp(b.Run.StateAt(step), b.Moves[step]))
	}
	return coaching{strings.TrimSpace(strings.Join(said, " ")), true, fmt.Sprint("Go back to step ", step), ui.Do("seek", step)}
}

// stoppedSince tells of the decisions, if the player has made one happen and no ending tells of them.
func (b *Board) stoppedSince() string {
	start := b.Run.StateAt(b.From)
	for id := range start.N() {
		if !b.State.Over() && b.State.Process(id).Status == sim.Halted && start.Process(id).Status != sim.Halted {
			return words.Decisions(b.State)
		}
	}
	return ""
}
