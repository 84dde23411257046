package outcome

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

// conclusion names what a pass came to.
func conclusion(v *sim.Verdict, after sim.Process) string {
	switch {
	case v.Fault != "":
		return "fault"
	case v.Flips:
		return fmt.Sprint("flip ", after.CoinRound)
	}
	return fmt.Sprint(after.Status, after.Value)
}

// everyWay tries every sequence of values, and returns for each conclusion the
// fewest unfinished writes that must be made visible to later readers.
func everyWay(s sim.State, p sim.Proc, revealed int, fewest map[string]int) {
	options := s.Options(p)
	for i := range options.Len() {
		next, verdict := apply(s, options.At(i))
		count := revealed + newlyVisible(s, next, p)
		if verdict == nil {
			everyWay(next, p, count, fewest)
			continue
		}
		name := conclusion(verdict, next.Process(p))
		if best, found := fewest[name]; !found || count < best {
			fewest[name] = count
		}
	}
}

func newlyVisible(before, after sim.State, reader sim.Proc) (count int) {
	for q := range before.N() {
		if q != reader && before.OldestReadable(q) != after.OldestReadable(q) {
			count++
		}
	}
	return count
}

func TestOutcomesAreThoseOfEveryWayAndGiveLeastAway(t *testing.T) {
	choices := 0
	for seed := range 1500 {
		rng := simtest.Rand(seed)
		config := simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], 4)
		if config.Algo = sim.Algos()[rng.IntN(5)]; seed%2 == 0 {
			config.Algo, config.Rule = sim.Paper, simtest.RandomRule(t, rng)
		}
		run := simtest.RandomRun(rng, config, rng.IntN(40))
		s := run.StateAt(run.Len())
		for p := range s.N() {
			outcomes := Of(s, p)
			if s.Process(p).Next == sim.Toss {
				if outcomes != nil {
					t.Fatalf("seed %d: %v has outcomes before its coin", seed, p)
				}
				continue
			}
			want, got := map[string]int{}, map[string]int{}
			everyWay(s, p, 0, want)
			for _, o := range outcomes {
				played, err := sim.NewRun(config, slices.Concat(run.Moves(), o.Moves)...)
				if err != nil || played.StateAt(played.Len()).Key() != o.After.Key() {
					t.Fatalf("seed %d: %v does not lead where it says: %v", seed, o, err)
				}
				got[conclusion(o.Verdict, o.After.Process(p))] = newlyVisible(s, o.After, p)
			}
			if (*rule.Rule)(config.ActiveRule()).Facts().Jumps { // only the lowest and highest rounds are offered
				maps.DeleteFunc(want, func(name string, _ int) bool { _, offered := got[name]; return !offered })
			}
			if len(got) != len(outcomes) || !maps.Equal(got, want) {
				t.Fatalf("seed %d, process %v: got %v from %v, want %v", seed, p, got, outcomes, want)
			}
			choices += max(len(outcomes)-1, 0)
		}
	}
	if choices < 200 {
		t.Errorf("only %d of the lanes had a choice", choices)
	}
}

func TestTwelveProcessesHaveAHandful(t *testing.T) {
	for link, want := range map[string]int{"in=010101010101": 2, "in=010101010101&reg=safe": 4} {
		if got := Of(simtest.State(t, link), 0); len(got) != want {
			t.Errorf("%s: %v, want %d outcomes", link, got, want)
		}
	}
}

func BenchmarkAllLanesOfTwelve(b *testing.B) {
	for _, kind := range []string{"regular", "safe"} {
		s := simtest.State(b, "in=010101010101&reg="+kind)
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				for p := range s.N() {
					Of(s, p)
				}
			}
		})
	}
}
