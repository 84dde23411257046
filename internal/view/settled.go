package view

import (
	"math/big"

	"strongadversary/sim"
)

// Settled says why nothing is left to decide.
type Settled uint8

// The reasons.
const (
	Unsettled  Settled = iota
	SureWin            // best play reaches the target whatever the coins say
	SureLoss           // no play reaches it, and there is no other way to win
	OneProcess         // all others have stopped
)

// Settled reports whether the rest of the game may as well be played out.
func (g *Game) Settled() Settled {
	// A set goal is the player's to reach, unless it asks only for play that keeps the odds.
	if g.Finished() || g.At < g.Run.Len() || g.Challenged() && (!g.Aim.Skill() || g.At == g.From) {
		return Unsettled
	}
	odds, known := g.Advice.Odds.Known()
	switch {
	case known && odds.Target == g.Target && odds.Value.Cmp(big.NewRat(1, 1)) == 0:
		return SureWin
	case g.Challenged():
		return Unsettled
	case known && odds.Value.Sign() == 0 && !g.Breakable():
		return SureLoss
	case len(g.Running()) == 1 && g.State.N() > 1:
		return OneProcess
	}
	return Unsettled
}

// Running returns the processes that still take steps.
func (g *Game) Running() (procs []sim.Proc) {
	for p := range g.State.N() {
		if g.State.Process(p).Status == sim.Running {
			procs = append(procs, p)
		}
	}
	return procs
}
