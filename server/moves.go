package server

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// play makes one move at the cursor. Moves ahead of the cursor are never lost:
// a different one starts a branch.
func (g *Game) play(m sim.Move) error {
	s := &g.scenario
	m = s.Coins.Settle(g.state, m, g.rng.Uint64)
	next, _, err := g.state.Apply(m)
	switch {
	case err != nil:
		return err
	case s.At < len(s.Moves) && s.Moves[s.At] == m:
	case s.At < s.From:
		return fmt.Errorf("the start is given up to step %d; your own moves begin there", s.From)
	case s.At == scenario.MaxMoves:
		return fmt.Errorf("a run has at most %d moves", scenario.MaxMoves)
	case s.At < len(s.Moves):
		g.branchOff(m)
	default:
		if err := g.run.Play(m); err != nil {
			return err
		}
		g.follow(m)
		s.Moves = g.run.Moves()
	}
	g.arrive(s.At+1, next)
	if g.lens.Voting == view.VoteOnce {
		g.lens.Voting = view.NoVote
	}
	return nil
}

// branchOff changes to the line that has m after the cursor, making it if need be.
func (g *Game) branchOff(m sim.Move) {
	at := g.scenario.At
	line := g.scenario
	line.Moves, line.Notes = append(slices.Clone(line.Moves[:at]), m), nil
	if i := g.tree.find(line.Moves); i >= 0 {
		line = g.tree.lines[i].Scenario
	}
	g.switchTo(line, at)
}

// switchTo shelves the current line for another. The title, and the notes on
// the steps that both share, come along.
func (g *Game) switchTo(line scenario.Scenario, at int) {
	g.withdrawClaim()
	old := g.scenario
	line.Claim, line.Tried = "", goal.TreeOf(old).Tried(old.From)
	shared := commonPrefix(old.Moves, line.Moves)
	line.Title, line.At, line.Notes = old.Title, at, maps.Clone(line.Notes)
	maps.DeleteFunc(line.Notes, func(step int, _ string) bool { return step <= shared })
	for step, note := range old.Notes {
		if step <= shared {
			g.refuse(line.SetNote(step, note))
		}
	}
	g.refuse(g.tree.swap(old, line))
	g.load(line)
	g.lens.First = 0
	g.lens.Clicks.Cut(shared)
}

// arrive puts the cursor at a step, and forgets what was asked about the last one.
func (g *Game) arrive(step int, state sim.State) {
	l := &g.lens
	if !g.goal.Design() { // whose hints are read while typing
		g.dropHint()
	}
	g.scenario.At, g.state = step, state
	l.Check, l.Revealed, l.RevealOdds = 0, false, false
	if l.Kind == "op" || l.Kind == "step" {
		l.Selection = view.Selection{}
	}
	if !g.facts().ProvedImpossible() {
		g.withdrawClaim()
		g.advice.Hearing.Ready = false
	}
	g.advice.Route.Ready = false
	g.advice.Odds.Ready, g.advice.Outcomes.Ready, g.advice.Here.Ready = false, false, false
	g.offered = nil
}

// travel moves the cursor.
func (g *Game) travel(verb, arg string) (err error) {
	step := g.scenario.At
	switch verb {
	case "back":
		step = max(step-1, 0)
	case "forward":
		step = min(step+1, g.run.Len())
	case "undo":
		step, _ = g.lens.Clicks.Around(step)
	case "redo":
		_, step = g.lens.Clicks.Around(step + 1)
		step = min(step, g.run.Len())
	case "restart":
		step = g.scenario.From
	case "end":
		step = g.run.Len()
	case "seek", "better":
		if step, err = number(arg, 0, g.run.Len()); err != nil {
			return err
		}
	case "branch":
		i, err := number(arg, 0, len(g.tree.lines)-1)
		if err != nil {
			return err
		}
		if i != g.tree.current {
			g.switchTo(g.tree.lines[i].Scenario, 0)
		}
		step = g.run.Len()
	}
	if step != g.scenario.At {
		g.arrive(step, g.run.StateAt(step))
	}
	g.lens.Window = 0
	if verb == "better" {
		g.lens.Hint, g.lens.MoveOdds = true, true
		g.lens.Hints++
	}
	return nil
}

// visitLeaf plays to a leaf of the tree, which path names by its coins. For one
// that is still to be played it stops short of the last coin, which is the player's to flip.
func (g *Game) visitLeaf(path string) error {
	t := goal.TreeOf(g.scenario)
	for _, side := range path {
		if t.Sides == nil || side != '0' && side != '1' {
			return errors.New("the tree has no such leaf")
		}
		t = t.Sides[side-'0']
	}
	if !g.goal.Tree() {
		return errors.New("this game has no tree")
	}
	moves := slices.Clone(t.Moves)
	if path != "" && !t.Won && !t.Lost {
		moves = moves[:len(moves)-1]
	}
	shared := commonPrefix(moves, g.scenario.Moves)
	g.arrive(shared, g.run.StateAt(shared))
	g.playing, g.reveal, g.lens.Window = false, true, 0
	for _, m := range moves[shared:] {
		if err := g.play(m); err != nil {
			return err
		}
	}
	return nil
}
