package words

import (
	"math/big"
	"testing"
)

func TestRoundedOddsNeverLookExactOrCertain(t *testing.T) {
	tiny := big.NewRat(3, 1<<40)
	nearly := new(big.Rat).Sub(big.NewRat(1, 1), tiny)
	got := []string{Odds(big.NewRat(27, 64)), Odds(tiny), Percent(tiny), Percent(nearly), Percent(big.NewRat(1, 1)), Percent(big.NewRat(3, 4))}
	if want := "27/64, ≈ 2.73e-12, <1%, >99%, 100% and 75%"; List(got) != want {
		t.Errorf("got %s", List(got))
	}
}
