package proof_test

import (
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/proof"
)

func TestReferenceRuns(t *testing.T) {
	for _, want := range simtest.Lines[struct {
		Scenario string
		Broken   []string
	}](t, "../testdata/runs.jsonl") {
		s := simtest.Parse(t, want.Scenario)
		got := proof.NewMonitor(s.Run()).Broken(s.At)
		if slices.Sort(want.Broken); got == nil || !slices.Equal(got, want.Broken) {
			t.Errorf("%s\nbroken %#v\nwant   %#v", want.Scenario, got, want.Broken)
		}
	}
}
