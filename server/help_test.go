package server

import (
	"testing"

	"strongadversary/internal/view"
	"strongadversary/sim/lesson"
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

func TestAHintCountsOnlyOnceItHasCome(t *testing.T) {
	l, _ := lesson.Find("slower-wins")
	g := open(t, l.Scenario.Query())
	for _, do := range []string{"hint", "hint", "move B"} {
		g.Do(Command{Do: do, Position: g.position()})
	}
	if lens := g.View().Lens; lens.Hints != 0 || lens.Nudged {
		t.Errorf("hints that never came left %+v", lens)
	}
	g.Do(Command{Do: "hint"})
	g.Settle(t.Context(), false)
	g.Do(Command{Do: "restart"})
	if hints := g.View().Lens.Hints; hints != 1 {
		t.Errorf("one hint came, and %d were counted", hints)
	}
}
