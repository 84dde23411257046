package mdp

import (
	"math/big"
	"slices"
)

// verify checks a valuation, however it was found.
//
// It bounds what any adversary gets if no value is negative, a state that is won
// has 1, and no action offers more than its state has.
//
// The bound is attained if, until the value is 0, the real game can be kept to
// actions that offer just what their state has. Then what has been paid plus the
// value at hand stays the same on average. If rises pay, the play ends with
// probability 1, so all of the value gets paid. Otherwise the value left is at
// most 1 in endless plays and 0 in the others, so those are at least that likely.
func (v *valuer) verify(order []State, x *valuation) (bounds, attained bool) {
	certainty := big.NewRat(1, 1)
	if slices.ContainsFunc(x.values, func(r *big.Rat) bool { return r.Sign() < 0 || v.endless != nil && r.Cmp(certainty) > 0 }) {
		return false, false
	}
	isOne := make([]bool, len(x.values))
	for c, r := range x.values {
		isOne[c] = r.Cmp(certainty) == 0
	}
	compared := map[transition]int{}
	best := make([]bool, len(v.actions))
	for _, s := range order {
		if v.won(s) && !isOne[x.class[s]] || !v.proceed(16) {
			return false, false
		}
		from, to := span(v.ends, s)
		for i := from; i < to; i++ {
			t := v.transition(x, v.actions[i])
			sign, known := 0, !t.pays && t.to == [2]int32{t.from, t.from} // as most are
			if !known {
				sign, known = compared[t]
			}
			if !known {
				sign = t.equation().evaluate(x.values).Cmp(x.of(s))
				compared[t] = sign
			}
			if sign > 0 {
				return false, false
			}
			best[i] = sign == 0
		}
	}
	return true, v.sustained(func(a int32) bool { return best[a] }, func(s State) bool { return x.of(s).Sign() == 0 })[0]
}
