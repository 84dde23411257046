package goal_test

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

// A write goes at most one round past what its process has read. So a round is
// passed before it shows only if a safe read makes up a value in it, as B's does here.
func TestFirstIsNotSettledByALaterRound(t *testing.T) {
	const start = "in=010&reg=safe&coins=choose&goal=first:2&rule=write(flip(),top%2B1)&moves=" +
		"A-B-C-A0r1-A1r1-A0r1-Af0-C0r1-C1r1-C0r1-Cf1-B1r2-B1r1-B0r1-Bf1-B-"
	for _, c := range []struct {
		name, moves string
		want        int
	}{
		{"B reads round 3, and then misses C's write", "B0r1-B1r3-B0r1", sim.Never},
		{"A's write of round 2 finishes before that", "A-B0r2-B1r3-B0r1", 20},
	} {
		s := simtest.Parse(t, start+c.moves)
		if got := goalOf(t, s).Track(s.Run()).MetAt(); got != c.want {
			t.Errorf("%s: met at %d, want %d", c.name, got, c.want)
		}
	}
}
