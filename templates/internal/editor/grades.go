package editor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"strongadversary/internal/card"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/templates/internal/board"
	"strongadversary/templates/internal/ui"
	"strongadversary/templates/internal/words"
)

var (
	markSigns   = [...]string{card.Proved: "✓", card.Unknown: "?", card.Hidden: "–", card.Pending: "·", card.Broken: "✕"}
	markClasses = [...]string{card.Proved: "proved", card.Unknown: "open", card.Hidden: "open", card.Pending: "open", card.Broken: "refuted"}
)

var propertyMeanings = [card.Properties]string{
	"No two processes decide different values.",
	"Only a proposed value is decided.",
	"No process faults.",
	"Every run ends, with probability 1.",
}

// grounds says what a grade rests on.
func grounds(p card.Property, g card.Grade) string {
	switch {
	case g.Mark == card.Proved:
		return "proved for every round"
	case g.Mark == card.Pending:
		return "not checked yet"
	case g.Mark == card.Hidden:
		return "not shown: the search stopped at another violation"
	case g.Mark == card.Unknown && g.CheckedRounds > 0:
		return fmt.Sprintf("unknown past round %d: %s", g.CheckedRounds, words.Unproved(g.Reason))
	case g.Mark == card.Unknown:
		return "unknown: " + words.Unproved(g.Reason)
	case p == card.Termination:
		return "can be kept going for ever from proposals " + proposals(g.Run.Proposals)
	}
	return fmt.Sprintf("breaks in %s from proposals %s", words.Count(len(g.Run.Moves), "move"), proposals(g.Run.Proposals))
}

// markKey explains the marks that a card has.
func markKey(c card.Card) []string {
	key := []string{card.Proved: "✓ proved for every round.", card.Broken: "✕ opens a run that breaks it."}
	for _, column := range c.Columns {
		for p, g := range column.Grades {
			if g.Mark == card.Unknown || g.Mark == card.Hidden {
				g.CheckedRounds = 0 // that differs from cell to cell
				key[g.Mark] = markSigns[g.Mark] + " " + grounds(card.Property(p), g) + "."
			}
		}
	}
	key[card.Unknown], key[card.Broken] = key[card.Broken], key[card.Unknown]
	return slices.DeleteFunc(key, func(meaning string) bool { return meaning == "" })
}

func proposals(all []sim.Pref) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(all), "[]"), " ", ", ")
}

// runURL opens a failure with the editor still open on the player's text, and a
// stall with the bot that keeps it going.
func runURL(ctx context.Context, b *board.Board, p card.Property, g card.Grade) templ.SafeURL {
	lens := view.Lens{Panels: view.Panels{Right: view.Verdict}, Editor: view.Editor{Editing: true}}
	if b.Lens.Draft.Text != b.Rules().Text() {
		lens.Draft = b.Lens.Draft
	}
	if p == card.Termination {
		lens.Bot = "perfect"
	}
	if b.Aim.Design() && g.Run.Registers == b.Registers && len(g.Run.Proposals) == len(b.Proposals) { // it is still the same task
		g.Run.Goal, g.Run.Lesson, g.Run.Title = b.Goal, b.Lesson, b.Title
		lens.Help, lens.Requests = b.Lens.Help, b.Lens.Requests
	}
	return ui.URL(ctx, "play?"+lens.Query(g.Run.Query()))
}

// rounds is a column's expected rounds, or why it has none.
func rounds(c card.Column) string {
	switch mark := c.Grades[card.Termination].Mark; {
	case mark == card.Broken:
		return "∞"
	case mark == card.Pending:
		return markSigns[card.Pending]
	case c.Rounds == nil:
		return markSigns[card.Unknown]
	case c.AtMost:
		return "≤ " + words.Odds(c.Rounds)
	}
	return words.Odds(c.Rounds)
}

// worst returns the property of a column that most needs telling: a broken one before one that is open.
func worst(c card.Column) (worst card.Property) {
	for p := range card.Properties {
		if c.Grades[p].Mark > c.Grades[worst].Mark {
			worst = p
		}
	}
	return worst
}

func papers(b *board.Board) card.Card {
	if c := b.Advice.Paper.Value; c.Processes == b.Lens.Graded() {
		return c
	}
	return card.Blank(sim.Config{}.ActiveRule(), b.Lens.Graded())
}
