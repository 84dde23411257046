package solver

import (
	"cmp"
	"math/big"

	"strongadversary/sim"
)

// Odds are the chances that a write of round Target is invoked, for the best
// adversary who sees all past flips of fair coins and no future ones.
type Odds struct {
	Target int
	Value  *big.Rat
	// Moves has the odds after each legal move but crashes. A flip is there
	// twice, once for each outcome.
	Moves map[sim.Move]*big.Rat
	// Best is a move that keeps Value, with [sim.Unflipped] for a flip. It is
	// meaningless when the run is over.
	Best sim.Move
}

// Of returns the odds after m, or nil if they are not known. For
// [sim.Unflipped] that is the mean of both outcomes.
func (o Odds) Of(m sim.Move) *big.Rat {
	if m != sim.Unflipped(m.Proc) {
		return o.Moves[m]
	}
	zero, one := o.Moves[sim.Flipped(m.Proc, sim.Zero)], o.Moves[sim.Flipped(m.Proc, sim.One)]
	if zero == nil || one == nil {
		return nil
	}
	sum := new(big.Rat).Add(zero, one)
	return sum.Mul(sum, big.NewRat(1, 2))
}

// choose sets Best and Value, given the moves from s and the states after them.
// A move uses up a step of a finite game, so any optimal one makes progress.
func (o *Odds) choose(s sim.State, moves []sim.Move, after []sim.State) {
	bestMerit := 0
	for i, m := range moves {
		if m.Kind == sim.Flip {
			m = sim.Unflipped(m.Proc)
		}
		value, merit := o.Of(m), o.merit(s, m, after[i])
		if i == 0 || cmp.Or(value.Cmp(o.Value), cmp.Compare(merit, bestMerit)) > 0 {
			o.Best, o.Value, bestMerit = m, value, merit
		}
	}
}

// merit ranks equally good moves as a person would: win at once, let nobody
// decide, look at a coin, keep the processes level, and read the newest value.
func (o *Odds) merit(s sim.State, m sim.Move, after sim.State) int {
	p := s.Process(m.Proc)
	merit := 0
	for _, good := range []bool{
		after.TopRound() >= o.Target,
		after.Process(m.Proc).Status == sim.Running,
		m.Kind == sim.Flip,
		p.Value.Round < s.TopRound(),
		m == s.Options(m.Proc).Default(),
	} {
		merit <<= 1
		if good {
			merit++
		}
	}
	return merit
}
