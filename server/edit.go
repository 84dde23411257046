package server

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/internal/view"
	"strongadversary/sim"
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
