package gallery_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/outcome"
	"strongadversary/internal/question"
	"strongadversary/sim"
	"strongadversary/sim/gallery"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

const a, b sim.Proc = 0, 1

// canDecide tries every schedule and coin. A has halted, so B's runs are few and all end.
func canDecide(s sim.State, value sim.Pref) bool {
	if p := s.Process(b); p.Status != sim.Running {
		return p.Status == sim.Halted && p.Value.Pref == value
	}
	return slices.ContainsFunc(s.Legal(), func(m sim.Move) bool {
		next, _, _ := s.Apply(m)
		return canDecide(next, value)
	})
}

// truths works out, for the question of each demo, which of its options are true.
func truths(t *testing.T, id string, s scenario.Scenario, step int) map[string]bool {
	state := s.Run().StateAt(step)
	switch id {
	case "solo":
		can := canDecide(state, sim.One)
		return map[string]bool{"Yes, if it gets lucky coins": can, "Yes, if it runs alone from here": can, "No, whatever happens": !can}
	case "lead1", "nopause":
		can := canDecide(state, state.Process(a).Value.Pref.Opposite())
		return map[string]bool{"Yes": can, "No": !can}
	case "pause-and-flip":
		follows, flips := false, false
		for _, o := range outcome.Of(state, b) {
			follows, flips = follows || o.After.Process(b).Value == state.Process(a).Value, flips || o.Verdict.Flips
		}
		return map[string]bool{"Only follow A": follows && !flips, "Only flip a coin of its own": flips && !follows, "Either": follows && flips}
	case "inversion":
		may := strings.TrimPrefix(doing(state, a), "may read ")
		return map[string]bool{
			"Only the new (1,1)": may == "[(1,1)]", "Only the old (⊥,0)": may == "[(⊥,0)]", "Either of them": may == "[(⊥,0) (1,1)]", "Any value at all": may == "anything",
		}
	case "appendix-0":
		first := func(writers string) bool { return slices.Contains(facts(s, step), "could be first "+writers) }
		return map[string]bool{"A's 0": first("[A]"), "B's 1": first("[B]"), "It could still be either": first("[A B]")}
	case "three-quarters":
		odds, err := solver.NewTable(s.Config, s.Target, 0).Odds(t.Context(), state)
		if err != nil {
			t.Fatal(err)
		}
		best := map[string]bool{}
		for i, name := range []string{"The empty", "A's first write,", "A's pause,"} {
			m := state.Options(b).At(i)
			best[fmt.Sprint(name, " ", m.Value)] = odds.Of(m).Cmp(odds.Value) == 0
		}
		return best
	}
	return nil
}

func TestQuestionsMarkTheTrueAnswers(t *testing.T) {
	asked := 0
	for _, entry := range gallery.All() {
		for step, note := range entry.Scenario.Notes {
			q, asks := question.In(note)
			if !asks {
				continue
			}
			asked++
			truth := truths(t, entry.ID, entry.Scenario, step)
			for _, o := range q.Options {
				if right, known := truth[o.Text]; !known || right != o.Right || !q.Graded() {
					t.Errorf("%s, step %d: %+v, but the rules say %v", entry.ID, step, o, truth)
				}
			}
		}
	}
	if asked < 7 {
		t.Errorf("only %d questions were found", asked)
	}
}
