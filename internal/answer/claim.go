package answer

import (
	"context"
	"fmt"

	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// claim judges an answer of "impossible".
func (m *Marker) claim(ctx context.Context, s scenario.Scenario) (Outcome, string) {
	h, err := m.hearings.Hear(ctx, s, m.experts)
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
