package play

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"strongadversary/internal/card"
	"strongadversary/internal/rule"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
)

// BenchmarkKeyToVerdict is a live game of two processes, from the key that
// completes a rule that the server has not seen to the patch with its verdict on
// the game's registers, and to that with the whole card.
func BenchmarkKeyToVerdict(b *testing.B) {
	for _, e := range rule.Examples()[1:] {
		b.Run(e.Name, func(b *testing.B) {
			var first, whole time.Duration
			for b.Loop() {
				lens := view.Mending(strings.TrimSuffix(e.Rule.Text(), ")\n"))
				s, _ := Open(Saved{"in=01", server.Memory{Lens: lens.Encode()}}, Options{Oracle: oracle.New(oracle.Limits{})})
				keys := make(chan server.Command, 1)
				keys <- server.Command{Do: "draft", Text: e.Rule.Text()}
				start, told := time.Now(), false
				err := s.Serve(b.Context(), keys, func(Patch) error {
					c := s.View().Card()
					if c.Rule != e.Rule.String() {
						return nil
					}
					if !told && c.Column(s.View().Registers).Grades[card.Validity].Mark != card.Pending {
						first, told = first+time.Since(start), true
					}
					if told && c.Done == c.Proofs {
						whole += time.Since(start)
						return context.Canceled
					}
					return nil
				})
				if !errors.Is(err, context.Canceled) {
					b.Fatal(err)
				}
			}
			b.ReportMetric(first.Seconds()*1000/float64(b.N), "ms-to-verdict")
			b.ReportMetric(whole.Seconds()*1000/float64(b.N), "ms-to-card")
		})
	}
}
