// Package mdp solves finite games between an adversary and fair coins: Markov
// decision processes in which some actions raise the highest round.
//
// A graph stands for a real game, which may be infinite. Each real move is an
// action, but not every action need be real: see [Kind]. Of the real game the
// package assumes only that in an endless play the highest round rises for ever.
// Every figure that it returns has been checked in exact arithmetic.
package mdp

import (
	"context"
	"slices"

	"strongadversary/sim/solver/internal/budget"
)

// State numbers the states of a [Graph]. The game starts at 0.
type State int32

// Action is one choice of the adversary.
type Action struct {
	From State
	// To has the outcomes of a fair coin. Without a coin both are the same.
	To [2]State
	// Rises marks an action that raises the highest round by one.
	Rises bool
	Kind  Kind
}

// Kind says whether the real game has an action, wherever it is in the action's state.
type Kind uint8

// The kinds. An Either and the Ors that follow it are one real move, which turns
// out to be one of them. The adversary has no say in which.
const (
	Real Kind = iota
	Either
	Or
	Maybe
)

// What a graph needs for each of its parts, with room to grow and the scratch
// space of any analysis. Whoever builds one charges these to a budget.
const (
	StateBytes  = 48
	ActionBytes = 48
)

// Graph is a game. The adversary may stop at any time, and must in a state
// without actions. The zero Graph has no states.
type Graph struct {
	actions  []Action // in the order of From
	ends     []int32  // by state: where its actions end
	doubtful bool

	entering     []int32 // indices of actions, in the order of their outcomes
	enteringEnds []int32
}

// Add appends a state with its actions, and sets their From. They may lead to
// states that are still to be added.
func (g *Graph) Add(actions ...Action) {
	for _, a := range actions {
		a.From = State(len(g.ends))
		g.actions = append(g.actions, a)
		g.doubtful = g.doubtful || a.Kind != Real
	}
	g.ends = append(g.ends, int32(len(g.actions)))
}

// Padded returns the game so far, with states that have no actions added up to
// the given number. g can go on growing.
func (g *Graph) Padded(states int) *Graph {
	padded := &Graph{actions: slices.Clip(g.actions), ends: slices.Clip(g.ends), doubtful: g.doubtful}
	for padded.Len() < states {
		padded.Add()
	}
	return padded
}

// Len returns the number of states.
func (g *Graph) Len() int { return len(g.ends) }

// Actions returns the choices in s. Do not change them.
func (g *Graph) Actions(s State) []Action {
	from, to := span(g.ends, s)
	return g.actions[from:to]
}

func span(ends []int32, s State) (from, to int32) {
	if s > 0 {
		from = ends[s-1]
	}
	return from, ends[s]
}

// Doubtful reports whether some action is not [Real].
func (g *Graph) Doubtful() bool { return g.doubtful }

// into returns the indices of the actions that can lead to s.
func (g *Graph) into(s State) []int32 {
	from, to := span(g.enteringEnds, s)
	return g.entering[from:to]
}

// reverse prepares for into, by a counting sort.
func (g *Graph) reverse() {
	if g.enteringEnds != nil {
		return
	}
	next := make([]int32, g.Len()+1)
	for i := range g.actions {
		for _, to := range g.actions[i].outcomes() {
			next[to+1]++
		}
	}
	for s := range g.Len() {
		next[s+1] += next[s]
	}
	g.entering = make([]int32, next[g.Len()])
	for i := range g.actions {
		for _, to := range g.actions[i].outcomes() {
			g.entering[next[to]] = int32(i)
			next[to]++
		}
	}
	g.enteringEnds = next
}

func (a *Action) outcomes() []State {
	if a.To[0] == a.To[1] {
		return a.To[:1]
	}
	return a.To[:]
}

// analysis is one goroutine's work on a graph. Once err is set, its loops end
// early and their results mean nothing.
type analysis struct {
	*Graph
	ctx  context.Context
	pace budget.Pace
	err  error
}

// proceed counts some work, and reports whether to go on.
func (an *analysis) proceed(work int) bool {
	if an.err == nil {
		an.err = an.pace.Spend(an.ctx, work)
	}
	return an.err == nil
}
