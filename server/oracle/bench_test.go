package oracle

import (
	"testing"
	"time"

	"strongadversary/internal/simtest"
)

// BenchmarkNearestOutOfReach is the cost of the meter on each move of a game
// that is too large, after the first move has found that out.
func BenchmarkNearestOutOfReach(b *testing.B) {
	for _, link := range []string{huge, "in=0011", "in=011&target=10000", "in=01&target=10000"} {
		b.Run(link, func(b *testing.B) {
			o, game := New(Limits{}), simtest.Parse(b, link)
			run := simtest.Endless(len(game.Proposals), 100).Run()
			began := time.Now()
			first, err := o.Nearest(b.Context(), run.StateAt(0), game.Target)
			if err != nil {
				b.Fatal(err)
			}
			firstTook := time.Since(began)
			for step := 0; b.Loop(); step++ {
				if _, err := o.Nearest(b.Context(), run.StateAt(step%run.Len()), game.Target); err != nil && err != ErrTooLarge {
					b.Fatal(err)
				}
			}
			b.ReportMetric(firstTook.Seconds(), "first-s")
			b.ReportMetric(float64(first.Target), "first-round")
		})
	}
}
