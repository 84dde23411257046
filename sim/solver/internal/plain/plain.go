// Package plain searches the game over package sim with no reduction at all.
// It is slow and evidently right: tests and benchmarks hold the solver to it.
package plain

import (
	"math/big"
	"slices"

	"strongadversary/sim"
)

// Odds is a memoised backward induction for one game and target.
type Odds struct {
	target int
	limit  int
	memo   map[string]*big.Rat
}

// NewOdds returns an empty search for the odds of reaching target, which gives
// up after limit positions.
func NewOdds(target, limit int) *Odds { return &Odds{target, limit, map[string]*big.Rat{}} }

// States returns how many positions have been solved.
func (o *Odds) States() int { return len(o.memo) }

var zero, half, one = new(big.Rat), big.NewRat(1, 2), big.NewRat(1, 1)

// Value returns the best adversary's odds from s, or nil past the limit. Do not
// change the result.
func (o *Odds) Value(s sim.State) *big.Rat {
	if s.TopRound() >= o.target {
		return one
	}
	key := s.Key()
	if v, found := o.memo[key]; found {
		return v
	}
	if len(o.memo) >= o.limit {
		return nil
	}
	best := zero
	var tails *big.Rat
	for _, m := range Moves(s) {
		v := o.Value(After(s, m))
		switch {
		case v == nil:
			return nil
		case m == sim.Flipped(m.Proc, sim.Zero):
			tails = v
			continue
		case m == sim.Flipped(m.Proc, sim.One):
			v = new(big.Rat).Add(v, tails)
			v.Mul(v, half)
		}
		if v.Cmp(best) > 0 {
			best = v
		}
	}
	o.memo[key] = best
	return best
}

// Shortest returns the length of a shortest run from s that breaks a
// property and invokes no write past the given round, or -1. It gives up after
// limit positions.
func Shortest(s sim.State, rounds, limit int) (length int, complete bool) {
	seen := map[string]bool{}
	for level := []sim.State{s}; len(level) > 0; length++ {
		if slices.ContainsFunc(level, func(s sim.State) bool { return Broken(s) != "" }) {
			return length, true
		}
		var next []sim.State
		for _, s := range level {
			if len(seen) > limit {
				return -1, false
			}
			for _, m := range Moves(s) {
				t := After(s, m)
				if key := t.Key(); !seen[key] && !Exceeds(s, m, rounds) {
					seen[key] = true
					next = append(next, t)
				}
			}
		}
		level = next
	}
	return -1, true
}

// Exceeds reports whether the legal move m invokes a write past the given round.
func Exceeds(s sim.State, m sim.Move, rounds int) bool {
	_, events, _ := s.Apply(m)
	return slices.ContainsFunc(events, func(e sim.Event) bool {
		return e.Kind == sim.Invoked && e.Action == sim.Write && e.Value.Round > rounds
	})
}

// Broken names the property that s breaks, if any. As a reference, it does not
// share the definition that the searches use.
func Broken(s sim.State) string {
	var decided [2]bool
	for id := range s.N() {
		if p := s.Process(id); p.Status == sim.Halted {
			if !slices.Contains(s.Config().Proposals, p.Value.Pref) {
				return "validity"
			}
			decided[p.Value.Pref] = true
		}
	}
	if decided[0] && decided[1] {
		return "agreement"
	}
	for id := range s.N() {
		if s.Process(id).Status == sim.Stuck {
			return "progress"
		}
	}
	return ""
}

// Moves returns the legal moves but crashes, which only take choices away.
func Moves(s sim.State) []sim.Move {
	return slices.DeleteFunc(s.Legal(), func(m sim.Move) bool { return m.Kind == sim.Crash })
}

// After returns the position after a legal move.
func After(s sim.State, m sim.Move) sim.State {
	next, _, err := s.Apply(m)
	if err != nil {
		panic(err)
	}
	return next
}
