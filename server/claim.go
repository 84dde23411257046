package server

import (
	"fmt"

	"strongadversary/internal/view"
	"strongadversary/sim/scenario"
)

// claim calls the goal impossible, or takes that back.
func (g *Game) claim(arg string) {
	g.withdrawClaim()
	r := &g.lens.Requests
	r.Claimed, r.Hint, r.HintStep, r.Nudged = arg != "no", false, 0, false
	g.lens.Selection = view.Selection{}
}

func (g *Game) withdrawClaim() {
	if g.scenario.Claim != "" {
		g.advice.Hearing.Ready = false
	}
	g.lens.Claimed, g.scenario.Claim = false, ""
}

// blame takes an operation or a line that was selected during a claim as its reason.
func (g *Game) blame(picked view.Selection) {
	facts := g.facts()
	if !facts.Claiming() || facts.ProvedImpossible() || picked.Kind != "op" && picked.Kind != "line" || picked.Index > 3*scenario.MaxMoves {
		return
	}
	if claim := fmt.Sprint(picked.Kind, picked.Index); claim != g.scenario.Claim {
		g.scenario.Claim, g.advice.Hearing.Ready = claim, false
	}
}
