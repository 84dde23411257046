package view

import (
	"slices"

	"strongadversary/internal/crowd"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// Coaching is the advice that only a lesson or a challenge needs.
type Coaching struct {
	Hearing Answer[goal.Hearing] // of the claim, or of the attempt while there is none
	Route   Answer[[][]sim.Move] // clicks from the cursor to the goal, or to what stops it
	Crowd   Answer[crowd.Survivors]
}

// The steps of a lesson's hint that come before the move.
const (
	NudgeStep = 1
	IdeaStep  = 2
)

// Hinting reports whether any step of a hint is showing.
func (r Requests) Hinting() bool { return r.Hint || r.HintStep > 0 }

// ProvedImpossible reports whether the player rightly called the goal impossible.
func (g *Game) ProvedImpossible() bool {
	h, known := g.Advice.Hearing.Known()
	return known && h.Ruling == goal.Upheld
}

// Claiming reports whether the player has called the goal impossible.
func (g *Game) Claiming() bool { return g.Challenged() && (g.Lens.Claimed || g.Claim != "") }

// Stopped reports that the goal never could be reached, and that the run shows why.
func (g *Game) Stopped() bool {
	here, assessed := g.Advice.Here.Known()
	h, heard := g.Advice.Hearing.Known()
	return assessed && here.Reach == goal.Unreachable && here.LastReachable < 0 && heard && h.Obstacles != nil
}

// Spoilt reports that the player is to be told of a move that lost the goal. One
// that never could be reached gets no warning, which would give the answer away.
func (g *Game) Spoilt() bool {
	here, known := g.Advice.Here.Known()
	return known && here.Reach == goal.Unreachable && here.LastReachable >= 0 && !g.NoHints
}

// AwaitsHint reports that the searches behind a hint have not finished.
func (g *Game) AwaitsHint() bool {
	a := g.Advice
	return !a.Here.Ready || g.Course != nil && !g.Spoilt() && (!a.Route.Ready || g.Course.Solution == nil && !a.Hearing.Ready)
}

// Stepwise reports a lesson that is played by single steps, as passes have not been taught yet.
func (g *Game) Stepwise() bool { return g.Course != nil && slices.Contains(g.Course.Panels, "steps") }

// Way returns the clicks that a hint is about, or only the next one. It is nil until they are known.
func (g *Game) Way() [][]sim.Move {
	here, assessed := g.Advice.Here.Known()
	route, routed := g.Advice.Route.Known()
	switch {
	case !assessed || g.Finished() || g.Aim.Design() || g.Claiming() || g.Course != nil && !routed:
	case here.Reach == goal.Unreachable && (here.LastReachable >= 0 || !g.Advice.Hearing.Ready || g.Stopped()):
	case g.Course != nil && (route != nil || g.Aim.Tree()):
		return route
	case here.Reach == goal.Reachable:
		return [][]sim.Move{{here.Next}}
	}
	return nil
}

// HintedClick returns the moves of the click to suggest, if the player asked for it in a lesson or a challenge.
func (g *Game) HintedClick() []sim.Move {
	way := g.Way()
	switch {
	case way == nil || !g.Lens.Hint:
		return nil
	case way[0][0].Kind == sim.Flip && g.Coins.Mode != scenario.Chosen:
		return []sim.Move{sim.Unflipped(way[0][0].Proc)}
	}
	return way[0]
}

// ClicksToWin counts the clicks that played the run from its start to its win.
func (g *Game) ClicksToWin() (clicks int) {
	for step := min(g.WonAt, g.At); step > g.From; clicks++ {
		step, _ = g.Lens.Clicks.Around(step)
	}
	return clicks
}
