package view

import (
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Rules returns the rule that the processes follow.
func (g *Game) Rules() *rule.Rule { return (*rule.Rule)(g.ActiveRule()) }

// Guilty reports whether a line took part in breaking a property of the run: it
// is the action, or the test, by which a process decided wrongly or faulted.
func (g *Game) Guilty(line int) bool {
	violation, violated := g.Proof.Violation(g.At)
	for id := range g.State.N() {
		p := g.State.Process(id)
		blamed := p.Status == sim.Halted && (violation.Name == "agreement" || !slices.Contains(g.Proposals, p.Value.Pref))
		if violated && (blamed || p.Status == sim.Stuck) && (line == p.Line || line == p.Line-1 && line >= rule.FirstLine) {
			return true
		}
	}
	return false
}

// Standing returns the processes that are at a line.
func (g *Game) Standing(line int) (procs []sim.Proc) {
	for id := range g.State.N() {
		if p := g.State.Process(id); p.Line == line && p.Status != sim.Dead {
			procs = append(procs, id)
		}
	}
	return procs
}

// JudgedAt reports whether the last read at a step led through a line of the algorithm.
func (g *Game) JudgedAt(step, line int) bool {
	return slices.ContainsFunc(g.Run.Events(step), func(e sim.Event) bool {
		if e.Kind != sim.Judged {
			return false
		}
		stops := e.Verdict.Decides || e.Verdict.Fault != "" // any other action has a bar of its own
		tested := slices.ContainsFunc(g.Rules().Branches(), func(b rule.Branch) bool { return b.TestLine == line && line < e.Line })
		return line == rule.FirstLine-1 || tested || line == e.Line && stops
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
	return !g.Challenged() && (g.Registers == sim.Safe || g.Rule != nil || !g.Rules().IsPaper() && g.Algo != sim.NoCoin)
}

// Narrated reports a demo: a run with a title and notes, which is for watching and has no goal.
// A note on step 0 alone introduces a game.
func (g *Game) Narrated() bool {
	_, introduced := g.Notes[0]
	return g.Title != "" && (len(g.Notes) > 1 || len(g.Notes) == 1 && !introduced) && !g.Challenged()
}
