package words

import (
	"math/big"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
)

func TestAStepIsExplainedFromItsFacts(t *testing.T) {
	for link, want := range map[string]string{
		"moves=A":                         "That is its proposal. It leads alone, in round 1.",
		"moves=A-A0r1-B":                  "A began reading R[B] before this write finished, so that read may still return an old value.",
		"moves=A-A0r1-A1r1":               "B has not finished writing that",
		"moves=A-A0r1-B-Anr0":             "That is an old value: B has since written (1,1)",
		"moves=A-A0r1-Anr0":               "B disagrees and is not 2 rounds behind (⊥ agrees with nothing). The only leader holds 0 (line 7), so A writes (0,2)",
		"moves=A-B-A-A":                   "A and B lead, being in the highest round. It cannot decide (line 5): B disagrees and is not 2 rounds behind. It cannot follow the leaders (line 7): they hold both 0 and 1. So A gives up",
		"moves=A-B-A-A-A-A-A":             "A holds ⊥. It cannot follow the leaders (line 7): one holds ⊥. A has paused already, so it flips for round 2",
		"moves=A-A-Anr0-A-B-B-B":          "It cannot decide (line 5): B is not a leader.",
		"in=00&moves=A-A-A":               "It may decide (line 5): A leads, and nobody disagrees.",
		"algo=lead1&moves=A-A-Anr0":       "all who disagree trail by at least 1 round.",
		"algo=botagrees&moves=A-A-Anr0":   "this variant takes ⊥ for agreement",
		"algo=nopause&moves=A-A-A":        "This variant does not pause",
		"algo=nocoin&moves=A-A-A-A-A-A":   "keeps its old value",
		"reg=safe&moves=A-A-A0r2":         "No regular register could return that.",
		"reg=strong&moves=A-A-A-A-A-B-A":  "what the register held when the read took effect; now it holds (1,1)",
		"reg=strong&moves=A-A-A-A-B-A-A":  "B has not finished writing that",
		"invoke=manual&moves=A-A-A-A-A-A": "B has written nothing yet.",
		"reg=atomic&moves=A-A-A":          "B has written nothing yet.",
		"moves=Bx":                        "Its write of (1,1) never finishes",
	} {
		s := simtest.Parse(t, link)
		run := s.Run()
		if got := Headline(run, s.At) + " " + strings.Join(Explain(run, s.At, run.StateAt(s.At)), " "); !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", link, got, want)
		}
	}
}

func TestRoundedOddsNeverLookExactOrCertain(t *testing.T) {
	tiny := big.NewRat(3, 1<<40)
	nearly := new(big.Rat).Sub(big.NewRat(1, 1), tiny)
	got := []string{Odds(big.NewRat(27, 64)), Odds(tiny), Percent(tiny), Percent(nearly), Percent(big.NewRat(1, 1)), Percent(big.NewRat(3, 4))}
	if want := "27/64, ≈ 2.73e-12, <1%, >99%, 100% and 75%"; List(got) != want {
		t.Errorf("got %s", List(got))
	}
}
