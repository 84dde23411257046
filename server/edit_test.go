package server

import (
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/rule/ruletest"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

func editing(t *testing.T, link string) *Game {
	t.Helper()
	g, err := Open(link, Memory{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return apply(t, g, Command{Do: "edit"})
}

// apply carries out commands, and reopens the game after each as a reload would.
func apply(t *testing.T, g *Game, commands ...Command) *Game {
	t.Helper()
	for _, c := range commands {
		c.Position = g.position()
		if g.Do(c); g.notice != "" {
			t.Fatalf("%s: %s", c.Do, g.notice)
		}
		var err error
		if g, err = Open(g.View().Link, g.Memory(), nil); err != nil {
			t.Fatal(err)
		}
	}
	return g
}

func draft(text string) Command { return Command{Do: "draft", Text: text} }

func shownText(g *Game) string {
	text, _ := g.View().Draft()
	return text
}

func TestARunIsKeptExactlyAsFarAsItIsLegalWhateverWasTypedOnTheWay(t *testing.T) {
	cut := 0
	for seed := range 60 {
		rng := simtest.Rand(seed)
		s := scenario.Default()
		s.Config = simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], 3)
		s.Moves = simtest.RandomRun(rng, s.Config, 40).Moves()
		s.At = len(s.Moves)
		g := editing(t, s.Query())
		for range 4 {
			text := ruletest.Text(rng)
			half := strings.ToValidUTF8(text[:len(text)/2], "") + " ("
			if g = apply(t, g, draft(half)); shownText(g) != strings.ReplaceAll(half, "\r\n", "\n") {
				t.Fatalf("%q became %q", half, shownText(g))
			}
			v := apply(t, g, draft(text)).View()
			if v.ActiveRule().String() != simtest.Rule(t, text).String() || !slices.Equal(v.Moves, s.Moves[:v.At]) {
				t.Fatalf("%s under %s became %s", s.Query(), text, v.Link)
			}
			if v.At < len(s.Moves) {
				if _, _, err := v.State.Apply(s.Moves[v.At]); err == nil {
					t.Fatalf("%s is cut short under %s", s.Query(), text)
				}
				cut++
			}
		}
		if back := apply(t, g, Command{Do: "revert"}).View().Link; back != s.Query() {
			t.Fatalf("the old game of %s is %s", s.Query(), back)
		}
	}
	if cut == 0 {
		t.Error("no rule cut a run short")
	}
}

func TestTheOldGameKeepsItsBranchesNotesAndText(t *testing.T) {
	const link = "in=01&note4=Tied&moves=A-B-A0r1-A1r1-A"
	mine := "# mine\n" + rule.Variant(0).Text()
	g := apply(t, editing(t, link), Command{Do: "back"}, Command{Do: "move B0r1"}, draft(mine))
	before := g.View()
	g = apply(t, g, Command{Do: "example late"}, Command{Do: "example nocoin"}, draft("decide(x)"))
	if v := g.View(); len(v.Branches) != 1 || v.Rule == nil {
		t.Fatalf("%s has %d branches", v.Link, len(v.Branches))
	}
	g = apply(t, g, Command{Do: "revert"})
	if v := g.View(); v.Link != before.Link || len(v.Branches) != 2 || shownText(g) != mine {
		t.Errorf("%s with %d branches and %q", v.Link, len(v.Branches), shownText(g))
	}
	if g = apply(t, g, Command{Do: "revert"}); shownText(g) != "decide(x)" {
		t.Errorf("going back lost the new text for %q", shownText(g))
	}
}

func TestAnExampleDoesNotDestroyAHalfTypedText(t *testing.T) {
	g := apply(t, editing(t, "in=01"), draft("if x == "), Command{Do: "example lead3"}, Command{Do: "revert"})
	if shownText(g) != "if x == " {
		t.Errorf("the text is %q", shownText(g))
	}
}

func TestOnlyTheRuleOfADesignChanges(t *testing.T) {
	const setup = "&invoke=manual&coins=7&target=9&goal=design&from=1&title=Mend+it&moves=Ai"
	g := apply(t, editing(t, "in=011&reg=atomic"+setup), Command{Do: "example nopause"})
	if link := g.View().Link; link != "in=011&reg=atomic&algo=nopause"+setup {
		t.Error(link)
	}
}
