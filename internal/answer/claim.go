package answer

import (
	"context"
	"fmt"
	"slices"

	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// claim judges an answer of "impossible".
func (m *Marker) claim(ctx context.Context, s scenario.Scenario, aim goal.Goal) (Outcome, string) {
	h, err := m.hear(ctx, s, aim)
	switch {
	case err != nil:
		return Unknown, "called impossible, but " + err.Error()
	case h.Ruling == goal.Upheld && h.Start.Bounded:
		return Won, fmt.Sprintf("rightly called impossible, as far as a search to round %d can tell", h.Start.Rounds)
	case h.Ruling == goal.Upheld:
		return Won, "rightly called impossible"
	case h.Ruling == goal.Unjudged:
		return Unknown, "called impossible, but the game is too large to search"
	case h.Ruling == goal.Possible:
		return NotWon, "called impossible, but it can be done"
	case h.Ruling == goal.Misplaced:
		return NotWon, "rightly called impossible, but for the wrong reason"
	}
	return NotWon, "called impossible without an attempt that shows why"
}

// hear searches the challenge's start at most twice. A hearing without the claim
// costs no such search, and finds all that differs between two students.
func (m *Marker) hear(ctx context.Context, s scenario.Scenario, aim goal.Goal) (goal.Hearing, error) {
	if aim.Design() { // each rule is a start of its own
		return goal.Hear(ctx, s, m.experts)
	}
	unclaimed := s
	unclaimed.Claim = ""
	h, err := goal.Hear(ctx, unclaimed, m.experts)
	if err != nil || h.Ruling == goal.Untried {
		return h, err
	}
	named := slices.ContainsFunc(h.Obstacles, func(o goal.Obstacle) bool { return o.Claim() == s.Claim })
	h, heard := m.hearings[named]
	if !heard {
		if h, err = goal.Hear(ctx, s, m.experts); err == nil {
			m.hearings[named] = h
		}
	}
	return h, err
}
