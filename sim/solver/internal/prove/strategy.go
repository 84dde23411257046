package prove

import (
	"slices"

	"strongadversary/sim"
)

// Strategy keeps a run going for ever, whatever the coins say. It knows a set
// of positions in each of which some move, with either coin, leads to another.
// Every move is a step of some process, so staying in the set is all it takes.
//
// It never changes, and is safe for concurrent use.
type Strategy struct {
	*index
	endless []bool // by state
}

// Move returns a move that stays in the set, with [sim.Unflipped] for a flip, if s is in it.
func (st *Strategy) Move(s sim.State) (m sim.Move, found bool) {
	if !st.covers(s) {
		return sim.Move{}, false
	}
	for m, next := range successors(st.game, s) {
		if m.Kind == sim.Flip { // it is urgent, so covers has tried both coins
			return sim.Unflipped(m.Proc), true
		}
		if st.covers(next) {
			return m, true
		}
	}
	return sim.Move{}, false
}

func (st *Strategy) covers(s sim.State) bool {
	return !slices.ContainsFunc(st.game.Settle(s), func(settled sim.State) bool {
		state, found := st.find(settled)
		return !found || int(state) >= len(st.endless) || !st.endless[state]
	})
}

// maxLoopSearch keeps a stall well within the moves that a link can have.
const maxLoopSearch = 4000

// loop follows the strategy from the end of run, with every coin 0, until a
// position comes again in later rounds. It returns the run up to its first time,
// and the moves from there to the second.
func (st *Strategy) loop(run path) (leadIn, loop []sim.Move, found bool) {
	game, firstAt := st.game.Unmirrored(), map[string]int{}
	moves, s := run.moves, run.end
	for range maxLoopSearch {
		if _, urgent := game.Urgent(s); !urgent {
			key := string(game.Key(s))
			if at, again := firstAt[key]; again {
				return moves[:at:at], moves[at:], true
			}
			firstAt[key] = len(moves)
		}
		m, found := st.Move(s)
		if !found {
			break
		}
		if m.Kind == sim.Flip {
			m = sim.Flipped(m.Proc, sim.Zero)
		}
		s, _, _ = s.Apply(m)
		moves = append(moves, m)
	}
	return nil, nil, false
}
