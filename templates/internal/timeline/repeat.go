package timeline

import (
	"fmt"
	"slices"

	"strongadversary/sim"
)

// longestTurn bounds the search for a repetition, in moves.
const longestTurn = 150

// Repeat is a stretch of a run in which the same moves come again, in later rounds.
type Repeat struct {
	From, To int // steps
	Turn     int // how many moves repeat; 0 if none do
}

// FindRepeat returns the latest repetition of at least two whole turns that ends after a step.
func FindRepeat(moves []sim.Move, after int) Repeat {
	for to := len(moves); to > after; to-- {
		for turn := 1; turn <= min(longestTurn, to/2); turn++ {
			from, rises := to-turn, false
			for ; from > 0 && echoes(moves[from-1], moves[from-1+turn]); from-- {
				rises = rises || to-from < 2*turn && moves[from-1+turn].Value.Round > moves[from-1].Value.Round
			}
			if rises && to-from >= 2*turn && slices.ContainsFunc(moves[to-turn:to], finishesWrite) {
				return Repeat{from, to, turn}
			}
		}
	}
	return Repeat{}
}

func finishesWrite(m sim.Move) bool { return m.Kind == sim.FinishWrite }

func echoes(early, late sim.Move) bool {
	return early.Proc == late.Proc && early.Kind == late.Kind && early.Value.Pref == late.Value.Pref && early.Value.Round <= late.Value.Round
}

// turns returns the step at which each turn within a picture begins.
func (r Repeat) turns(p *Picture) (starts []int) {
	for start := r.From; start < min(r.To, p.To); start += r.Turn {
		if start+r.Turn > p.From {
			starts = append(starts, start)
		}
	}
	return starts
}

// captionSteps is how many steps of the ruler a caption needs.
const captionSteps = 4

// caption labels a whole turn that is not the first. It stands in the ruler, as the lanes have no room.
func (r Repeat) caption(start int) string {
	switch {
	case start <= r.From || start+r.Turn > r.To:
		return ""
	case r.Turn < captionSteps:
		return "again"
	}
	return fmt.Sprintf("the same %d moves again", r.Turn)
}

// underCaption reports a step whose number gives way to a caption.
func (r Repeat) underCaption(step int) bool {
	if step <= r.From || step >= r.To {
		return false
	}
	into := (step - r.From) % r.Turn
	return into > 0 && r.Turn-into < captionSteps && r.caption(step-into) != ""
}
