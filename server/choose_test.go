package server

import (
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/internal/view"
	"strongadversary/sim"
)

func TestClicksMadeBeforeTheReplyCount(t *testing.T) {
	for _, c := range []struct{ name, link, clicks, moves, notice string }{
		{"other lanes", "in=011", "move A;move B;move C", "A-B-C", ""},
		{"the same lane takes its only step", "in=01", "move A;move A", "A-A0r1", ""},
		{"and stops at a choice", "in=01", "move A;move A;move A", "A-A0r1", "come to a choice"},
		{"even one with the value clicked", "in=00&moves=A", "move A0r1;move A0r1", "A-A0r1", "come to a choice"},
		{"a coin is no choice", "in=01&coins=1&moves=A-B-A-A-A-A", "move A1r1;move A1r1", "A-B-A0r1-A1r1-A-Anr1-A1r1-Af", ""},
		{"unless the player picks it", "in=01&coins=choose&moves=A-B-A-A-A-A", "move A1r1;move A1r1", "A-B-A0r1-A1r1-A-Anr1-A1r1", "come to a choice"},
		{"a value still on offer", "in=01&moves=A-A0r1", "move B;move Anr0", "A-A0r1-B-Anr0", ""},
		{"a value that has changed", "in=01&reg=atomic&moves=A-A0r1", "move B;move Anr0", "A-A0r1-B", "choices had changed"},
		{"an outcome still on offer", "in=01", "moves A-A0r1-A1r1;moves B-B0r1-B1r1", "A-A0r1-A1r1-B-B0r1-B1r1", ""},
		{"an outcome that has gone", "in=01", "move A;moves B-Bnr0-B1r1", "A", "choices had changed"},
		{"the only next outcome", "in=01&reg=atomic", "moves A-A0r1-Anr0;moves A-A0r1-Anr0", "A-A0r1-Anr0-A-A0r2-Anr0", ""},
		{"one of several next outcomes", "in=01", "moves A-A0r1-Anr0;moves A-A0r1-Anr0", "A-A0r1-Anr0", "come to a choice"},
		{"a crash", "in=01", "move A;move Ax", "A-Ax", ""},
		{"a process that has decided", "in=0&moves=A", "move A0r1;move A0r1", "A-A0r1", "has decided"},
		{"a step that was taken back", "in=01&moves=A", "back;move A0r1", "A&at=0", "moved on"},
		{"another branch", "in=011&moves=A", "back;move B;move C", "B", "moved on"},
	} {
		g := open(t, c.link)
		seen := g.position()
		for click := range strings.SplitSeq(c.clicks, ";") {
			g.Do(Command{Do: click, Position: seen})
		}
		_, moves, _ := strings.Cut(g.View().Link, "moves=")
		if strings.HasSuffix(c.moves, "f") {
			moves = moves[:len(moves)-1]
		}
		if moves != c.moves || !strings.Contains(g.notice, c.notice) || (g.notice == "") != (c.notice == "") {
			t.Errorf("%s: played %s with notice %q, want %s with %q", c.name, moves, g.notice, c.moves, c.notice)
		}
	}
}

func TestAClickDoesNotFollowABot(t *testing.T) {
	g := open(t, "in=0")
	late := Command{Do: "move A", Position: g.position()}
	press(t, g, "play")
	g.stepBot()
	if g.Do(late); g.run.Len() != 1 || g.notice != errStale.Error() {
		t.Errorf("%d moves, with notice %q", g.run.Len(), g.notice)
	}
}

// What the board says of a settled game is what playing it out shows.
func TestASettledGameEndsAsPromised(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		met := map[view.Settled]int{}
		for seed := range 150 {
			rng := simtest.Rand(seed)
			config := simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], 2)
			config.Algo = sim.Algos()[rng.IntN(5)]
			run := simtest.RandomRun(rng, config, rng.IntN(30))
			link := simtest.Link(run, run.Len()) + "&target=4"
			g := open(t, link)
			g.Settle(t.Context(), true)
			promise := g.View().Settled()
			if met[promise]++; promise == view.Unsettled {
				continue
			}
			press(t, g, "finish")
			g.Settle(t.Context(), true)
			if v := g.View(); !v.Finished() || v.Notice != "" || promise != view.OneProcess && v.Won != (promise == view.SureWin) {
				t.Errorf("%s was settled as %v, and went on to %s %s", link, promise, v.Link, v.Notice)
			}
			if press(t, g, "undo"); g.scenario.At != run.Len() {
				t.Errorf("%s: Back leads to step %d", link, g.scenario.At)
			}
		}
		if len(met) != 4 {
			t.Errorf("not every kind came up: %v", met)
		}
	})
}

func TestHintsAndPlayingOutBreakAgreementWhereOnlyThatWins(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const link = "in=01&algo=lead1&coins=choose&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1"
		g := open(t, link)
		press(t, g, "hint")
		g.Settle(t.Context(), false)
		if m, found := g.View().HintedMove(); !found || m.String() != "Bf1" {
			t.Errorf("the hint is %v, %v", m, found)
		}
		for range 10 { // a coin left to chance would lose half of these
			g = open(t, link)
			press(t, g, "finish")
			if g.Settle(t.Context(), false); !g.View().Won {
				t.Fatalf("played out to %s", g.View().Link)
			}
		}
	})
}
