package capped

import (
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// rounds appends the rounds in use to an empty slice, in order.
func (x *position) rounds(inUse []int) []int {
	for i := range x.procs {
		p := &x.procs[i]
		inUse = withRound(inUse, p.stored.Round)
		if p.newest.Round > p.stored.Round {
			inUse = withRound(inUse, p.newest.Round)
		}
		if p.seen.Ahead > 0 {
			inUse = withRound(inUse, p.stored.Round+int(p.seen.Ahead))
		}
		for _, d := range p.choices {
			if d.Ahead > 0 {
				inUse = withRound(inUse, p.stored.Round+int(d.Ahead))
			}
		}
	}
	return inUse
}

func withRound(rounds []int, round int) []int {
	i := len(rounds)
	for i > 0 && rounds[i-1] > round {
		i--
	}
	if i > 0 && rounds[i-1] == round {
		return rounds
	}
	return slices.Insert(rounds, i, round)
}

// shift adds by to every round from first up.
func (x *position) shift(first, by int) {
	for i := range x.procs {
		p := &x.procs[i]
		if p.newest.Round >= first {
			p.newest.Round += by
		}
		if p.stored.Round >= first {
			p.stored.Round += by // its digests count from here, so they move with it
			continue
		}
		lead := int32(first - p.stored.Round)
		if p.seen.Ahead >= lead {
			p.seen.Ahead += int32(by)
		}
		for j := range p.choices {
			if p.choices[j].Ahead >= lead {
				p.choices[j].Ahead += int32(by)
			}
		}
	}
}

// capGaps renumbers the rounds from 0, with no gap wider than the limit.
func (g *Game) capGaps(x *position) {
	var storage [32]int
	inUse := x.rounds(storage[:0])
	for i := len(inUse) - 1; i > 0; i-- {
		if excess := inUse[i] - inUse[i-1] - g.limit; excess > 0 {
			x.shift(inUse[i], -excess)
		}
	}
	if inUse[0] > 0 {
		x.shift(inUse[0], -inUse[0])
	}
}

// exchange swaps 0 and 1 throughout.
func (g *Game) exchange(x *position) {
	if both := safety.Decisions(sim.Zero, sim.One); x.ends&both != 0 && x.ends&both != both {
		x.ends ^= both
	}
	for i := range x.procs {
		p := &x.procs[i]
		p.stored.Pref, p.newest.Pref, p.last = mirror(p.stored.Pref), mirror(p.newest.Pref), mirror(p.last)
		if p.reading() {
			p.seen, p.choices, p.old = g.digests.Mirror(p.seen), g.mirrorAll(p.choices), g.mirrorAll(p.old)
		}
	}
}

// firstPref returns the first 0 or 1 in the registers, or else ⊥.
func (x *position) firstPref() sim.Pref {
	for i := range x.procs {
		if p := &x.procs[i]; p.newest.Pref != sim.Bot {
			return p.newest.Pref
		} else if p.stored.Pref != sim.Bot {
			return p.stored.Pref
		}
	}
	return sim.Bot
}

func mirror(v sim.Pref) sim.Pref { return [...]sim.Pref{sim.One, sim.Zero, sim.Bot}[v] }

func (g *Game) mirrorAll(set []rule.Digest) []rule.Digest {
	mirrored := set[:0] // never longer than what has been consumed
	for _, d := range set {
		mirrored = with(mirrored, g.digests.Mirror(d))
	}
	return mirrored
}
