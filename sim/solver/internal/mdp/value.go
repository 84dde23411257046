package mdp

import (
	"context"
	"errors"
	"math/big"
)

// ErrOverflow reports an expected value of more than a hundred thousand or so.
var ErrOverflow = errors.New("the expected number of rounds is too large to compute")

// Value is what the best adversary gets on average.
type Value struct {
	AtMost *big.Rat
	Exact  bool // it gets just that
}

// Rises returns how often the highest round rises. No state may be [Graph.Endless].
func (g *Graph) Rises(ctx context.Context) (Value, error) {
	an := analysis{Graph: g, ctx: ctx}
	order, ends := an.components()
	estimates := an.estimate(order, ends)
	if an.err != nil {
		return Value{}, an.err
	}
	if exact := an.guess(order, estimates); exact != nil && an.verify(order, exact) {
		return Value{exact.of(0), true}, an.err
	}
	return Value{AtMost: roundedUp(estimates[0])}, an.err
}

// Chance returns the probability of reaching a state in goal.
func (g *Graph) Chance(ctx context.Context, goal []bool) (Value, error) {
	game, end := g.blank(), State(g.Len())
	for s := range end {
		if goal[s] {
			game.Add(Action{To: [2]State{end, end}, Rises: true})
			continue
		}
		for _, a := range g.Actions(s) {
			game.actions = append(game.actions, Action{From: s, To: a.To})
		}
		game.Add()
	}
	game.Add()
	return game.Rises(ctx)
}

// fixed is a number with 44 binary places.
type fixed int64

const (
	one      fixed = 1 << 44
	maxFixed fixed = 1 << 61
)

// estimate raises the states' values from 0 until no action offers more than
// its state has. It rounds up, so the results are upper bounds, and close ones.
func (an *analysis) estimate(order []State, ends []int32) []fixed {
	values := make([]fixed, an.Len())
	start := int32(0)
	for _, end := range ends {
		for raised := true; raised && an.err == nil; {
			raised = an.sweep(order[start:end], values)
		}
		start = end
	}
	return values
}

func (an *analysis) sweep(states []State, values []fixed) (raised bool) {
	for _, s := range states {
		best := values[s]
		for _, a := range an.Actions(s) {
			best = max(best, offer(a, values))
		}
		if best > maxFixed {
			an.err = ErrOverflow
		}
		if !an.proceed(1) {
			return false
		}
		if best > values[s] {
			values[s], raised = best, true
		}
	}
	return raised
}

func offer(a Action, values []fixed) fixed {
	mean := (values[a.To[0]] + values[a.To[1]] + 1) >> 1
	if a.Rises {
		return mean + one
	}
	return mean
}

// roundedUp returns the least multiple of 0.001 that is no less than v.
func roundedUp(v fixed) *big.Rat {
	whole, part := v/one, v%one
	return big.NewRat(int64(1000*whole+(1000*part+one-1)/one), 1000)
}
