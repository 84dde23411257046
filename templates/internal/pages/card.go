package pages

import (
	"cmp"
	"fmt"
	"strings"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/ui"
	"strongadversary/templates/internal/words"
)

// maxSummary is about what chats show, in characters.
const maxSummary = 200

func linkCard(g *view.Game) ui.Card {
	card := ui.Card{Summary: summary(g), Link: pictured(g)}
	if g.Course == nil && g.Title == "" {
		card.Title = g.Aim.Sentence()
	}
	return card
}

// summary describes a game to someone who has only been sent its link.
func summary(g *view.Game) string {
	setup := words.Setup(g.Scenario) + "."
	parts := []string{g.Aim.Sentence(), setup}
	switch {
	case g.Course != nil:
		parts = append([]string{"A lesson: " + parts[0]}, g.Course.Intro...)
	case g.Narrated():
		parts = []string{"A narrated run of " + words.Count(len(g.Moves), "step") + ".", g.Notes[0], setup}
	case g.At > 0 && !g.Challenged():
		parts = []string{fmt.Sprintf("Take over at step %d.", g.At), cmp.Or(words.Decisions(g.State), words.Headline(g.Run, g.At)), setup}
	}
	return shortened(strings.Join(parts, " "))
}

func lectureCard(l lecture.Lecture) ui.Card {
	if len(l.Items) == 0 {
		return ui.Card{Summary: "Put demos, lessons and games in order, as one link."}
	}
	summary := "A lecture of " + words.Count(len(l.Items), "item") + ": " + strings.Join(words.ItemNames(l), " · ")
	return ui.Card{Summary: shortened(summary), Link: l.Query(), Alt: "The lecture’s title and items."}
}

func shortened(summary string) string {
	text := []rune(strings.Join(strings.Fields(summary), " "))
	if len(text) <= maxSummary {
		return string(text)
	}
	cut := string(text[:maxSummary-1])
	if space := strings.LastIndexByte(cut, ' '); space > len(cut)/2 {
		cut = cut[:space]
	}
	return cut + "…"
}

// pictured is the link of a game's preview, without what the picture does not show.
func pictured(g *view.Game) string {
	s := scenario.Scenario{Config: g.Config, Coins: g.Coins, Target: g.Target, Moves: g.Moves[:g.At], At: g.At, Title: g.Title}
	if g.Course != nil {
		s.Title = g.Course.Title
	}
	if g.At == 0 && g.Narrated() { // a demo, which opens before its run
		s.Moves, s.At = g.Moves, len(g.Moves)
	}
	return s.Query()
}
