package server

import (
	"maps"
	"strings"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// oldGame returns the game as it was before its rule changed. The lens may hold anything.
func (g *Game) oldGame() (scenario.Scenario, bool) {
	old, err := scenario.Parse(g.lens.OldLink, g.rng.Uint64)
	return old, g.lens.OldLink != "" && err == nil && sameButForRule(old, g.scenario)
}

func sameButForRule(a, b scenario.Scenario) bool {
	a.Algo, a.Rule, a.From = b.Algo, b.Rule, b.From
	return setupOf(a) == setupOf(b)
}

// underRule returns s with another rule, and with its moves as far as they are legal there.
func underRule(s scenario.Scenario, r *sim.Rule) scenario.Scenario {
	s.Algo, s.Rule = sim.Paper, r
	for _, algo := range sim.Algos() {
		if (sim.Config{Algo: algo}).ActiveRule().String() == r.String() {
			s.Algo, s.Rule = algo, nil
		}
	}
	run, _ := sim.NewRun(s.Config) // as valid as before
	for _, m := range s.Moves {
		if run.Play(m) != nil {
			break
		}
	}
	s.Moves, s.At, s.From, s.Notes = run.Moves(), min(s.At, run.Len()), min(s.From, run.Len()), maps.Clone(s.Notes)
	maps.DeleteFunc(s.Notes, func(step int, _ string) bool { return step > run.Len() })
	return s
}

// changeRule goes over to a game that differs in its rule and its run. The
// branches of the old game wait for it to come back.
func (g *Game) changeRule(s scenario.Scenario) {
	branches := g.Memory().Branches
	g.tree = tree{}
	g.restoreBranches(s, branches)
	s.Claim, s.Tried = "", ""
	g.findLesson(s)
	g.lens.Clicks.Cut(commonPrefix(g.scenario.Moves, s.Moves))
	g.load(s)
	g.advice = view.Advice{Card: g.advice.Card, Paper: g.advice.Paper}
	g.playing, g.lens.Three = false, false
	g.lens.Selection, g.lens.First, g.lens.Window = view.Selection{}, 0, 0
	g.arrive(s.At, g.state)
}

// maxOldBranchBytes keeps a game's memory within what a browser may send.
const maxOldBranchBytes = 128 << 10

// restoreBranches sorts remembered links into those of s and those of the old game.
func (g *Game) restoreBranches(s scenario.Scenario, links []string) {
	g.tree.restore(s, links)
	g.oldBranches = nil
	if old, err := scenario.Parse(g.lens.OldLink, g.rng.Uint64); g.lens.OldLink != "" && err == nil && setupOf(old) != setupOf(s) {
		var shelf tree
		if shelf.restore(old, links); len(strings.Join(shelf.links, "")) <= maxOldBranchBytes {
			g.oldBranches = shelf.links
		}
	}
}
