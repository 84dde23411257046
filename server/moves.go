package server

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// act makes the player's move, or a run of one process's moves.
func (g *Game) act(verb, arg, typed string) error {
	if verb == "return" {
		arg += typedValue(typed)
	}
	m, err := scenario.ParseMove(g.state, arg)
	switch {
	case err != nil && verb == "return":
		return errors.New("type a value and a round, such as 1,4; n stands for ⊥")
	case err != nil:
		return fmt.Errorf("that cannot be played: %w", err)
	case m.Kind == sim.Flip && m != sim.Unflipped(m.Proc) && g.scenario.Coins.Mode != scenario.Chosen:
		return errors.New("in this game the coin decides a flip, not the player")
	}
	if err := g.play(m); err != nil || verb == "move" || verb == "return" {
		return err
	}
	for p := m.Proc; g.state.Process(p).Status == sim.Running; {
		options := g.state.Options(p)
		if verb == "run" && (options.Len() > 1 || g.state.Process(p).Next == sim.Write) {
			break
		}
		if err := g.play(options.Default()); err != nil {
			return err
		}
	}
	return nil
}

// typedValue turns "(1, 4)" into the "1r4" of a move.
func typedValue(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("(), ", r) }), "r")
}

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
		return fmt.Errorf("the first %d moves are the given start; your own begin after them", s.From)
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
	old := g.scenario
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
}

// arrive puts the cursor at a step, and forgets what was asked about the last one.
func (g *Game) arrive(step int, state sim.State) {
	g.scenario.At, g.state = step, state
	l := &g.lens
	l.Hint, l.Check, l.Revealed, l.RevealOdds = false, 0, false, false
	if l.Kind == "op" || l.Kind == "step" {
		l.Selection = view.Selection{}
	}
	l.Claimed = g.facts().ProvedImpossible()
	g.advice.Odds.Ready, g.advice.Here.Ready = false, false
}

// travel moves the cursor.
func (g *Game) travel(verb, arg string) (err error) {
	step := g.scenario.At
	switch verb {
	case "back":
		step = max(step-1, 0)
	case "forward":
		step = min(step+1, g.run.Len())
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
	}
	return nil
}
