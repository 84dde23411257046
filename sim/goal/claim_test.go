package goal_test

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

var prover = goal.Experts{Prove: func(ctx context.Context, s sim.State) solver.ProveResult {
	return solver.Prove(ctx, s, solver.ProveOptions{})
}}

func example(name string) string {
	examples := rule.Examples()
	return "&rule=" + url.QueryEscape(examples[slices.IndexFunc(examples, func(e rule.Example) bool { return e.Name == name })].Rule.String())
}

func TestAClaimTakesAnAttemptAndItsObstacle(t *testing.T) {
	const (
		late      = "coins=5&target=4&goal=reach&from=1&moves=A"
		inversion = "reg=linearizable&goal=inversion&from=2&moves=A-A0r1"
	)
	for link, want := range map[string]goal.Ruling{
		late + "&claim=op0":                                                   goal.Untried,
		late + "-Ax-Bx&claim=op0":                                             goal.Untried,
		late + "-A0r1-Anr0-A-A0r2-Anr0&claim=line6":                           goal.Untried, // B was never asked to miss anything
		late + "-A0r1-Anr0-B-B0r1-B1r1":                                       goal.Unexplained,
		late + "-A0r1-Anr0-B-B0r1-B1r1&claim=op1":                             goal.Misplaced,
		late + "-A0r1-Anr0-B-B0r1-B1r1&claim=op999":                           goal.Misplaced,
		late + "-A0r1-Anr0-B-B0r1-B1r1&claim=op0":                             goal.Upheld,
		late + "-A0r1-Anr0-B-B0r1-B1r1&claim=op0&at=1":                        goal.Upheld,
		"target=4&coins=5&goal=reach&claim=op0":                               goal.Untried,
		"coins=5&goal=reach&target=4&claim=op0&moves=A-A0r1-Anr0-B-B0r1-B1r1": goal.Possible,
		inversion + "-Anr0-A-A0r2&claim=op3":                                  goal.Untried,
		inversion + "-A1r1-A-Anr1&claim=op3":                                  goal.Upheld,
		inversion + "-A1r1-A-Anr1&claim=op6":                                  goal.Misplaced,
		"reg=atomic&goal=unfinished&moves=A-A-A&claim=op3":                    goal.Upheld,
		"goal=decideby:1&moves=A-A0r1-Anr0&claim=line5":                       goal.Upheld,
		"goal=decideby:1&moves=A-A0r1-Anr0&claim=line7":                       goal.Misplaced,
		"in=00&goal=pause&moves=A-A0r1-A0r1&claim=line6":                      goal.Upheld,
		"goal=design:coinless&claim=line12":                                   goal.Untried,
		"goal=design:coinless&claim=line5&rule=decide(0)":                     goal.Untried,
		"goal=design:coinless&claim=line12" + example("zero"):                 goal.Upheld,
		"goal=design:coinless&claim=line10" + example("nocoin"):               goal.Misplaced, // the loop pauses too, but so does the paper's race
		"goal=design:coinless&claim=line6" + example("nocoin"):                goal.Misplaced,
		"goal=design&claim=line12" + example("nocoin"):                        goal.Possible,
	} {
		s := simtest.Parse(t, link)
		h, err := goal.Hear(t.Context(), s, prover)
		met, _ := goal.Met(t.Context(), simtest.Parse(t, s.Query()), prover)
		if err != nil || h.Ruling != want || met != (want == goal.Upheld) {
			t.Errorf("%s: %v, met %v, error %v; want %v", link, h.Ruling, met, err, want)
		}
	}
}

// No legal read could have missed a write that is blamed for it, on any kind of register.
func TestABlamedWriteCouldNotBeMissed(t *testing.T) {
	blamed := 0
	for seed := range 300 {
		rng := simtest.Rand(seed)
		s := simtest.Parse(t, "coins=choose&goal=reach&target=9&reg="+sim.RegisterKinds()[seed%4].String())
		run := simtest.RandomRun(rng, s.Config, 40)
		if s.Moves, s.At = run.Moves(), run.Len(); s.Registers == sim.Safe {
			continue
		}
		h, _ := goal.Hear(t.Context(), s, prover)
		for _, o := range h.Obstacles {
			if o.Kind != goal.Unmissable {
				continue
			}
			blamed++
			read, write := run.Ops()[o.Read], run.Ops()[o.Op]
			options := run.StateAt(read.Returned - 1).Options(read.Proc)
			if oldest := options.Source(options.At(0).Value); oldest < write.ID || write.Proc != read.Register {
				t.Fatalf("%s: read %d could have missed write %d", s.Query(), read.ID, write.ID)
			}
		}
	}
	if blamed < 20 {
		t.Errorf("only %d writes were blamed", blamed)
	}
}

