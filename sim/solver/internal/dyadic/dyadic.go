// Package dyadic does exact arithmetic on the odds of fair coins: fractions
// whose denominator is a power of two, of any size.
//
// Millions of positions share a few hundred different odds, so each fraction is
// kept once and named by a small ID.
package dyadic

import (
	"math/big"
	"sync"
	"sync/atomic"

	"strongadversary/sim/solver/internal/budget"
)

// ID names a fraction in a [Pool].
type ID uint32

// The fractions that every pool starts with.
const (
	Zero ID = iota
	One
)

// Pool holds fractions from 0 to 1. It is safe for concurrent use.
type Pool struct {
	memory *budget.Memory
	// A big.Float is an integer times a power of two, so given enough precision
	// it is exact. Unlike a big.Rat, it compares without multiplying.
	values atomic.Pointer[[]*big.Float] // only appended to, under mu

	mu    sync.Mutex
	means map[[2]ID]ID
	near  map[sketch]ID
}

// sketch is the leading bits of a fraction, by which an equal one is found.
type sketch struct {
	mantissa float64
	exponent int
}

// NewPool returns a pool that charges what it allocates to memory.
func NewPool(memory *budget.Memory) *Pool {
	p := &Pool{memory: memory, means: map[[2]ID]ID{}, near: map[sketch]ID{}}
	p.values.Store(&[]*big.Float{Zero: big.NewFloat(0), One: big.NewFloat(1)})
	return p
}

func (p *Pool) value(id ID) *big.Float { return (*p.values.Load())[id] }

// Rat returns a fraction as a new big.Rat.
func (p *Pool) Rat(id ID) *big.Rat {
	r, _ := p.value(id).Rat(nil)
	return r
}

// Max returns the larger of two fractions.
func (p *Pool) Max(a, b ID) ID {
	if a == b || b == Zero || a != Zero && p.value(a).Cmp(p.value(b)) >= 0 {
		return a
	}
	return b
}

// Mean returns (a+b)/2.
func (p *Pool) Mean(a, b ID) (ID, error) {
	if a == b {
		return a, nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	pair := [2]ID{min(a, b), max(a, b)}
	if id, found := p.means[pair]; found {
		return id, nil
	}
	const entryBytes = 48
	if err := p.memory.Take(entryBytes); err != nil {
		return Zero, err
	}
	x, y := p.value(a), p.value(b)
	// The sum is below 2, and has no more binary places than its terms.
	sum := new(big.Float).SetPrec(1+max(places(x), places(y))).Add(x, y)
	id, err := p.intern(sum.SetMantExp(sum, -1))
	if err == nil {
		p.means[pair] = id
	}
	return id, err
}

// places bounds the number of binary digits of x after the point.
func places(x *big.Float) uint { return uint(int(x.MinPrec())-x.MantExp(nil)) + 1 }

func (p *Pool) intern(x *big.Float) (ID, error) {
	var mantissa big.Float
	key := sketch{exponent: x.MantExp(&mantissa)}
	key.mantissa, _ = mantissa.Float64()
	if id, found := p.near[key]; found && p.value(id).Cmp(x) == 0 {
		return id, nil
	}
	const overheadBytes = 160
	if err := p.memory.Take(overheadBytes + int(x.Prec()/8)); err != nil {
		return Zero, err
	}
	values := append(*p.values.Load(), x)
	p.values.Store(&values)
	p.near[key] = ID(len(values) - 1)
	return p.near[key], nil
}
