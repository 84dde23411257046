package timeline

import (
	"testing"

	"strongadversary/internal/simtest"
)

func TestOnlyMovesThatComeAgainInLaterRoundsAreARepeat(t *testing.T) {
	const round = "-A-B-A-A-B-B"
	for link, want := range map[string]Repeat{
		"reg=atomic&algo=nocoin&moves=A-B-A-A-B-B" + round:                            {}, // a pause is not like the writes before it
		"reg=atomic&algo=nocoin&moves=A-B-A-A-B-B" + round + round + round:            {0, 24, 12},
		"reg=atomic&algo=nocoin&moves=A-B-A-A-B-B" + round + round + round + "-A-B":   {0, 26, 12},
		"reg=atomic&algo=nocoin&moves=A-B-A-A-B-B" + round + round + round + "-B-B-B": {0, 24, 12},
	} {
		if got := FindRepeat(simtest.Parse(t, link).Moves, 0); got != want {
			t.Errorf("%s: got %+v, want %+v", link, got, want)
		}
	}
}
