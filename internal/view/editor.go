package view

import (
	"errors"

	"strongadversary/internal/card"
	"strongadversary/internal/rule"
)

// Editor is the player's work on the rule.
type Editor struct {
	Editing bool  `json:"editing,omitzero"`
	Draft   Draft `json:"draft,omitzero"`
	// Replaced counts the times that something other than typing has changed the text.
	Replaced int  `json:"replaced,omitzero"`
	Three    bool `json:"three,omitzero"` // the card is for three processes

	// OldLink is the game as it was before its rule changed, and OldDraft its text.
	OldLink  string `json:"oldLink,omitzero"`
	OldDraft Draft  `json:"oldDraft,omitzero"`
}

// Draft is a text as it was typed. Unless it has an error, it is the game's rule.
type Draft struct {
	Typed bool   `json:"typed,omitzero"`
	Text  string `json:"text,omitzero"`
}

// EditorOpen returns the lens that opens the editor on the game's rule.
func EditorOpen() Lens { return Lens{Editor: Editor{Editing: true}} }

// Mending returns the lens that opens the editor on a text with an error.
func Mending(text string) Lens {
	return Lens{Editor: Editor{Editing: true, Draft: Draft{Typed: true, Text: text}}}
}

// Editable reports whether the game lets its player change the rule.
func (g *Game) Editable() bool { return g.Shows(Verdict) && !g.ruleLocked() }

// Editing reports whether the editor is open.
func (g *Game) Editing() bool { return g.Lens.Editing && g.Editable() }

// Draft returns the editor's text, and its error if it has one.
func (g *Game) Draft() (string, *rule.Error) {
	if d := g.Lens.Draft; d.Typed {
		r, err := rule.Parse(d.Text)
		if problem, bad := errors.AsType[*rule.Error](err); bad || r.String() == g.Rules().String() {
			return d.Text, problem
		}
	}
	return g.Rules().Text(), nil
}

// Graded returns the number of processes that the card is for.
func (e Editor) Graded() int {
	if e.Three {
		return 3
	}
	return 2
}

// Card returns what is known so far of the game's rule, and never of an earlier one.
func (g *Game) Card() card.Card {
	if c := g.Advice.Card.Value; c.Rule == g.Rules().String() && c.Processes == g.Lens.Graded() {
		return c
	}
	return card.Blank(g.ActiveRule(), g.Lens.Graded())
}
