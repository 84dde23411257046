package prove

import (
	"context"
	"slices"

	"strongadversary/sim"
)

// region is a set of the states of a model. It never changes.
type region struct {
	*index
	has []bool // by state
}

// includes reports whether s is in the region, however its urgent coins fall.
func (r *region) includes(s sim.State) bool {
	return !slices.ContainsFunc(r.game.Settle(s), func(settled sim.State) bool {
		state, found := r.find(settled)
		return !found || !r.has[state]
	})
}

// excludes reports whether, for some fall of its urgent coins, s is in the model but not in the region.
func (r *region) excludes(s sim.State) bool {
	return slices.ContainsFunc(r.game.Settle(s), func(settled sim.State) bool {
		state, found := r.find(settled)
		return found && !r.has[state]
	})
}

// strategy keeps a run going for ever, whatever the coins say. In each position
// of its region some move, with either coin, leads to another. Every move is a
// step of some process, so staying in the region is all that it takes.
type strategy struct{ region }

// move returns a move that stays in the region, with [sim.Unflipped] for a flip.
func (st *strategy) move(s sim.State) (m sim.Move, found bool) {
	for m, next := range successors(st.game, s) {
		if m.Kind == sim.Flip { // it is urgent, so the position before stands for both outcomes
			m, next = sim.Unflipped(m.Proc), s
		}
		if st.includes(next) {
			return m, true
		}
	}
	return sim.Move{}, false
}

// maxLoopSearch keeps a stall well within the moves that a link can have.
const maxLoopSearch = 4000

// loop follows the strategy from the end of run, with every coin 0, until a
// position comes again in later rounds. It returns the run up to its first time,
// and the moves from there to the second. If that takes too long, it returns run alone.
func (st *strategy) loop(ctx context.Context, run path) (leadIn, loop []sim.Move) {
	game, visits := st.game.Unmirrored(), map[string]path{}
	moves, s := run.moves, run.end
	for range maxLoopSearch {
		if _, urgent := game.Urgent(s); !urgent {
			key := string(game.Key(s))
			if before, again := visits[key]; again && repeats(before.end, s) {
				return before.moves, moves[len(before.moves):]
			}
			visits[key] = path{slices.Clip(moves), s}
		}
		m, found := st.move(s)
		if !found || ctx.Err() != nil {
			break
		}
		if m.Kind == sim.Flip {
			m = sim.Flipped(m.Proc, sim.Zero)
		}
		s, _, _ = s.Apply(m)
		moves = append(moves, m)
	}
	return run.moves, nil
}

// repeats reports whether the way between two states with the same key can be
// gone again and again: the rounds have risen, and nobody has gained on anybody ahead.
func repeats(then, now sim.State) bool {
	round := func(s sim.State, p sim.Proc) int { return s.Register(p).Round }
	for p := range now.N() {
		for q := range now.N() {
			if lead := round(then, p) - round(then, q); lead > 0 && round(now, p)-round(now, q) < lead {
				return false
			}
		}
	}
	return now.TopRound() > then.TopRound()
}
