package mdp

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
