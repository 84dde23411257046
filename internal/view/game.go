// Package view is what package server tells package templates: the facts about
// a game or a room at one moment, with no wording and no markup.
package view

import (
	"strongadversary/internal/outcome"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/sim/scenario"
)

// Game is a game at its cursor. It shares memory with the live game, so it is
// valid only until that takes its next command.
type Game struct {
	scenario.Scenario
	Link     string // the canonical query
	Position string // names the moves up to the cursor; a move must quote it

	Run   *sim.Run
	State sim.State
	Proof *proof.Monitor
	Order *linearize.Analysis

	Outcomes [][]outcome.Outcome // by process

	Aim     goal.Goal
	Won     bool
	WonAt   int            // the step of the win, unless the goal is judged on skill
	OffSeed int            // the first step after the start whose coin contradicts the seed, or sim.Never
	Course  *lesson.Lesson // the lesson being played, if the link really sets it

	Lens      Lens
	Branches  []Branch
	Advice    Advice
	Playing   bool   // autoplay is on
	Finishing bool   // it is playing a settled game out
	Live      bool   // a socket drives the game, so autoplay and rooms work
	Notice    string // why the last command was refused
	Reveal    bool   // the last command asked to see a step
	Room      *Room  // while presenting
}

// Branch is one line of play. A game lists them in the order of a tree walk.
type Branch struct {
	Moves   []sim.Move
	Fork    int // moves shared with the branch listed before it
	Current bool
}

// Challenged reports whether a lesson or a teacher set the goal.
func (g *Game) Challenged() bool { return g.Goal != "" }

// Racing reports whether the goal is about reaching the target round.
func (g *Game) Racing() bool { return !g.Challenged() || g.Aim.Skill() || g.Goal == "reach" }

// Finished reports whether the player has won or can make no more moves.
func (g *Game) Finished() bool { return g.Won || g.State.Over() }
