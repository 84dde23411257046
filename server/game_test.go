package server

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"strongadversary/internal/simtest"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// atCoin leaves A about to flip.
const atCoin = "in=01&moves=A-B-A0r1-A1r1-A-Anr1-A1r1"

func open(t testing.TB, link string) *Game {
	t.Helper()
	g, err := Open(link, Memory{}, oracle.New(oracle.Limits{}))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// press carries out commands that must be accepted. "=" parts one from its field's text.
func press(t testing.TB, g *Game, commands ...string) {
	t.Helper()
	for _, command := range commands {
		do, text, _ := strings.Cut(command, "=")
		if g.Do(Command{Do: do, Text: text, Position: g.position()}); g.notice != "" {
			t.Fatalf("%s: %s", command, g.notice)
		}
	}
}

func TestCommandsChangeTheLink(t *testing.T) {
	for _, c := range []struct{ start, commands, want string }{
		{"in=01", "move A;move A0r1;move Anr0", "in=01&moves=A-A0r1-Anr0"},
		{"in=01&moves=A-B", "back;back;back;forward", "in=01&moves=A-B&at=1"},
		{"in=01&moves=A-B&at=0", "move A", "in=01&moves=A-B&at=1"},
		{"in=01&moves=A-B", "restart;seek=1;end;forward", "in=01&moves=A-B"},
		{"in=01&goal=decide&from=1&moves=A-B", "restart", "in=01&goal=decide&from=1&moves=A-B&at=1"},
		{"in=01", "moves A-A0r1-Anr0;move B;undo;undo", "in=01&moves=A-A0r1-Anr0-B&at=0"},
		{"in=01", "moves A-A0r1-Anr0;move B;restart;redo", "in=01&moves=A-A0r1-Anr0-B&at=3"},
		{"in=01", "moves A-A0r1-Anr0;back;undo", "in=01&moves=A-A0r1-Anr0&at=0"},
		{"in=01", "moves A-A0r1-Anr0;back;move A1r1;undo", "in=01&moves=A-A0r1-A1r1&at=2"},
		{"in=01&reg=atomic", "solo A;undo", "in=01&reg=atomic&moves=A-A0r1-Anr0-A-A0r2-Anr0&at=0"},
		{"in=01", "run A", "in=01&moves=A-A0r1"},
		{"in=01&reg=atomic", "run A", "in=01&reg=atomic&moves=A-A0r1-Anr0"},
		{"in=01&reg=atomic", "solo A", "in=01&reg=atomic&moves=A-A0r1-Anr0-A-A0r2-Anr0"},
		{"in=01&reg=safe&moves=A-A0r1", "return A=(⊥, 2)", "in=01&reg=safe&moves=A-A0r1-Anr2"},
		{"in=01&moves=A", "title=Hi;note 1=There", "in=01&title=Hi&note1=There&moves=A"},
		{"in=01&coins=choose&moves=A-B-A-A-A-A-A", "move Af1", "in=01&coins=choose&moves=A-B-A0r1-A1r1-A-Anr1-A1r1-Af1"},
	} {
		g := open(t, c.start)
		if press(t, g, strings.Split(c.commands, ";")...); g.View().Link != c.want {
			t.Errorf("%s after %s\ngot  %s\nwant %s", c.start, c.commands, g.View().Link, c.want)
		}
	}
}

func TestARefusedCommandSaysWhyAndChangesNothing(t *testing.T) {
	for _, c := range []struct{ link, do, text, why string }{
		{"in=01", "move A0r1", "", "finish its write"},
		{"in=01", "moves A-A0r1-A0r1", "", "B has not written that"},
		{atCoin, "moves Af-A", "", "a click of its own"},
		{"in=01&moves=A-A0r1", "next A", "", "come to a choice"},
		{"in=01", "next Q", "", "no process Q"},
		{"in=01", "move Q", "", "no process Q"},
		{"in=01", "move ?", "", "not a move"},
		{atCoin, "move Af1", "", "the coin decides"},
		{"in=01&goal=decide&from=1&moves=A&at=0", "move B", "", "start is given"},
		{"in=01&moves=A", "seek", "2", "from 0 to 1"},
		{"in=01", "title", strings.Repeat("é", scenario.MaxTitle+1), "limit is 120"},
		{"in=01", "return A", "soon", "type a value"},
		{"in=01", "bot clever", "", "spoiler"},
		{"in=0&moves=A-A", "play", "", "over"},
		{"in=01", "winner", "", "no such command"},
		{simtest.Endless(2, scenario.MaxMoves).Query(), "move Ax", "", "at most 10000"},
	} {
		g := open(t, c.link)
		link, memory := g.View().Link, g.Memory()
		g.Do(Command{Do: c.do, Text: c.text, Position: g.position()})
		if v := g.View(); !strings.Contains(v.Notice, c.why) || v.Link != link || g.Memory().Lens != memory.Lens {
			t.Errorf("%s: notice %q, want %q; link changed: %v", c.do, v.Notice, c.why, v.Link != link)
		}
	}
}

func TestFairCoinsFallBothWaysAndSeededOnesOne(t *testing.T) {
	for coins, want := range map[string]int{"fair": 2, "7": 1} {
		seen := map[string]bool{}
		for range 64 {
			g := open(t, atCoin+"&coins="+coins)
			press(t, g, "move Af")
			seen[g.View().Link] = true
		}
		if len(seen) != want {
			t.Errorf("coins=%s gave %v", coins, seen)
		}
	}
}

func lines(g *Game) (lines []string) {
	for _, b := range g.View().Branches {
		lines = append(lines, fmt.Sprint(b.Moves, b.Fork, b.Current))
	}
	return lines
}

func TestBranchesLoseNothing(t *testing.T) {
	g := open(t, "in=011&note1=shared&note3=own&moves=A-B-C")
	press(t, g, "seek 1", "move C", "move B", "restart", "move B")
	want := []string{"[A B C] 0 false", "[A C B] 1 false", "[B] 0 true"}
	if got := lines(g); !slices.Equal(got, want) {
		t.Fatalf("branches %q", got)
	}

	reloaded, err := Open(g.View().Link, g.Memory(), nil)
	if err != nil || !slices.Equal(lines(reloaded), want) {
		t.Fatalf("after a reload: %q, %v", lines(reloaded), err)
	}
	press(t, reloaded, "back", "move A", "move B")
	if got := reloaded.View().Link; got != "in=011&note1=shared&note3=own&moves=A-B-C&at=2" {
		t.Errorf("replaying an old move led to %s", got)
	}
	press(t, reloaded, "branch 1")
	if got := reloaded.View().Link; got != "in=011&note1=shared&moves=A-C-B" || len(lines(reloaded)) != 3 {
		t.Errorf("jumping led to %s among %q", got, lines(reloaded))
	}
}

func TestMemoryOfAnotherGameIsIgnored(t *testing.T) {
	g, err := Open("in=01&moves=A-B", Memory{Lens: "{", Branches: []string{"in=11&moves=B", "in=01&moves=A", "moves=Z", "in=01&moves=B"}}, nil)
	if want := []string{"[A B] 0 true", "[B] 0 false"}; err != nil || !slices.Equal(lines(g), want) {
		t.Fatalf("%q, %v", lines(g), err)
	}
}

func TestTheOldestBranchGoesAtTheLimit(t *testing.T) {
	g := open(t, simtest.Endless(3, maxBranches+10).Query())
	for step := g.run.Len() - 1; g.notice == ""; step-- {
		press(t, g, fmt.Sprint("seek ", step))
		g.Do(Command{Do: "move " + sim.Move{Kind: sim.Crash}.String(), Position: g.position()})
	}
	if n := len(g.Memory().Branches); n != maxBranches || !strings.Contains(g.notice, "200 branches") {
		t.Fatalf("%d branches; notice %q", n, g.notice)
	}
}

func TestAStoredLensOpensWhole(t *testing.T) {
	const stored = `{"left":"log","right":"proof","stage":"race","window":2,"selection":{"kind":"op","index":1},"round":1,"first":2,"bot":"random","speed":5,` +
		`"moveOdds":true,"nudged":true,"hint":true,"claimed":true,"check":3,"voting":"once","secretTally":true,"revealed":true,"revealOdds":true}`
	if g, err := Open(atCoin, Memory{Lens: stored}, nil); err != nil || g.Memory().Lens != stored {
		t.Fatalf("%v: %s", err, g.Memory().Lens)
	}
}
