package mdp

import (
	"maps"
	"math/big"
	"slices"
)

// tolerance is how close two estimates must be to pass for the same number.
const tolerance = one >> 32

// valuation gives each state an exact value. Few are distinct, so states are
// sorted into classes that share one. Class 0 has the value 0.
type valuation struct {
	class  []int32 // by state
	values []*big.Rat
}

func (x *valuation) of(s State) *big.Rat { return x.values[x.class[s]] }

// classify puts states with nearly the same estimate in one class, and returns the number of classes.
func classify(order []State, estimates []fixed) (x *valuation, classes int32) {
	classOf := map[fixed]int32{0: 0}
	for _, s := range order {
		classOf[estimates[s]] = 0
	}
	last, previous := int32(0), fixed(0)
	for _, e := range slices.Sorted(maps.Keys(classOf)) {
		if e-previous > tolerance {
			last++
		}
		classOf[e], previous = last, e
	}
	x = &valuation{class: make([]int32, len(estimates))}
	for _, s := range order {
		x.class[s] = classOf[estimates[s]]
	}
	return x, last + 1
}

// guess turns estimates into what should be the exact values, or returns nil. A
// best action that leaves a class gives one linear equation for its value.
func (v *valuer) guess(order []State, estimates []fixed) *valuation {
	x, classes := classify(order, estimates)
	equations := make([]*equation, classes)
	equations[0] = new(equation)
	for _, s := range order {
		c := x.class[s]
		if equations[c] == nil && v.won(s) {
			equations[c] = new(equation)
			equations[c].constant.SetInt64(1)
		}
		for _, a := range v.Actions(s) {
			if equations[c] == nil && v.offer(a, estimates) == estimates[s] {
				if t := v.transition(x, a); t.pays || t.to != [2]int32{c, c} {
					equations[c] = t.equation()
				}
			}
		}
	}
	if slices.Contains(equations, nil) {
		return nil
	}
	if x.values = v.solve(equations); x.values == nil {
		return nil
	}
	return x
}

// transition is an action as far as classes tell.
type transition struct {
	from int32
	to   [2]int32
	pays bool
}

func (v *valuer) transition(x *valuation, a Action) transition {
	return transition{x.class[a.From], [2]int32{x.class[a.To[0]], x.class[a.To[1]]}, v.pays(a)}
}

func (t transition) equation() *equation {
	e := &equation{terms: map[int32]*big.Rat{}}
	if t.pays {
		e.constant.SetInt64(1)
	}
	for _, to := range t.to {
		e.addTerm(to, big.NewRat(1, 2))
	}
	return e
}
