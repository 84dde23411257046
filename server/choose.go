package server

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

var errStale = errors.New("the run had already moved on, so that choice was ignored")

// choose plays a control of a lane. A browser does not wait for replies, so the
// player may have seen the control some of their own clicks ago.
func (g *Game) choose(c Command) error {
	verb, arg := c.parts()
	if verb == "return" {
		arg += typedValue(c.Text)
	}
	seen, known := g.stepOf(c.Position)
	if !known {
		return errStale
	}
	written := strings.Split(arg, "-")
	first, err := scenario.ParseMove(g.state, written[0])
	switch {
	case err != nil && verb == "return":
		return errors.New("type a value and a round, such as 1,4; n stands for ⊥")
	case err != nil:
		return fmt.Errorf("that cannot be played: %w", err)
	}
	p, at := first.Proc, g.scenario.At
	moved := slices.ContainsFunc(g.scenario.Moves[min(seen, at):max(seen, at)], func(m sim.Move) bool { return m.Proc == p })
	// To crash a process or leave it to run means the same wherever it stands.
	further := (moved || verb == "next") && first.Kind != sim.Crash && verb != "solo"

	var moves []sim.Move
	switch {
	case further && moved && (seen > at || seen < g.botStep):
		err = errStale
	case further && p < g.state.N():
		moves, err = g.onlyChoice(p, verb == "moves")
	default:
		if moves, err = g.parseMoves(written); err != nil && seen != at {
			err = fmt.Errorf("%v’s choices had changed, so that click was not played: %w", p, err)
		}
	}
	for i := 0; err == nil && i < len(moves); i++ {
		err = g.play(moves[i])
	}
	if err == nil && (verb == "solo" || verb == "run") {
		err = g.runAlone(p, verb == "solo")
	}
	g.lens.Clicks.Add(at, g.scenario.At)
	return err
}

// stepOf finds a position on the current line.
func (g *Game) stepOf(position string) (step int, found bool) {
	digits, _, _ := strings.Cut(position, ".")
	step, err := strconv.Atoi(digits)
	return step, err == nil && step >= 0 && step <= g.run.Len() && g.positionAt(step) == position
}

// onlyChoice returns p's next step or outcome, if the player has no say in it.
func (g *Game) onlyChoice(p sim.Proc, wholePass bool) ([]sim.Move, error) {
	options, outcomes := g.state.Options(p), g.outcomes()[p]
	switch {
	case options.Len() == 0:
		return nil, fmt.Errorf("%v has %v and takes no more steps", p, g.state.Process(p).Status)
	case wholePass && len(outcomes) == 1:
		return outcomes[0].Moves, nil
	case wholePass && len(outcomes) > 1:
	case options.Len() == 1, options.Kind() == sim.Flip && g.scenario.Coins.Mode != scenario.Chosen:
		return []sim.Move{options.Default()}, nil
	}
	return nil, fmt.Errorf("%v has come to a choice, so that click was not played: pick one", p)
}

// parseMoves checks all of a control's moves, so that either all are played or none.
func (g *Game) parseMoves(written []string) (moves []sim.Move, err error) {
	s := g.state
	for _, text := range written {
		m, err := scenario.ParseMove(s, text)
		switch {
		case err != nil:
			return nil, fmt.Errorf("that cannot be played: %w", err)
		case m.Kind == sim.Flip && len(written) > 1:
			return nil, errors.New("a flip is a click of its own")
		case m == sim.Unflipped(m.Proc):
			return []sim.Move{m}, nil
		case m.Kind == sim.Flip && g.scenario.Coins.Mode != scenario.Chosen:
			return nil, errors.New("in this game the coin decides a flip, not the player")
		}
		if s, _, err = s.Apply(m); err != nil {
			return nil, err
		}
		moves = append(moves, m)
	}
	return moves, nil
}

// runAlone plays p's plain steps until it stops, or else up to its next write or choice.
func (g *Game) runAlone(p sim.Proc, toTheEnd bool) error {
	for g.state.Process(p).Status == sim.Running {
		options := g.state.Options(p)
		if !toTheEnd && (options.Len() > 1 || g.state.Process(p).Next == sim.Write) {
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
