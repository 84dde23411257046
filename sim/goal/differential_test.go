package goal_test

import (
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/sim/scenario"
)

// A goal keeps a small memory that a search can branch, where packages proof
// and linearize look at a whole run. These tests hold the two together.

func agreesOnRandomRuns(t *testing.T, text string, kinds []sim.RegisterKind, metAt func(*sim.Run) int) {
	met := 0
	for seed := range 6000 {
		rng := simtest.Rand(seed)
		run := simtest.RandomRun(rng, simtest.RandomConfig(rng, kinds[seed%len(kinds)], 4), 80)
		s := scenario.Default()
		s.Config, s.Goal, s.Moves, s.At = run.Config(), text, run.Moves(), run.Len()
		got, want := goalOf(t, s).Track(run).MetAt(), metAt(run)
		if got != want {
			t.Fatalf("%s is met at %d, want %d", s.Query(), got, want)
		}
		if got != sim.Never {
			met++
		}
	}
	if met == 0 {
		t.Error("no run met the goal")
	}
}

func TestBreakIsTheProofsViolation(t *testing.T) {
	agreesOnRandomRuns(t, "break", []sim.RegisterKind{sim.Safe}, func(run *sim.Run) int {
		monitor := proof.NewMonitor(run)
		for step := range run.Len() + 1 {
			if _, broken := monitor.Violation(step); broken {
				return step
			}
		}
		return sim.Never
	})
}

func TestInversionIsTheObstacleToLinearizing(t *testing.T) {
	agreesOnRandomRuns(t, "inversion", []sim.RegisterKind{sim.Regular, sim.Linearizable, sim.Strong}, func(run *sim.Run) int {
		if obstacle, found := linearize.New(run).Obstacle(run.Len()); found {
			return obstacle.Step
		}
		return sim.Never
	})
}

func TestFirstFollowsTheCandidatesOfALinearization(t *testing.T) {
	kinds := []sim.RegisterKind{sim.Linearizable, sim.Strong, sim.Linearizable, sim.Atomic}
	agreesOnRandomRuns(t, "first:1", kinds, func(run *sim.Run) int {
		analysis := linearize.New(run)
		canBeFirst := func(step int, value sim.Pref) bool {
			return slices.ContainsFunc(analysis.Candidates(step, 1), func(op sim.Op) bool { return op.Value.Pref == value })
		}
		for step := 1; step <= run.Len(); step++ {
			if e := run.Events(step)[0]; e.Kind == sim.Tossed && e.Value.Round == 2 {
				for ; step < run.Len() && canBeFirst(step, e.Value.Pref); step++ {
					if !canBeFirst(step+1, e.Value.Pref) {
						return step + 1
					}
				}
				break
			}
		}
		return sim.Never
	})
}
