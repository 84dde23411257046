package server

import (
	"net/url"
	"slices"
	"testing"
	"testing/synctest"

	"strongadversary/internal/rule"
	"strongadversary/internal/view"
)

func TestThePerfectBotPlaysOnFromAStall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		examples := rule.Examples()
		shortcut := examples[slices.IndexFunc(examples, func(e rule.Example) bool { return e.Name == "shortcut" })]
		start := open(t, "in=01&target=1&rule="+url.QueryEscape(shortcut.Rule.String()))
		stall := start.scenario.Continued(start.oracle.Prove(t.Context(), start.state, nil).Stall.Moves)
		g := open(t, stall.Query())
		v := serveUntil(t, g, func(v *view.Game) bool { return !v.Playing || v.At > 300 }, "bot perfect", "speed 20", "play")
		if !v.Playing {
			t.Fatalf("it stopped at %s", v.Link)
		}
	})
}
