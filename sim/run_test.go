package sim_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

func TestRunRecordsEveryStep(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		for run := range simtest.Runs(kind, sim.Paper, 30, 100) {
			s, events, _ := sim.New(run.Config())
			for step := range run.Len() + 1 {
				if step > 0 {
					s, events, _ = s.Apply(run.Moves()[step-1])
				}
				if run.StateAt(step).Key() != s.Key() || !reflect.DeepEqual(run.Events(step), events) {
					t.Fatalf("%s differs from a replay", simtest.Link(run, step))
				}
				for p := range s.N() {
					want := slices.DeleteFunc(slices.Clone(run.Ops()), func(op sim.Op) bool {
						return op.Proc != p || op.Returned < step/2 || op.Invoked > step
					})
					if got := run.OpsDuring(p, step/2, step); !slices.Equal(got, want) {
						t.Fatalf("%s: %v's operations from step %d are %v, want %v", simtest.Link(run, step), p, step/2, got, want)
					}
				}
			}
			for _, op := range run.Ops() {
				if op.Source >= 0 && (run.Ops()[op.Source].Value != op.Value || run.Ops()[op.Source].Proc != op.Register) {
					t.Fatalf("%s: %+v names the wrong source", simtest.Link(run, run.Len()), op)
				}
			}
		}
	}
}

func TestStatesWithOneKeyHaveOneFuture(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		futures, merged := map[string]string{}, 0
		for seed := range 300 {
			config := sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}, Registers: kind}
			run := simtest.RandomRun(simtest.Rand(seed), config, 30)
			for step := range run.Len() + 1 {
				s, future := run.StateAt(step), ""
				for _, m := range s.Legal() {
					next, _, _ := s.Apply(m)
					future += m.String() + next.Key()
				}
				known, met := futures[s.Key()]
				if met && known != future {
					t.Fatalf("%s shares its key with a different position", simtest.Link(run, step))
				}
				if futures[s.Key()] = future; met {
					merged++
				}
			}
		}
		if merged < 1000 {
			t.Errorf("%v: only %d positions met again", kind, merged)
		}
	}
}

func BenchmarkApply(b *testing.B) {
	run := simtest.Endless(3, 5001).Run()
	for _, step := range []int{50, 5000} {
		s, m := run.StateAt(step), run.Moves()[step]
		b.Run(fmt.Sprint("move", step), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := s.Apply(m); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
