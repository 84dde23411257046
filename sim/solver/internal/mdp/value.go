package mdp

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// ErrOverflow reports an expected value of more than a hundred thousand or so.
var ErrOverflow = errors.New("the expected number of rounds is too large to compute")

// Value is what the best adversary gets on average, in the real game.
type Value struct {
	AtMost *big.Rat
	Exact  bool // it gets just that
}

// Rises returns how often the highest round rises. No state may be [Graph.Endless].
func (g *Graph) Rises(ctx context.Context) (Value, error) {
	return (&valuer{analysis: analysis{Graph: g, ctx: ctx}}).value()
}

// Forever returns the chance of an endless play, given the result of [Graph.Endless].
func (g *Graph) Forever(ctx context.Context, endless []bool) (Value, error) {
	return (&valuer{analysis: analysis{Graph: g, ctx: ctx}, endless: endless}).value()
}

// valuer values a game in which each rise pays 1 or, if endless is not nil,
// only an endless play does.
type valuer struct {
	analysis
	endless []bool
}

func (v *valuer) pays(a Action) bool { return a.Rises && v.endless == nil }
func (v *valuer) won(s State) bool   { return v.endless != nil && v.endless[s] }

func (v *valuer) value() (Value, error) {
	order, ends := v.components()
	estimates := v.estimate(order, ends)
	if v.err != nil {
		return Value{}, v.err
	}
	if guess := v.guess(order, estimates); guess != nil {
		if bounds, attained := v.verify(order, guess); bounds {
			return Value{guess.of(0), attained}, v.err
		}
	}
	return Value{AtMost: roundedUp(estimates[0])}, v.err
}

// fixed is a number with 44 binary places.
type fixed int64

const (
	one      fixed = 1 << 44
	maxFixed fixed = 1 << 61
)

// estimate raises the states' values until no action offers more than its state
// has. It rounds up, so the results are upper bounds, and close ones.
func (v *valuer) estimate(order []State, ends []int32) []fixed {
	values := make([]fixed, v.Len())
	for _, s := range order {
		if v.won(s) {
			values[s] = one
		}
	}
	var actions []Action // of one component, side by side for the sake of the cache
	start := int32(0)
	for _, end := range ends {
		actions = actions[:0]
		for _, s := range order[start:end] {
			actions = append(actions, v.Actions(s)...)
		}
		for v.sweep(actions, values) {
		}
		start = end
	}
	return values
}

// sweep raises each state to what its actions offer, and reports whether that changed any.
func (v *valuer) sweep(actions []Action, values []fixed) (raised bool) {
	for part := range slices.Chunk(actions, 1<<12) {
		for _, a := range part {
			if offer := v.offer(a, values); offer > values[a.From] {
				if offer > maxFixed {
					v.err = ErrOverflow
				}
				values[a.From], raised = min(offer, maxFixed), true
			}
		}
		if !v.proceed(len(part)) {
			return false
		}
	}
	return raised
}

func (v *valuer) offer(a Action, values []fixed) fixed {
	mean := (values[a.To[0]] + values[a.To[1]] + 1) >> 1
	if v.pays(a) {
		return mean + one
	}
	return mean
}

// roundedUp returns the least multiple of 0.001 that is no less than v.
func roundedUp(v fixed) *big.Rat {
	whole, part := v/one, v%one
	return big.NewRat(int64(1000*whole+(1000*part+one-1)/one), 1000)
}
