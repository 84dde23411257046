package server

import (
	"testing"

	"strongadversary/internal/view"
)

func TestHelpIsCountedAndSurvivesAReload(t *testing.T) {
	g := open(t, "in=01")
	press(t, g, "hint", "hint", "move A", "hint", "better 0", "restart", "play") // asking twice in one position is one hint
	g.Settle(t.Context(), false)
	reloaded, err := Open(g.View().Link, g.Memory(), nil)
	if want := (view.Help{Hints: 3, BotMoves: 1}); err != nil || reloaded.View().Lens.Help != want {
		t.Errorf("got %+v, %v; want %+v", g.View().Lens.Help, err, want)
	}
}
