package sim_test

import (
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

type referenceProcess struct {
	Name, Status, Register string
	Decision, Round        int
}

// The files come from an implementation that shares no code with this one.
func TestReferenceRuns(t *testing.T) { testReference(t, "testdata/runs.jsonl") }

func TestReferenceRunsOfRules(t *testing.T) { testReference(t, "testdata/rule-runs.jsonl") }

func testReference(t *testing.T, path string) {
	for _, want := range simtest.Lines[struct {
		Scenario  string
		Legal     []string
		Processes []referenceProcess
	}](t, path) {
		s := simtest.State(t, want.Scenario)
		var legal []string
		for _, m := range s.Legal() {
			legal = append(legal, m.String())
		}
		slices.Sort(legal)
		slices.Sort(want.Legal)
		if !slices.Equal(legal, want.Legal) {
			t.Errorf("%s\nlegal %v\nwant  %v", want.Scenario, legal, want.Legal)
		}
		var processes []referenceProcess
		for id := range s.N() {
			p := s.Process(id)
			got := referenceProcess{Name: id.String(), Status: p.Status.String(), Register: s.Register(id).Notation()}
			if p.Status == sim.Halted {
				got.Decision, got.Round = int(p.Value.Pref), p.Value.Round
			}
			processes = append(processes, got)
		}
		if !slices.Equal(processes, want.Processes) {
			t.Errorf("%s\ngot  %v\nwant %v", want.Scenario, processes, want.Processes)
		}
	}
}
