package board

import (
	"fmt"
	"math/big"
	"slices"

	"strongadversary/sim"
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

// CoinsUpTo returns how the player's coins had landed by a step, as in "01".
func (b *Board) CoinsUpTo(step int) (path string) {
	for _, m := range b.Moves[min(b.From, step):step] {
		if m.Kind == sim.Flip {
			path += m.Value.Pref.String()
		}
	}
	return path
}

// sideToPlay names the side that is left, if the cursor is at a coin whose other side is done.
func (b *Board) sideToPlay() string {
	t := goal.TreeOf(b.Scenario)
	for _, side := range b.CoinsUpTo(b.At) {
		if t.Sides != nil {
			t = t.Sides[side-'0']
		}
	}
	if t.Sides == nil || !slices.Equal(t.Moves, b.Moves[:b.At]) {
		return ""
	}
	_, zero := t.Sides[0].Shares()
	_, one := t.Sides[1].Shares()
	if (zero == 0) == (one == 0) {
		return ""
	}
	done := sim.Zero
	if one == 0 {
		done = sim.One
	}
	return fmt.Sprintf("You are back at %v’s coin, and have played its %v. Now make it land on %v.", t.Flipper, done, done.Opposite())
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
