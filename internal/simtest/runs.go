package simtest

import (
	"iter"
	"testing"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Runs yields count seeded random runs of 1 to 4 processes and up to limit moves.
func Runs(kind sim.RegisterKind, algo sim.Algo, count, limit int) iter.Seq[*sim.Run] {
	return func(yield func(*sim.Run) bool) {
		for seed := range count {
			rng := Rand(seed)
			config := RandomConfig(rng, kind, 4)
			config.Algo = algo
			if !yield(RandomRun(rng, config, limit)) {
				return
			}
		}
	}
}

// RuleRuns is [Runs] with a generated rule for each run.
func RuleRuns(t testing.TB, kind sim.RegisterKind, count, limit int) iter.Seq[*sim.Run] {
	return func(yield func(*sim.Run) bool) {
		for seed := range count {
			rng := Rand(count*int(kind) + seed)
			config := RandomConfig(rng, kind, 4)
			config.Rule = RandomRule(t, rng)
			if !yield(RandomRun(rng, config, limit)) {
				return
			}
		}
	}
}

// Link returns the link of a run at a step, for a failing test to print.
func Link(run *sim.Run, step int) string {
	s := scenario.Default()
	s.Config, s.Moves, s.At = run.Config(), run.Moves(), step
	return s.Query()
}

// Regrow plays the moves of run again on a new one. It returns that run, and
// the steps from 0, each yielded when it is the new run's last.
func Regrow(t testing.TB, run *sim.Run) (*sim.Run, iter.Seq[int]) {
	growing := scenario.Scenario{Config: run.Config()}.Run()
	return growing, func(yield func(int) bool) {
		for step := 0; yield(step) && step < run.Len(); step++ {
			if err := growing.Play(run.Moves()[step]); err != nil {
				t.Fatal(err)
			}
		}
	}
}
