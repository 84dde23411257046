package solver_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

// A target stands for the bound on rounds in the links of checks.

func BenchmarkCheck(b *testing.B) {
	benchmarkCheck(b, "in=011&target=6", "in=0111&target=2")
}

func BenchmarkOdds(b *testing.B) {
	benchmarkOdds(b, "in=011&target=5", "in=01&target=20", "in=011&target=6")
}

// BenchmarkPlainOdds is the peer of BenchmarkOdds on in=011&target=5. It stops
// early, since the whole search takes many minutes and gigabytes, so its time is
// a lower bound.
func BenchmarkPlainOdds(b *testing.B) {
	s := simtest.State(b, "in=011")
	for b.Loop() {
		search := plain.NewOdds(5, 300_000)
		search.Value(s)
		b.ReportMetric(float64(search.States()), "states")
	}
}

// BenchmarkHint asks about every position of games played at random, each on a
// table that has solved only the start. An op is a whole game.
func BenchmarkHint(b *testing.B) {
	for _, link := range []string{"in=011&target=5", "in=01&target=20", "in=011&target=6"} {
		b.Run(link, func(b *testing.B) {
			start, target, rng := simtest.State(b, link), simtest.Parse(b, link).Target, simtest.Rand(0)
			var hints []time.Duration
			for b.Loop() {
				table := solver.NewTable(start.Config(), target, 0)
				for s, odds := start, solveOn(b, table, start); !s.Over() && s.TopRound() < target; {
					s = plain.After(s, decentMove(rng, s, odds))
					began := time.Now()
					odds = solveOn(b, table, s)
					hints = append(hints, time.Since(began))
				}
			}
			slices.Sort(hints)
			b.ReportMetric(hints[len(hints)/2].Seconds()*1e3, "median-ms/hint")
			b.ReportMetric(hints[len(hints)*99/100].Seconds()*1e3, "p99-ms/hint")
			b.ReportMetric(hints[len(hints)-1].Seconds()*1e3, "worst-ms/hint")
		})
	}
}

// BenchmarkLargest has the largest cases solved, some of which docs/performance.md lists.
func BenchmarkLargest(b *testing.B) {
	b.Run("odds", func(b *testing.B) {
		benchmarkOdds(b, "in=01&target=10000", "in=011&target=30", "in=0011&target=5", "in=00111&target=4")
	})
	b.Run("check", func(b *testing.B) {
		benchmarkCheck(b, "in=01&target=10000", "in=011&target=30", "in=0111&target=3", "in=01111&target=2", "in=011111111111&algo=lead1&target=6")
	})
}

func benchmarkOdds(b *testing.B, links ...string) {
	for _, link := range links {
		b.Run(link, func(b *testing.B) {
			s, target := simtest.State(b, link), simtest.Parse(b, link).Target
			for b.Loop() {
				table := solver.NewTable(s.Config(), target, 4<<30)
				solveOn(b, table, s)
				b.ReportMetric(float64(table.States()), "states")
				b.ReportMetric(float64(table.Bytes())/(1<<20), "table-MB")
			}
		})
	}
}

func benchmarkCheck(b *testing.B, links ...string) {
	for _, link := range links {
		b.Run(link, func(b *testing.B) {
			s, rounds := simtest.State(b, link), simtest.Parse(b, link).Target
			b.ReportAllocs()
			for b.Loop() {
				result := solver.Check(b.Context(), s, solver.CheckOptions{Rounds: rounds, MemoryBytes: 4 << 30})
				if result.Verdict == solver.Unknown {
					b.Fatalf("%+v", result)
				}
				b.ReportMetric(float64(result.States), "states")
			}
		})
	}
}

// student is of the paper's size, and shares none of its tests.
const student = `
if r >= top and not any(q.pref != x and q.round + 2 > r for q in others) and x != none:
    decide(last)
elif not none == common(leaders):
    write(first(leaders), r + 1)
elif x == none:
    write(flip(), r + 1)
else:
    write(none, r)`

// BenchmarkRules checks and solves a typed rule beside the paper's. Each op
// compiles the text anew. "literals" names 0 and 1, and so cannot be mirrored.
func BenchmarkRules(b *testing.B) {
	names, texts := []string{"student", "literals"}, []string{
		student, strings.Replace(student, "not none == common(leaders)", "common(leaders) == 0 or common(leaders) == 1", 1),
	}
	for _, example := range rule.Examples() {
		names, texts = append(names, example.Name), append(texts, example.Rule.Text())
	}
	for i, text := range texts {
		b.Run(names[i]+"/check", func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(check(b, startUnder(b, "in=011", simtest.Rule(b, text)), 6).States), "states")
			}
		})
		b.Run(names[i]+"/odds", func(b *testing.B) {
			for b.Loop() {
				s := startUnder(b, "in=011", simtest.Rule(b, text))
				table := solver.NewTable(s.Config(), 6, 0)
				solveOn(b, table, s)
				b.ReportMetric(float64(table.States()), "states")
			}
		})
	}
}

// BenchmarkKeystroke compiles a new generated rule and checks it for two
// processes and 8 rounds, as an editor would.
func BenchmarkKeystroke(b *testing.B) {
	for _, kind := range sim.RegisterKinds() {
		b.Run(kind.String(), func(b *testing.B) {
			var worst time.Duration
			for rng := simtest.Rand(0); b.Loop(); {
				began := time.Now()
				check(b, startUnder(b, "in=01&reg="+kind.String(), simtest.RandomRule(b, rng)), 8)
				worst = max(worst, time.Since(began))
			}
			b.ReportMetric(worst.Seconds()*1e3, "worst-ms")
		})
	}
}
