package solver_test

import (
	"strings"
	"testing"

	"strongadversary/sim/solver"
)

func BenchmarkProve(b *testing.B) {
	for _, name := range []string{
		"paper:in=01", "late:in=01", "shortcut:in=01",
		"paper:in=011&reg=atomic", "paper:in=011&reg=linearizable", "paper:in=011", "nocoin:in=011", "late:in=011",
	} {
		b.Run(name, func(b *testing.B) {
			example, query, _ := strings.Cut(name, ":")
			s := exampleState(b, example, query)
			b.ReportAllocs()
			var r solver.ProveResult
			for b.Loop() {
				if r = solver.Prove(b.Context(), s, solver.ProveOptions{}); r.Reason != "" {
					b.Fatal(summary(r))
				}
			}
			b.ReportMetric(float64(r.States), "states")
		})
	}
}
