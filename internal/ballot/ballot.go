// Package ballot draws up what a class may choose from at a position, and tells
// whether the choice matters.
package ballot

import (
	"math/big"
	"slices"

	"strongadversary/internal/outcome"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// Kind is how far an option takes its process.
type Kind uint8

// The kinds.
const (
	Pass Kind = iota // to the end of its pass
	Hold             // through its write, and into a read that stays open
	Step             // one move, such as a flip
)

// Option is one thing to vote for. Only a Pass has a Verdict, and a Step has no After.
type Option struct {
	outcome.Outcome
	Kind Kind
	Odds *big.Rat // after it, or nil
}

// Ballot is the options at one position.
type Ballot struct {
	Options []Option
	Target  int  // the round that the odds are for
	Real    bool // the options differ in what they are worth, or may
	Settled bool // it is not Real, since the rest of the game is only to be played out
}

// Candidates returns every pass, flip and hold, by process.
func Candidates(s sim.State, chooseFlip bool) (options []Option) {
	for p := range s.N() {
		switch next := s.Options(p); {
		case next.Len() == 0:
		case next.Kind() != sim.Flip:
			for _, o := range outcome.Of(s, p) {
				options = append(options, Option{Outcome: o})
			}
			if o, possible := hold(s, p); possible {
				options = append(options, o)
			}
		case chooseFlip:
			options = append(options, Single(next.At(0)), Single(next.At(1)))
		default:
			options = append(options, Single(sim.Unflipped(p)))
		}
	}
	return options
}

// Single returns the option of one move.
func Single(m sim.Move) Option {
	return Option{Outcome: outcome.Outcome{Moves: []sim.Move{m}}, Kind: Step}
}

// hold finishes p's write, and stops where p waits for another's register.
func hold(s sim.State, p sim.Proc) (Option, bool) {
	if s.Process(p).Next != sim.Write || s.N() == 1 {
		return Option{}, false
	}
	o := Option{Outcome: outcome.Outcome{After: s}, Kind: Hold}
	for {
		process, next := o.After.Process(p), o.After.Options(p)
		if process.Next == sim.Read && process.Reading() != p && next.Kind() != sim.Invoke {
			return o, true
		}
		o.Moves = append(o.Moves, next.Default())
		o.After, _, _ = o.After.Apply(next.Default())
	}
}

// Plain is the ballot without a solver, on which any choice may matter.
func Plain(candidates []Option) Ballot { return Ballot{Options: candidates, Real: len(candidates) > 1} }

// Weigh gives each candidate its odds, by those here and a way to solve later
// positions. The ballot has the passes and flips. Finer options join them only
// where those all give something away, so that a class can always play perfectly.
func Weigh(candidates []Option, here solver.Odds, solve func(sim.State) (solver.Odds, error)) (Ballot, error) {
	all := slices.Clone(candidates)
	for i, o := range all {
		if o.Kind == Step {
			all[i].Odds = here.Of(o.Moves[0])
			continue
		}
		after, err := solve(o.After)
		if err != nil {
			return Ballot{}, err
		}
		all[i].Odds = after.Value
	}
	keepsOdds := func(o Option) bool { return o.Odds.Cmp(here.Value) >= 0 }
	options := slices.DeleteFunc(slices.Clone(all), func(o Option) bool { return o.Kind == Hold })
	if !slices.ContainsFunc(options, keepsOdds) {
		options = all
	}
	if !slices.ContainsFunc(options, keepsOdds) {
		best := Single(here.Best)
		best.Odds = here.Value
		options = append(options, best)
		slices.SortStableFunc(options, func(a, b Option) int { return int(a.Proc()) - int(b.Proc()) })
	}
	differ := slices.ContainsFunc(options, func(o Option) bool { return o.Odds.Cmp(options[0].Odds) != 0 })
	return Ballot{Options: options, Target: here.Target, Real: differ}, nil
}

// Best returns the first option with the highest odds, or else the first.
func (b Ballot) Best() Option {
	return slices.MaxFunc(b.Options, func(x, y Option) int {
		if x.Odds == nil || y.Odds == nil {
			return 0
		}
		return x.Odds.Cmp(y.Odds)
	})
}
