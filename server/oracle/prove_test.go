package oracle

import (
	"context"
	"net/url"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

func TestProofsAreKeptAndLimited(t *testing.T) {
	o, s := New(Limits{MemoryBytes: 10 << 20}), simtest.State(t, "in=01")
	if first, again := o.Prove(t.Context(), s, nil), o.Prove(t.Context(), s, nil); first.ExpectedRounds == nil || first.ExpectedRounds != again.ExpectedRounds {
		t.Errorf("%+v, then %+v", first, again)
	}
	if r := o.Prove(t.Context(), simtest.State(t, "in=011"), nil); r.Safety != solver.Unknown || r.Reason != "memory" || r.CheckedRounds == 0 {
		t.Errorf("with too little memory: %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if r := New(Limits{}).Prove(ctx, simtest.State(t, "in=01101"), func(int64) { cancel() }); r.Reason != "cancelled" {
		t.Errorf("left at the first progress: %+v", r)
	}
}

func TestThePerfectBotStaysInAStall(t *testing.T) {
	// lasts reports whether a bot that looks one round ahead is still playing after many moves.
	lasts := func(s sim.State, solve func(context.Context, sim.State, int) (solver.Odds, error), seed int) bool {
		rng := simtest.Rand(seed)
		for range 150 {
			odds, err := solve(t.Context(), s, s.TopRound()+1)
			if err != nil || s.Over() {
				return false
			}
			m := odds.Best
			if m.Kind == sim.Flip {
				m = sim.Flipped(m.Proc, sim.Pref(rng.IntN(2)))
			}
			s, _, _ = s.Apply(m)
		}
		return true
	}
	o, oddsAloneFail := New(Limits{}), false
	for _, example := range rule.Examples() {
		if !slices.Contains([]string{"nocoin", "zero", "leapfrog", "shortcut"}, example.Name) {
			continue
		}
		s := simtest.State(t, "in=01&rule="+url.QueryEscape(example.Rule.String()))
		for _, m := range o.Prove(t.Context(), s, nil).Stall.Moves {
			s, _, _ = s.Apply(m)
		}
		for seed := range 3 {
			if !lasts(s, o.Perfect, seed) {
				t.Errorf("%s, seed %d: the run ended", example.Name, seed)
			}
			oddsAloneFail = oddsAloneFail || !lasts(s, o.Nearest, seed)
		}
	}
	if !oddsAloneFail {
		t.Error("the odds alone kept every stall going, so these cases show nothing")
	}
}
