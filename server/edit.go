package server

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// maxDraftBytes is well past the longest rule, so that a text that is too long is kept, to be cut down.
const maxDraftBytes = 32 << 10

// edit carries out a command of the editor.
func (g *Game) edit(verb, arg string) error {
	if !g.facts().Editable() {
		return errors.New("this lesson’s rule cannot be changed")
	}
	switch e := &g.lens.Editor; verb {
	case "edit":
		e.Editing, g.lens.Right = true, view.Verdict
	case "done":
		e.Editing, e.Three = false, false
	case "grade":
		processes, err := number(arg, 2, 3)
		if err != nil {
			return err
		}
		e.Three = processes == 3
	case "draft":
		if len(arg) > maxDraftBytes {
			return fmt.Errorf("that text has %d bytes, and a rule has at most %d characters", len(arg), rule.MaxLength)
		}
		g.retype(strings.ReplaceAll(arg, "\r\n", "\n"), false)
	case "example":
		example, err := rule.Named(arg)
		if err != nil {
			return errors.New("there is no such example")
		}
		text, _ := g.facts().Draft()
		ownWork := !slices.ContainsFunc(rule.Examples(), func(e rule.Example) bool { return e.Rule.Text() == text })
		g.retype(example.Text(), ownWork)
		e.Replaced++
	case "revert":
		old, found := g.oldGame()
		if !found {
			return errors.New("there is no old game to go back to")
		}
		e.OldLink, e.Draft, e.OldDraft = g.scenario.Query(), e.OldDraft, e.Draft
		e.Replaced++
		g.changeRule(old)
	}
	return nil
}

func (g *Game) oldGame() (scenario.Scenario, bool) {
	old, err := scenario.Parse(g.lens.OldLink, g.rng.Uint64)
	return old, g.lens.OldLink != "" && err == nil && sameButForRule(old, g.scenario)
}

func sameButForRule(a, b scenario.Scenario) bool {
	a.Algo, a.Rule, a.From = b.Algo, b.Rule, b.From
	return rules(a) == rules(b)
}

// retype takes a new text and, if it is another rule, plays the run under that.
// The game before becomes the old game, unless it is itself only an edit of the
// old game: then the run comes from there, so that passing through a rule that
// cuts it short costs nothing. shelve makes the game the old game in any case.
func (g *Game) retype(text string, shelve bool) {
	e, run := &g.lens.Editor, g.scenario
	if shown, _ := g.facts().Draft(); text == shown {
		return
	}
	before := e.Draft
	e.Draft = view.Draft{Typed: true, Text: text}
	r, err := sim.ParseRule(text)
	if !shelve && (err != nil || r.String() == run.ActiveRule().String()) {
		return
	}
	old, found := g.oldGame()
	if found && !shelve && len(g.tree.links) == 0 && underRule(old, run.ActiveRule()).Query() == run.Query() {
		run = old
	} else {
		if _, broken := sim.ParseRule(before.Text); broken != nil && !shelve {
			before = view.Draft{} // a half-typed text lives on in the new one
		}
		e.OldLink, e.OldDraft = run.Query(), before
	}
	g.changeRule(underRule(run, r))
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

func (g *Game) restoreBranches(s scenario.Scenario, links []string) {
	g.tree.restore(s, links)
	g.oldBranches = nil
	if old, err := scenario.Parse(g.lens.OldLink, g.rng.Uint64); g.lens.OldLink != "" && err == nil && rules(old) != rules(s) {
		var shelf tree
		if shelf.restore(old, links); len(strings.Join(shelf.links, "")) <= maxOldBranchBytes {
			g.oldBranches = shelf.links
		}
	}
}

func (g *Game) findLesson(s scenario.Scenario) {
	g.lesson = nil
	if l, found := lesson.Find(s.Lesson); found && l.Sets(s) {
		g.lesson = &l
	}
}
