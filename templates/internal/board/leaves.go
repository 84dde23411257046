package board

import (
	"fmt"
	"math/big"

	"strongadversary/sim/goal"
)

// Leaves counts a tree in leaves of equal chance, at least four in all.
func Leaves(t goal.Tree) (won, open, all int) {
	all = max(4, 1<<depth(t))
	w, o := t.Shares()
	return int(w * float64(all)), int(o * float64(all)), all
}

func depth(t goal.Tree) int {
	if t.Sides == nil {
		return 0
	}
	return 1 + max(depth(t.Sides[0]), depth(t.Sides[1]))
}

// Share is the chance that a tree wins, as a fraction.
func Share(t goal.Tree) *big.Rat {
	won, _ := t.Shares()
	return new(big.Rat).SetFloat64(won)
}

// firstLeaf returns the coins that lead to the first leaf of a kind.
func firstLeaf(t goal.Tree, wanted func(goal.Tree) bool) (path string, found bool) {
	for side, below := range t.Sides {
		if path, found := firstLeaf(below, wanted); found {
			return fmt.Sprint(side) + path, true
		}
	}
	return "", t.Sides == nil && wanted(t)
}

// leafNews says how the run at the cursor has ended, if it has, and what is left to play.
func (b *Board) leafNews() (c coaching) {
	run := b.Scenario
	run.Moves, run.Tried = run.Moves[:max(b.At, b.From)], ""
	own := goal.TreeOf(run)
	if _, won := firstLeaf(own, func(t goal.Tree) bool { return t.Won }); won {
		c.text = "✓ Both values got in, so the race goes on."
	} else if _, lost := firstLeaf(own, func(t goal.Tree) bool { return t.Lost }); lost {
		c.text = "✕ Only one value got in, so the race will end."
	} else {
		return c
	}
	tree := goal.TreeOf(b.Scenario)
	if path, found := firstLeaf(tree, func(t goal.Tree) bool { return !t.Won && !t.Lost }); found {
		c.label, c.do = "Play the next leaf", "leaf "+path
	} else if b.Advice.Here.Ready {
		c.text += " Your tree is full, but a better one exists. Press a ✕ to see how it was lost."
	}
	return c
}
