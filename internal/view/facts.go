package view

import (
	"slices"

	"strongadversary/sim"
)

// JudgedAt reports whether the last read at a step led through a line of the algorithm.
func (g *Game) JudgedAt(step, line int) bool {
	return slices.ContainsFunc(g.Run.Events(step), func(e sim.Event) bool {
		isTest := line == 4 || line == 5 || line == 7 || line == 9 || line == 11
		return e.Kind == sim.Judged && (isTest && line < e.Line || line == e.Line && line == sim.LineDecide)
	})
}

// Leads reports whether p's register is in the highest round, and that is the given one.
func (g *Game) Leads(p sim.Proc, round int) bool {
	for q := range g.State.N() {
		if g.State.Register(q).Round > round {
			return false
		}
	}
	return g.State.Register(p).Round == round
}

// Breakable reports that there may be a second way to win, which the odds do not count.
func (g *Game) Breakable() bool {
	return !g.Challenged() && (g.Registers == sim.Safe || g.Rule != nil || g.Algo != sim.Paper && g.Algo != sim.NoCoin)
}

// Narrated reports a demo: a run with a title and notes, which is for watching and has no goal.
func (g *Game) Narrated() bool { return g.Title != "" && len(g.Notes) > 0 && !g.Challenged() }
