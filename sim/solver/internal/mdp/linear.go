package mdp

import "math/big"

// maxTerms bounds the terms that solving may create, and with them its memory.
const maxTerms = 1 << 17

// equation says that an unknown is constant plus a weighted sum of unknowns.
type equation struct {
	constant big.Rat
	terms    map[int32]*big.Rat
}

func (e *equation) addTerm(unknown int32, weight *big.Rat) {
	if old := e.terms[unknown]; old != nil {
		weight.Add(weight, old)
	}
	e.terms[unknown] = weight
}

func (e *equation) evaluate(values []*big.Rat) *big.Rat {
	sum := new(big.Rat).Set(&e.constant)
	for unknown, weight := range e.terms {
		sum.Add(sum, new(big.Rat).Mul(weight, values[unknown]))
	}
	return sum
}

// substitute replaces an unknown in e by what its own equation says.
func (e *equation) substitute(unknown int32, by *equation) {
	factor := e.terms[unknown]
	delete(e.terms, unknown)
	e.constant.Add(&e.constant, new(big.Rat).Mul(factor, &by.constant))
	for other, weight := range by.terms {
		e.addTerm(other, new(big.Rat).Mul(factor, weight))
	}
}

// isolate removes from e its own unknown, and reports whether e determines it.
func (e *equation) isolate(unknown int32) bool {
	weight := e.terms[unknown]
	if weight == nil {
		return true
	}
	rest := new(big.Rat).Sub(big.NewRat(1, 1), weight)
	if rest.Sign() == 0 {
		return false
	}
	delete(e.terms, unknown)
	e.constant.Quo(&e.constant, rest)
	for _, w := range e.terms {
		w.Quo(w, rest)
	}
	return true
}

// lowest returns the first unknown in e that comes before limit, or else limit.
func (e *equation) lowest(limit int32) int32 {
	for unknown := range e.terms {
		limit = min(limit, unknown)
	}
	return limit
}

// solve returns the unknowns by Gaussian elimination, given an equation for
// each. It returns nil if they are not determined, or too entangled.
func (an *analysis) solve(equations []*equation) []*big.Rat {
	terms := 0
	for i, e := range equations {
		own := int32(i)
		for earlier := e.lowest(own); earlier < own; earlier = e.lowest(own) {
			e.substitute(earlier, equations[earlier])
			if !an.proceed(64 * (1 + len(e.terms))) {
				return nil
			}
		}
		if terms += len(e.terms); terms > maxTerms || !e.isolate(own) {
			return nil
		}
	}
	values := make([]*big.Rat, len(equations))
	for i := len(values) - 1; i >= 0; i-- {
		values[i] = equations[i].evaluate(values)
	}
	return values
}
