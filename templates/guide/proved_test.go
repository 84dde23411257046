package guide

import (
	"context"
	"testing"

	grading "strongadversary/internal/card"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

func TestTheProverProvesWhatTheGuideSaysItDoes(t *testing.T) {
	for _, theorem := range theorems {
		quick := theorem.processes > 2 && !simtest.Full()
		c := grading.Fill(t.Context(), func(ctx context.Context, s sim.State, _ func(int64)) solver.ProveResult {
			if kind := s.Config().Registers; kind == sim.Safe || quick && kind != sim.Atomic {
				return solver.ProveResult{}
			}
			return solver.Prove(ctx, s, solver.ProveOptions{})
		}, sim.Config{}, theorem.processes, func(grading.Card) {})
		for i, kind := range provedKinds {
			if quick && kind != sim.Atomic {
				continue
			}
			column := c.Column(kind)
			for p, g := range column.Grades {
				if g.Mark != grading.Proved {
					t.Fatalf("%d processes on %v registers: %v is %+v", theorem.processes, kind, grading.Property(p), g)
				}
			}
			got := column.Rounds.RatString()
			if column.AtMost {
				got = "at most " + got
			}
			if got != theorem.rounds[i] {
				t.Errorf("%d processes on %v registers: %s rounds", theorem.processes, kind, got)
			}
		}
	}
}
