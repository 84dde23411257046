package card

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/proof"
	"strongadversary/sim/solver"
)

func prove(ctx context.Context, s sim.State, progress func(int64)) solver.ProveResult {
	return solver.Prove(ctx, s, solver.ProveOptions{Progress: progress})
}

func example(name string) *sim.Rule {
	all := rule.Examples()
	return (*sim.Rule)(all[slices.IndexFunc(all, func(e rule.Example) bool { return e.Name == name })].Rule)
}

// brief spells a column as its marks (y, ?, -, . or n) and its rounds.
func brief(c Column) (text string) {
	for _, g := range c.Grades {
		text += string("y?-.n"[g.Mark])
	}
	if c.Rounds != nil {
		text += c.Rounds.RatString()
	}
	return text
}

func TestCards(t *testing.T) {
	for _, c := range []struct {
		rule *sim.Rule
		want string // atomic, strong, linearizable, regular
	}{
		{example("paper"), "yyyy4 yyyy4 yyyy6 yyyy6"},
		{example("nopause"), "ny-y4 ny-y4 ny-y26/5 ny-y26/5"},
		{example("early"), "yyyy4 yyyy4 yyyy6 ny-y6"},
		{example("shortcut"), "yyyy4 yyyy4 yyyy6 yyyn"},
		{simtest.Rule(t, "decide(0)"), "-n-y1 -n-y1 -n-y1 -n-y1"}, // only 11 shows it
		{simtest.Rule(t, "write(x, r)"), "--ny1 --ny1 --ny1 --ny1"},
	} {
		card := Fill(t.Context(), prove, sim.Config{Rule: c.rule}, 2, func(Card) {})
		var got []string
		for _, column := range card.Columns {
			got = append(got, brief(column))
			for p, g := range column.Grades[:Termination] {
				if g.Mark == Broken && !slices.Contains(proof.NewMonitor(g.Run.Run()).Broken(g.Run.At), Property(p).String()) {
					t.Errorf("%s does not break %v", g.Run.Query(), Property(p))
				}
			}
		}
		if got := strings.Join(got[:4], " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.rule, got, c.want)
		}
	}
}

func TestAStallsRunHasTwoTurns(t *testing.T) {
	for _, name := range []string{"nocoin", "zero", "leapfrog", "shortcut"} {
		config := sim.Config{Proposals: []sim.Pref{0, 1}, Rule: example(name)}
		start, _, _ := sim.New(config)
		a := answer{config, prove(t.Context(), start, nil)}
		if got := a.grade(Termination).Run.At; got != len(a.Stall.Moves)+2*len(a.Stall.Loop) {
			t.Errorf("%s: %d moves of %+v", name, got, a.Stall)
		}
	}
}

func TestNothingIsProvedUntilAllProposalsAre(t *testing.T) {
	var asked, shown []string
	Fill(t.Context(), func(_ context.Context, s sim.State, _ func(int64)) solver.ProveResult {
		asked = append(asked, fmt.Sprint(s.Config().Registers, s.Config().Proposals))
		if len(asked) == 4 {
			return solver.ProveResult{Reason: "time"}
		}
		return solver.ProveResult{Safety: solver.Holds, Termination: solver.Holds}
	}, sim.Config{Rule: example("zero"), Registers: sim.Strong}, 2, func(c Card) { shown = append(shown, brief(c.Column(sim.Strong))) })
	if got, want := fmt.Sprint(asked[:5], shown[:5]), "[strong [0 1] strong [1 0] strong [1 1] strong [0 0] atomic [0 1]] [.... .... .... .... ????]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
