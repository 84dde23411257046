package timeline

import (
	"slices"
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

func TestACaptionTakesThePlaceOfTheNumbersBeforeItsTurnEnds(t *testing.T) {
	r := Repeat{From: 2, To: 23, Turn: 9} // two turns and a part
	var covered []int
	for step := range 30 {
		if r.underCaption(step) {
			covered = append(covered, step)
		}
	}
	if !slices.Equal(covered, []int{17, 18, 19}) || r.caption(11) != "the same 9 moves again" {
		t.Errorf("%q covers steps %v", r.caption(11), covered)
	}
}
