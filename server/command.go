package server

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Command is one use of a control.
type Command struct {
	Do       string `json:"do"`            // a verb and its argument, such as "move A0r1"
	Text     string `json:"text,omitzero"` // the value of a field, which is the argument if Do has none
	Position string `json:"pos,omitzero"`  // where the player saw the game stand
}

func (c Command) parts() (verb, arg string) {
	verb, arg, found := strings.Cut(c.Do, " ")
	if !found {
		arg = c.Text
	}
	return verb, arg
}

// Do carries out a command. One that is refused changes nothing, and the next
// view says why.
func (g *Game) Do(c Command) {
	g.notice, g.reveal = "", false
	g.noteHintSeen()
	g.refuse(g.dispatch(c))
}

func (g *Game) refuse(err error) {
	if err != nil {
		g.notice = err.Error()
	}
}

func (g *Game) dispatch(c Command) error {
	verb, arg := c.parts()
	if err := g.facts().Refusal(verb); err != nil {
		return err
	}
	switch verb {
	case "move", "moves", "next", "return", "run", "solo":
		g.playing = false
		return g.choose(c)
	case "back", "forward", "undo", "redo", "restart", "end", "seek", "branch", "better":
		g.playing, g.reveal = false, true
		return g.travel(verb, arg)
	case "play", "finish", "pause", "bot", "speed":
		return g.steerBot(verb, arg)
	case "odds", "hint", "impossible", "crowd", "check", "cancel":
		return g.request(verb, arg)
	case "edit", "done", "draft", "example", "revert", "grade":
		return g.edit(verb, arg)
	case "leaf":
		return g.visitLeaf(arg)
	case "title":
		return g.scenario.SetTitle(arg)
	case "note":
		step, err := number(arg, 0, g.run.Len())
		if err != nil {
			return err
		}
		return g.scenario.SetNote(step, c.Text)
	}
	return g.look(verb, arg)
}

// look changes the panels.
func (g *Game) look(verb, arg string) (err error) {
	l := g.lens.Panels
	switch verb {
	case "show": // only asks for a view
	case "tab":
		switch panel := view.Panel(arg); {
		case slices.Contains(view.RunPanels, panel):
			l.Left = panel
		case slices.Contains(view.InsightPanels, panel):
			l.Right = panel
		default:
			err = errors.New("there is no such panel")
		}
	case "window":
		l.Window, err = number(arg, 0, scenario.MaxMoves)
		g.reveal = l.Window == 0
	case "op", "step", "line", "statement":
		picked := view.Selection{Kind: verb}
		if picked.Index, err = number(arg, 0, sim.Never); picked == l.Selection {
			picked = view.Selection{}
		}
		if l.Selection = picked; err == nil {
			g.blame(picked)
		}
		g.reveal = picked.Kind != "" && picked.Kind != "op" // a bar that was clicked is in view already
	case "blame": // from a list, so its bar may be out of view
		err = g.look("op", arg)
		l, g.reveal = g.lens.Panels, true
	case "round":
		l.First = 0
		l.Round, err = number(arg, 0, scenario.MaxRound)
	case "first":
		var op int
		op, err = number(arg, 0, len(g.run.Ops())-1)
		l.First = sim.OpID(op) + 1
	default:
		err = errors.New("there is no such command")
	}
	if err == nil {
		g.lens.Panels = l
	}
	return err
}

// request changes what is asked of the solver.
func (g *Game) request(verb, arg string) error {
	switch r := &g.lens.Requests; verb {
	case "odds":
		r.MoveOdds = !r.MoveOdds
	case "hint":
		g.hint()
	case "impossible":
		g.claim(arg)
	case "crowd":
		r.Crowds++
	case "check":
		rounds, err := number(arg, 1, scenario.MaxRound)
		if err != nil {
			return err
		}
		r.Check = rounds
	case "cancel":
		r.Check = 0
	}
	return nil
}

func number(text string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("that needs a whole number from %d to %d", least, most)
	}
	return n, nil
}