func TestADesignIsJudgedOnEveryProposal(t *testing.T) {
	for link, want := range map[string]string{
		"goal=design":                                         "",
		"goal=design" + example("lead3"):                      "",
		"goal=design&reg=linearizable" + example("early"):     "",
		"goal=design" + example("early"):                      "agreement",
		"goal=design" + example("shortcut"):                   "termination",
		"goal=design&in=00&rule=decide(0)":                    "validity",
		"goal=design&in=00&rule=decide(x)":                    "agreement",
		"goal=design&rule=write(x,r)":                         "progress",
		"goal=design&rule=" + url.QueryEscape("write(x,r+1)"): "termination",
		"goal=design:faster":                                  "rounds",
		"goal=design:faster&algo=lead1":                       "agreement",
		"goal=design:faster" + example("two-only"):            "",
		"goal=design:coinless":                                "coin",
		"goal=design:coinless&algo=nocoin":                    "termination",
		"goal=design:coinless&in=1&rule=decide(x)":            "",
	} {
		if a, err := goal.Assess(t.Context(), simtest.Parse(t, link), prover); err != nil || a.Shortfall != want || a.Met != (want == "") {
			t.Errorf("%s: %+v, %v; want %q", link, a, err, want)
		}
	}
	if met, err := goal.Met(t.Context(), simtest.Parse(t, "goal=design&reg=safe&in=0"), goal.Experts{}); met || err == nil {
		t.Errorf("with no prover: %v, %v", met, err)
	}
}

func TestATreeIsOneStrategy(t *testing.T) {
	const start, coin = "coins=choose&goal=tree:2&from=7&moves=B-A-A0r1-A1r1-A-Anr1-A1r1", "-Bnr1-B1r1-B-Bnr1-Bnr1-Bf"
	const ones = "Af1" + coin + "0_Af1" + coin + "1"
	for _, c := range []struct {
		link      string
		won, open float64
		met       bool
	}{
		{start, 0, 1, false},
		{start + "-Af0-Bnr0-B1r1", 0.5, 0.5, false},
		{start + "-Af0-Bnr0-B1r1&tried=" + ones, 0.75, 0, true},
		{start + "&tried=Af0" + coin + "0_Af0" + coin + "1_" + ones, 0.5, 0, false},
		{start + "&reg=atomic&tried=Af0" + coin + "0_Af0" + coin + "1_" + ones, 0.5, 0, true},
		// Two runs that each guessed their coin beforehand do not add up.
		{start + "&tried=Bnr0-B1r1-Af0_Bnr1-B1r1-B-Bnr1-Bnr1-Af1-Bf0", 0.25, 0.75, false},
		// A second attempt shows from its first leaf on, although the first attempt won more.
		{start + "-Af1" + coin + "0&tried=Bnr0-B1r1-Af0_Bnr0-B1r1-Af1", 0.25, 0.75, false},
	} {
		s := simtest.Parse(t, c.link)
		tree := goal.TreeOf(s)
		s.Tried = tree.Tried(s.From)
		won, open := goal.TreeOf(simtest.Parse(t, s.Query())).Shares()
		if met, err := goal.Met(t.Context(), s, goal.Experts{}); won != c.won || open != c.open || met != c.met || err != nil {
			t.Errorf("%s: won %v, open %v, met %v, %v", c.link, won, open, met, err)
		}
	}
	for link, want := range map[string]string{start + "&tried=Af0_Bf1": "run 2, move 1", "goal=tree:2": "coins=choose", start + "&tried=Af0" + strings.Repeat("_Af0", 40): "more than"} {
		if _, err := goal.Of(simtest.Parse(t, link)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", link, err)
		}
	}
}
