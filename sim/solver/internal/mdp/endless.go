package mdp

import (
	"context"
	"slices"
)

// Endless returns the states from which the adversary could make the highest
// round rise for ever, with probability 1, if all actions were real. An endless
// real play almost surely comes to one of them.
//
// It starts from all states, and drops those without a move that keeps to the
// rest and those whose remaining moves never lead to a rise.
func (g *Graph) Endless(ctx context.Context) ([]bool, error) {
	an := &analysis{Graph: g, ctx: ctx}
	r := an.newRegion(func(a int32) int32 { return a })
	for r.dropStuck(); ; {
		r.shrink()
		rising := make([]bool, g.Len())
		for i, a := range g.actions {
			rising[a.From] = rising[a.From] || a.Rises && r.usable(int32(i))
		}
		for s, distance := range an.distances(rising, r.usable) {
			if distance == Unreachable {
				r.dropState(State(s))
			}
		}
		if r.lost == nil || an.err != nil {
			return r.has, an.err
		}
	}
}

// Sustained returns the states from which the adversary really can go on for
// ever, whatever the coins say.
func (g *Graph) Sustained(ctx context.Context) ([]bool, error) {
	an := &analysis{Graph: g, ctx: ctx}
	sustained := an.sustained(func(int32) bool { return true }, func(State) bool { return false })
	return sustained, an.err
}

// sustained returns the states from which the real game can be kept to the
// allowed actions, for ever or until it is done.
func (an *analysis) sustained(allowed func(action int32) bool, done func(State) bool) []bool {
	r := an.newRegion(func(a int32) int32 {
		for an.actions[a].Kind == Or {
			a--
		}
		return a
	})
	for s := range State(an.Len()) {
		if done(s) {
			r.moves[s]++ // to stop is a move
		}
	}
	for i, a := range an.actions {
		if a.Kind == Maybe || !allowed(int32(i)) {
			r.dropMove(int32(i))
		}
	}
	r.dropStuck()
	r.shrink()
	return r.has
}

// region is a set of states that shrinks until each has a move that keeps to it.
type region struct {
	*analysis
	moveOf  func(action int32) int32 // the first action of the same move
	has     []bool                   // by state
	moves   []int32                  // by state: how many are left
	dropped []bool                   // by move
	lost    []State                  // dropped, but moves may still lead to them
}

func (an *analysis) newRegion(moveOf func(int32) int32) *region {
	an.reverse()
	r := &region{
		analysis: an, moveOf: moveOf, has: slices.Repeat([]bool{true}, an.Len()),
		moves: make([]int32, an.Len()), dropped: make([]bool, len(an.actions)),
	}
	for i, a := range an.actions {
		if moveOf(int32(i)) == int32(i) {
			r.moves[a.From]++
		}
	}
	return r
}

func (r *region) usable(action int32) bool {
	return !r.dropped[r.moveOf(action)] && r.has[r.actions[action].From]
}

func (r *region) dropState(s State) {
	if r.has[s] {
		r.has[s], r.lost = false, append(r.lost, s)
	}
}

func (r *region) dropMove(action int32) {
	if from := r.actions[action].From; r.usable(action) {
		r.dropped[r.moveOf(action)] = true
		if r.moves[from]--; r.moves[from] == 0 {
			r.dropState(from)
		}
	}
}

func (r *region) dropStuck() {
	for s, moves := range r.moves {
		if moves == 0 {
			r.dropState(State(s))
		}
	}
}

// shrink drops every move that can leave the region.
func (r *region) shrink() {
	for i := 0; i < len(r.lost) && r.proceed(4); i++ {
		for _, action := range r.into(r.lost[i]) {
			r.dropMove(action)
		}
	}
	r.lost = nil
}
