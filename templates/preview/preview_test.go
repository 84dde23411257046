package preview

import (
	"fmt"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/gallery"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/words"
)

func TestTheFontsSpellAllThatShipsAndOtherTitlesGiveWay(t *testing.T) {
	c, titled := newCanvas(1, 1), map[string]scenario.Scenario{}
	for _, demo := range gallery.All() {
		titled[demo.Scenario.Title] = demo.Scenario
	}
	for _, l := range lesson.All() {
		titled[l.Title] = l.Scenario
	}
	titled["Can you keep them from agreeing?"] = simtest.Parse(t, "in=01&title=日本語")
	titled["Week 4 … and …"] = simtest.Parse(t, "in=01&title=Week+4+共识+算法+and+🎲")
	for title, s := range titled {
		if got := c.title(s); got != title || !c.canSpell(title+words.Setup(s)+"R[A]→(⊥,0) ✓") {
			t.Errorf("%q is drawn as %q, or a character is missing", title, got)
		}
	}
}

func BenchmarkPNG(b *testing.B) {
	for _, moves := range []int{50, scenario.MaxMoves} {
		s := simtest.Endless(3, moves)
		b.Run(fmt.Sprint(moves), func(b *testing.B) {
			for b.Loop() {
				PNG(s)
			}
		})
	}
}
