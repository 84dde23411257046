package mdp

import (
	"context"
	"slices"
)

// Unreachable is the distance from a state that has no way to the goal.
const Unreachable = -1

// Distances returns for each state the fewest [Real] actions that lead to one in
// goal, if the coins help.
func (g *Graph) Distances(ctx context.Context, goal []bool) ([]int32, error) {
	an := analysis{Graph: g, ctx: ctx}
	distances := an.distances(goal, func(a int32) bool { return g.actions[a].Kind == Real })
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
