package lab

import (
	"cmp"
	"math"
	"slices"

	"strongadversary/sim"
)

// game is the outcome of one game of an [Experiment].
type game struct {
	number int
	round  int // the highest of any write invoked, up to the target
	length int // in moves
	moves  []sim.Move
}

// outlasts is a total order, so that the longest game does not depend on the order of play.
func (g game) outlasts(other game) bool {
	return cmp.Or(cmp.Compare(g.round, other.round), cmp.Compare(g.length, other.length), cmp.Compare(other.number, g.number)) > 0
}

// Tally sums up some games by their last round: the highest of any write
// invoked. The games whose last round is the target are the adversary's wins.
type Tally struct {
	Games   int
	byRound []int
	longest game
}

func (t *Tally) count(round, games int) {
	for len(t.byRound) <= round {
		t.byRound = append(t.byRound, 0)
	}
	t.byRound[round] += games
	t.Games += games
}

// Plus returns the tally of both sets of games, and changes neither.
func (t Tally) Plus(other Tally) Tally {
	t.byRound = slices.Clone(t.byRound)
	for round, games := range other.byRound {
		t.count(round, games)
	}
	if other.longest.outlasts(t.longest) {
		t.longest = other.longest
	}
	return t
}

// Furthest returns the last round of the longest game.
func (t Tally) Furthest() int { return t.longest.round }

// Share is a part of the games, with a 95% confidence interval for its probability.
type Share struct {
	Games           int
	Rate, Low, High float64
}

// Share returns the games that ended in a round. The interval is Wilson's,
// which unlike the normal one stays honest for counts near none and all.
func (t Tally) Share(round int) Share {
	if t.Games == 0 {
		return Share{High: 1}
	}
	games := 0
	if round < len(t.byRound) {
		games = t.byRound[round]
	}
	const z = 1.959964
	k, n := float64(games), float64(t.Games)
	centre, margin := k+z*z/2, z*math.Sqrt(k*(n-k)/n+z*z/4)
	// Rounding hides the last bits, in which processors differ.
	of := func(part, whole float64) float64 { return math.Abs(math.Round(1e7*part/whole) / 1e7) }
	return Share{games, of(k, n), of(centre-margin, n+z*z), of(centre+margin, n+z*z)}
}
