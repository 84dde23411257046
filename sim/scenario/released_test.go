package scenario_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/scenario"
)

// releasedLinks holds links of the kinds that people have put in slides. Lines
// may be added to it, but never changed, removed or generated again: if one
// fails, the code is wrong.
const releasedLinks = "testdata/released.jsonl"

type released struct {
	Link  string
	Rules string // proposals, registers, variant, manual invocation, coins, target
	Moves string
	At    int
	Title string
	Notes map[int]string
	State string // each process's status and register at the cursor
	Error string // what the message must name, if there is one
}

func TestReleasedLinks(t *testing.T) {
	for i, want := range simtest.Lines[released](t, releasedLinks) {
		s, err := scenario.Parse(want.Link, nil)
		if (err != nil) != (want.Error != "") || err != nil && !strings.Contains(err.Error(), want.Error) {
			t.Errorf("line %d: error %v, want %q", i+1, err, want.Error)
			continue
		}
		if want.Rules == "" {
			continue // refused as a whole
		}
		var processes []string
		state := s.Run().StateAt(s.At)
		for p := range state.N() {
			processes = append(processes, fmt.Sprint(state.Process(p).Status, " ", state.Register(p).Notation()))
		}
		for _, field := range [][2]any{
			{fmt.Sprint(s.Proposals, s.Registers, s.Algo, s.Manual, s.Coins, s.Target), want.Rules},
			{spell(s.Moves), want.Moves},
			{s.At, want.At},
			{s.Title, want.Title},
			{strings.Join(processes, ", "), want.State},
		} {
			if field[0] != field[1] {
				t.Errorf("line %d: got %v, want %v", i+1, field[0], field[1])
			}
		}
		if !maps.Equal(s.Notes, want.Notes) {
			t.Errorf("line %d: notes %v, want %v", i+1, s.Notes, want.Notes)
		}
	}
}
