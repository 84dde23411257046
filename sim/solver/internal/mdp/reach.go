package mdp

import (
	"context"
	"slices"
)

// Unreachable is the distance from a state that has no way to the goal.
const Unreachable = -1

// Distances returns for each state the fewest actions that lead to one in
// goal, if the coins help.
func (g *Graph) Distances(ctx context.Context, goal []bool) ([]int32, error) {
	an := analysis{Graph: g, ctx: ctx}
	distances := an.distances(goal, func(int32) bool { return true })
	return distances, an.err
}

// distances searches backwards from goal, along the actions whose index is usable.
func (an *analysis) distances(goal []bool, usable func(action int32) bool) []int32 {
	an.reverse()
	distances := slices.Repeat([]int32{Unreachable}, an.Len())
	var queue []State
	for s, in := range goal {
		if in {
			distances[s], queue = 0, append(queue, State(s))
		}
	}
	for i := 0; i < len(queue) && an.proceed(4); i++ {
		for _, a := range an.into(queue[i]) {
			if from := an.actions[a].From; distances[from] == Unreachable && usable(a) {
				distances[from], queue = distances[queue[i]]+1, append(queue, from)
			}
		}
	}
	return distances
}

// Endless returns the states from which the adversary can make the highest
// round rise for ever, with probability 1. If there are none, every adversary's
// chance of that is 0 from every state.
//
// It starts from all states and drops, until there is nothing more to drop,
// each action that can lead to a dropped state and each state from which the
// remaining actions do not lead to a rise.
func (g *Graph) Endless(ctx context.Context) ([]bool, error) {
	an := analysis{Graph: g, ctx: ctx}
	an.reverse()
	endless := slices.Repeat([]bool{true}, g.Len())
	dropped := make([]bool, len(g.actions))
	left := make([]int32, g.Len())
	var lost []State
	lose := func(s State) {
		if endless[s] {
			endless[s], lost = false, append(lost, s)
		}
	}
	for s := range State(g.Len()) {
		if left[s] = int32(len(g.Actions(s))); left[s] == 0 {
			lose(s)
		}
	}
	usable := func(a int32) bool { return !dropped[a] && endless[g.actions[a].From] }
	for {
		for i := 0; i < len(lost) && an.proceed(4); i++ {
			for _, a := range g.into(lost[i]) {
				if from := g.actions[a].From; usable(a) {
					dropped[a] = true
					if left[from]--; left[from] == 0 {
						lose(from)
					}
				}
			}
		}
		lost = lost[:0]

		rising := make([]bool, g.Len())
		for i, a := range g.actions {
			if a.Rises && usable(int32(i)) {
				rising[a.From] = true
			}
		}
		for s, distance := range an.distances(rising, usable) {
			if distance == Unreachable {
				lose(State(s))
			}
		}
		if len(lost) == 0 || an.err != nil {
			return endless, an.err
		}
	}
}

// components returns the states that can be reached from the start, as strongly
// connected components. Each comes after all that it leads to, and within one a
// state tends to come after its successors.
//
// This is Tarjan's algorithm, with a stack of its own because graphs are deep.
func (an *analysis) components() (order []State, ends []int32) {
	type frame struct {
		state   State
		number  int32
		outcome int32 // the next to follow, two for each action
		mark    int32 // the length of finished on entry
	}
	const assigned = 1<<31 - 1
	var (
		low      = make([]int32, an.Len()) // 0 until visited
		visited  int32
		path     []frame
		finished []State // left, but in no component yet
	)
	enter := func(s State) {
		visited++
		low[s] = visited
		path = append(path, frame{state: s, number: visited, mark: int32(len(finished))})
	}
	for enter(0); len(path) > 0 && an.proceed(1); {
		f := &path[len(path)-1]
		if actions := an.Actions(f.state); int(f.outcome) < 2*len(actions) {
			if to := actions[f.outcome/2].To[f.outcome%2]; low[to] == 0 {
				enter(to)
			} else {
				low[f.state] = min(low[f.state], low[to])
				f.outcome++
			}
			continue
		}
		finished = append(finished, f.state)
		if low[f.state] == f.number {
			for _, s := range finished[f.mark:] {
				low[s], order = assigned, append(order, s)
			}
			finished, ends = finished[:f.mark], append(ends, int32(len(order)))
		}
		path = path[:len(path)-1]
	}
	return order, ends
}
