package capped

import (
	"slices"

	"strongadversary/sim/solver/internal/mdp"
)

// recall adds the steps in which p's open read yields an old digest, with any
// round that this may have had.
func (e *Expander) recall(p int) {
	x, reader := e.from, &e.from.procs[p]
	if len(reader.old) == 0 {
		return
	}
	first, inUse := len(e.steps), x.rounds(nil)
	mine, newest := reader.stored.Round, x.procs[reader.at].newest.Round
	for i := slices.Index(inUse, mine); inUse[i] < newest; i++ {
		below, gap := inUse[i], inUse[i+1]-inUse[i]
		for up := range gap + 1 { // the round splits the gap; a capped one may be wider than it looks
			for down := gap - up; down == gap-up || gap == e.limit && down <= gap; down++ {
				widen := up + down - gap
				if round := below + up; round-mine >= e.limit && newest+widen-round >= e.limit {
					e.recallAt(p, round, inUse[i+1], widen)
				}
			}
		}
	}
	for i := first; i < len(e.steps); i++ {
		e.steps[i].Kind = mdp.Maybe
	}
}

func (e *Expander) recallAt(p, round, first, by int) {
	for _, d := range e.from.procs[p].old {
		e.recalled.set(e.from)
		e.recalled.shift(first, by)
		reader := &e.recalled.procs[p]
		d.Ahead = int32(round - reader.stored.Round)
		reader.choices = with(reader.choices, d)
		e.read(e.recalled, p, d)
	}
}
