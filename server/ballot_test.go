package server

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"

	"strongadversary/internal/ballot"
	"strongadversary/internal/lecture"
	"strongadversary/internal/simtest"
	"strongadversary/internal/view"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// ballotAt returns what a class is offered at the end of s, or nil if the game has ended.
func ballotAt(t *testing.T, o *oracle.Oracle, s scenario.Scenario) *ballot.Ballot {
	g, err := Open(s.Query(), Memory{}, o)
	if err != nil {
		t.Fatal(err)
	}
	if g.facts().Finished() {
		return nil
	}
	g.presented, g.lens.Voting = true, view.VoteOnce
	if g.weighsBallot() {
		g.ballotQuestion().work(t.Context(), func(update func(*view.Advice)) { update(&g.advice) })
	}
	if err := g.advice.Ballot.Err; err != nil {
		t.Fatalf("%s: %v", s.Query(), err)
	}
	return g.ballot()
}

// after returns the games that an option leads to: two for a fair coin.
func after(s scenario.Scenario, o ballot.Option) (games []scenario.Scenario) {
	lines := [][]sim.Move{o.Moves}
	if o.Moves[0] == sim.Unflipped(o.Proc()) {
		coin := s.Run().StateAt(s.At).Options(o.Proc())
		lines = [][]sim.Move{{coin.At(0)}, {coin.At(1)}}
	}
	for _, moves := range lines {
		next := s
		next.Moves = slices.Concat(s.Moves, moves)
		next.At = len(next.Moves)
		games = append(games, next)
	}
	return games
}

// The most votes in docs/teaching.md come from here: every game that a class can play, with every fall of the coins.
func TestTheClassGameTakesFewVotes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := oracle.New(oracle.Limits{})
		type length struct{ mean, most, wins float64 }
		var measure func(s scenario.Scenario, perfect bool) length
		measure = func(s scenario.Scenario, perfect bool) (l length) {
			b := ballotAt(t, o, s)
			if b == nil {
				return length{wins: float64(s.Run().StateAt(s.At).TopRound() / s.Target)}
			}
			options := slices.DeleteFunc(slices.Clone(b.Options), func(o ballot.Option) bool { return perfect && o.Odds.Cmp(b.Best().Odds) < 0 })
			if !b.Real {
				options = []ballot.Option{b.Best()}
			}
			for _, option := range options {
				games := after(s, option)
				for _, next := range games {
					rest, share := measure(next, perfect), float64(len(options)*len(games))
					l = length{l.mean + rest.mean/share, max(l.most, rest.most), l.wins + rest.wins/share}
				}
			}
			if b.Real {
				l.mean, l.most = l.mean+1, l.most+1
			}
			return l
		}
		start := simtest.Parse(t, lecture.ClassGame)
		random, perfect := measure(start, false), measure(start, true)
		t.Logf("voting at random: %+v; voting perfectly: %+v", random, perfect)
		if random.most > 9 || max(random.mean, perfect.mean) > 6 {
			t.Error("at 20 seconds a vote, a game does not fit in three minutes")
		}
		if perfect.wins < 0.7499 {
			t.Error("the ballots deny a class the perfect odds of 3/4")
		}
	})
}

func TestEveryBallotHasAPerfectOption(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, rng := oracle.New(oracle.Limits{}), rand.New(rand.NewPCG(1, 2))
		for _, link := range []string{"in=011&target=4", "in=01&reg=atomic", "in=01&reg=linearizable&target=5", "in=01&reg=strong&target=4", "in=01&invoke=manual&target=4"} {
			for s := simtest.Parse(t, link); ; {
				b := ballotAt(t, o, s)
				if b == nil {
					break
				}
				here, err := o.Odds(t.Context(), s.Run().StateAt(s.At), s.Target)
				if err != nil || b.Best().Odds.Cmp(here.Value) != 0 {
					t.Fatalf("%s: the best option has odds %v, and the position %v (%v)", s.Query(), b.Best().Odds, here.Value, err)
				}
				loses := slices.ContainsFunc(b.Options, func(o ballot.Option) bool { return o.Odds.Cmp(here.Value) < 0 })
				if b.Real && !loses || !b.Real && loses && here.Value.Cmp(big.NewRat(1, 1)) < 0 && len(s.Run().StateAt(s.At).Legal()) > 3 {
					t.Errorf("%s: a vote is held: %v; an option loses: %v", s.Query(), b.Real, loses)
				}
				games := after(s, b.Options[rng.IntN(len(b.Options))])
				s = games[rng.IntN(len(games))]
			}
		}
	})
}
