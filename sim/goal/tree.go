package goal

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// maxTried bounds the runs that a link can add to its own.
const maxTried = 32

// Tree is a way to play for every fall of the coins, as far as it has been tried.
// The sides of a coin start from the same position, so no run can use a coin before it lands.
type Tree struct {
	Sides     []Tree   // of a coin, by how it lands; nil at a leaf
	Flipper   sim.Proc // whose coin it is
	Won, Lost bool     // a leaf that is neither is still to be played
	// Moves lead from step 0 to the flip, to a leaf's end, or for an open leaf through its coin.
	Moves []sim.Move
}

// Shares returns the chances that fair coins lead to a won leaf, and to an open one.
// They are sums of powers of two, which floats hold exactly.
func (t Tree) Shares() (won, open float64) {
	for _, side := range t.Sides {
		w, o := side.Shares()
		won, open = won+w/2, open+o/2
	}
	switch {
	case t.Won:
		won = 1
	case t.Sides == nil && !t.Lost:
		open = 1
	}
	return won, open
}

// trial is one run, cut into the stretches between its coins.
type trial struct {
	moves   []sim.Move
	coins   []landing
	outcome outcome
}

type landing struct {
	step   int      // the moves before the flip
	before position // there
}

// TreeOf returns the best tree that the runs of s make up: its own, and those of
// its tried parameter. It is empty unless the goal of s is a valid [Goal.Tree].
func TreeOf(s scenario.Scenario) Tree {
	g, err := Of(s)
	if err != nil || !g.Tree() {
		return Tree{}
	}
	runs, _ := triedRuns(s) // Of has checked them
	var trials []trial
	for _, moves := range append(runs, s.Moves) {
		trials = append(trials, g.follow(s.Config, moves))
	}
	return grow(trials, 0, s.Moves[:s.From])
}

// Tried returns the tried parameter that keeps the finished runs of t, for a start of from moves.
func (t Tree) Tried(from int) string {
	var parts []string
	if t.Won || t.Lost {
		for _, m := range t.Moves[from:] {
			parts = append(parts, m.String())
		}
		return strings.ToLower(strings.Join(parts, "-")) // as a link is read
	}
	for _, side := range t.Sides {
		if runs := side.Tried(from); runs != "" {
			parts = append(parts, runs)
		}
	}
	return strings.Join(parts, "_")
}

func triedRuns(s scenario.Scenario) (runs [][]sim.Move, err error) {
	if s.Tried == "" {
		return nil, nil
	}
	start := s.Run().StateAt(s.From)
	for text := range strings.SplitSeq(s.Tried, "_") {
		state, moves := start, slices.Clone(s.Moves[:s.From])
		for written := range strings.SplitSeq(text, "-") {
			m, err := scenario.ParseMove(state, written)
			if err == nil {
				state, _, err = state.Apply(m)
			}
			if moves = append(moves, m); err != nil {
				return nil, fmt.Errorf("parameter tried, run %d, move %d: %w", len(runs)+1, len(moves)-s.From, err)
			}
		}
		if runs = append(runs, moves); len(runs) > maxTried {
			return nil, fmt.Errorf("parameter tried has more than %d runs", maxTried)
		}
	}
	return runs, nil
}

func (g Goal) follow(config sim.Config, moves []sim.Move) (t trial) {
	state, _, _ := sim.New(config) // the scenario is valid
	at := stop{state: state, watcher: g.leaf}
	for step, m := range moves {
		if step >= g.from && isFlip(m) {
			t.coins = append(t.coins, landing{step, position{at.state.Key(), at.watcher}})
		}
		at.clicks = nil
		if at = at.after([]sim.Move{m}); at.outcome != open {
			moves = moves[:max(step+1, g.from)]
			break
		}
	}
	t.moves, t.outcome = moves, at.outcome
	return t
}

// grow picks the best way on for trials whose first depth coins were the same: the one that
// can still win most, so that a fresh attempt takes over from one that has lost leaves.
// Among equals it takes one that is finished, and then the newest.
func grow(trials []trial, depth int, sofar []sim.Move) Tree {
	var ways []Tree
	for i, t := range slices.Backward(trials) {
		sameCoin := func(other trial) bool {
			return len(other.coins) > depth && other.coins[depth].before == t.coins[depth].before
		}
		switch {
		case len(t.coins) == depth && t.outcome != open:
			ways = append(ways, Tree{Won: t.outcome == won, Lost: t.outcome == lost, Moves: t.moves})
		case len(t.coins) > depth && !slices.ContainsFunc(trials[i+1:], sameCoin):
			step := t.coins[depth].step
			coin := Tree{Flipper: t.moves[step].Proc, Moves: t.moves[:step:step]}
			for side := range sim.Bot {
				flip := sim.Flipped(coin.Flipper, side)
				same := slices.DeleteFunc(slices.Clone(trials), func(other trial) bool { return !sameCoin(other) || other.moves[other.coins[depth].step] != flip })
				coin.Sides = append(coin.Sides, grow(same, depth+1, append(coin.Moves, flip)))
			}
			ways = append(ways, coin)
		}
	}
	if ways == nil {
		return Tree{Moves: sofar}
	}
	return slices.MaxFunc(ways, func(a, b Tree) int {
		wonA, openA := a.Shares()
		wonB, openB := b.Shares()
		return cmp.Or(cmp.Compare(wonA+openA, wonB+openB), cmp.Compare(math.Ceil(openB), math.Ceil(openA)))
	})
}
