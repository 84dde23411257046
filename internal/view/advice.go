package view

import (
	"math/big"

	"strongadversary/internal/ballot"
	"strongadversary/internal/card"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

// Requests is what the player has asked of the solver.
type Requests struct {
	MoveOdds bool `json:"moveOdds,omitzero"` // odds on every choice
	Nudged   bool `json:"nudged,omitzero"`   // a lesson's first hint was given
	Hint     bool `json:"hint,omitzero"`     // for this position
	HintStep int  `json:"hintStep,omitzero"` // how far a lesson's hint has gone, for this position
	Crowds   int  `json:"crowds,omitzero"`   // how often the many games were run again
	Claimed  bool `json:"claimed,omitzero"`  // "This is impossible"
	Check    int  `json:"check,omitzero"`    // round bound of the check wanted from this position
}

// Answer is the result of work that runs beside the game.
type Answer[T any] struct {
	Ready bool
	Value T // before Ready, the previous answer or a partial one
	Err   error
}

// Known returns the answer if it has come and is no error.
func (a Answer[T]) Known() (T, bool) { return a.Value, a.Ready && a.Err == nil }

// Advice is what the solver has said so far.
type Advice struct {
	Coaching

	Odds     Answer[solver.Odds]         // at the cursor; its Target may be nearer than the game's
	Outcomes Answer[map[string]*big.Rat] // the odds after each outcome, by its moves
	Ballot   Answer[ballot.Ballot]       // of a class's vote at the cursor
	Here     Answer[goal.Assessment]     // of a set goal, or else of a break, at the cursor
	Start    Answer[goal.Assessment]     // of a set goal, at its start
	Check    Answer[Check]
	Review   Answer[Review]

	Card, Paper Answer[card.Card] // of the rule being edited, and of the paper's
}

// Check is the answer to "Can this be broken from here?".
type Check struct {
	solver.CheckResult
	Counterexample string // a query
	Proved         bool   // it Holds in all rounds
}

// Review has the odds at each step of a game.
type Review struct {
	Target int
	From   int          // the first step
	Steps  []ReviewStep // one for each step from there
}

// ReviewStep is one position of a review, and how the player got there.
type ReviewStep = goal.Step

// HintedMove returns the move to suggest, if the player asked and one is known.
func (g *Game) HintedMove() (sim.Move, bool) {
	if !g.Lens.Hint || g.Finished() {
		return sim.Move{}, false
	}
	if g.Challenged() {
		if click := g.HintedClick(); len(click) == 1 {
			return click[0], true
		}
		return sim.Move{}, false
	}
	return g.WinningMove()
}

// WinningMove returns the best move of free play, if a win is known to be possible.
func (g *Game) WinningMove() (sim.Move, bool) {
	if g.OnlyBreakingWins() {
		here, known := g.Advice.Here.Known()
		return here.Next, known && here.Reach == goal.Reachable
	}
	odds, known := g.Advice.Odds.Known()
	return odds.Best, known && odds.Value.Sign() > 0
}

// OnlyBreakingWins reports free play whose target is out of reach, under rules that may break.
func (g *Game) OnlyBreakingWins() bool {
	odds, known := g.Advice.Odds.Known()
	return known && odds.Value.Sign() == 0 && g.Breakable() && !g.Finished()
}

// Metered reports whether the game shows the odds of reaching its target.
func (g *Game) Metered() bool {
	return g.Shows(Odds) && g.Racing() && !g.Finished()
}
