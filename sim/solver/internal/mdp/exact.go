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

func (v *valuation) of(s State) *big.Rat { return v.values[v.class[s]] }

// guess turns estimates into what should be the exact values, or returns nil.
// States with nearly the same estimate form a class. A best action that leaves
// the class gives one linear equation for its value.
func (an *analysis) guess(order []State, estimates []fixed) *valuation {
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
	v := &valuation{class: make([]int32, an.Len())}
	for _, s := range order {
		v.class[s] = classOf[estimates[s]]
	}

	equations := make([]*equation, last+1)
	equations[0] = &equation{}
	for _, s := range order {
		for _, a := range an.Actions(s) {
			if c := v.class[s]; equations[c] == nil && offer(a, estimates) == estimates[s] {
				if t := v.transition(a); t.rises || t.to != [2]int32{c, c} {
					equations[c] = t.equation()
				}
			}
		}
	}
	if slices.Contains(equations, nil) {
		return nil
	}
	if v.values = an.solve(equations); v.values == nil {
		return nil
	}
	return v
}

// transition is an action as far as classes tell.
type transition struct {
	from  int32
	to    [2]int32
	rises bool
}

func (v *valuation) transition(a Action) transition {
	return transition{v.class[a.From], [2]int32{v.class[a.To[0]], v.class[a.To[1]]}, a.Rises}
}

func (t transition) equation() *equation {
	e := &equation{terms: map[int32]*big.Rat{}}
	if t.rises {
		e.constant.SetInt64(1)
	}
	for _, to := range t.to {
		e.addTerm(to, big.NewRat(1, 2))
	}
	return e
}

// verify reports whether v has the true values, however it was found.
//
// No adversary gets more if no value is negative and no action offers more than
// its state has. One gets as much if, from every state, actions that offer just
// that much lead to the value 0: by following them it gets there with
// probability 1, and collects the value on the way.
func (an *analysis) verify(order []State, v *valuation) bool {
	if slices.ContainsFunc(v.values, func(r *big.Rat) bool { return r.Sign() < 0 }) {
		return false
	}
	compared := map[transition]int{}
	best := make([]bool, len(an.actions))
	worthless := make([]bool, an.Len())
	for _, s := range order {
		worthless[s] = v.of(s).Sign() == 0
		from, to := span(an.ends, s)
		for i := from; i < to && an.proceed(4); i++ {
			t := v.transition(an.actions[i])
			sign, known := compared[t]
			if !known {
				sign = t.equation().evaluate(v.values).Cmp(v.of(s))
				compared[t] = sign
			}
			if sign > 0 {
				return false
			}
			best[i] = sign == 0
		}
	}
	distances := an.distances(worthless, func(a int32) bool { return best[a] })
	return an.err == nil && !slices.ContainsFunc(order, func(s State) bool { return distances[s] == Unreachable })
}
