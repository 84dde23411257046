package dyadic

import (
	"math/big"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/solver/internal/budget"
)

func TestPoolAgreesWithRationals(t *testing.T) {
	rng, pool := simtest.Rand(0), NewPool(budget.NewMemory(1<<30))
	for _, floor := range []ID{Zero, One} { // fractions crowd towards it, and differ only in late bits
		ids := []ID{Zero, One}
		for range 2000 {
			a, b := ids[len(ids)-1], ids[max(0, len(ids)-2-rng.IntN(4))]
			if rng.IntN(3) == 0 {
				b = floor
			}
			x, y := pool.Rat(a), pool.Rat(b)
			if larger := pool.Rat(pool.Max(a, b)); larger.Cmp(x) < 0 || larger.Cmp(y) < 0 {
				t.Fatalf("Max(%v, %v) = %v", x, y, larger)
			}
			want := new(big.Rat).Add(x, y)
			mean, err := pool.Mean(a, b)
			if err != nil || pool.Rat(mean).Cmp(want.Mul(want, big.NewRat(1, 2))) != 0 {
				t.Fatalf("Mean(%v, %v) = %v, %v", x, y, pool.Rat(mean), err)
			}
			ids = append(ids, mean)
		}
	}
}
