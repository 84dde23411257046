package prove

import (
	"math/big"
	"slices"

	"strongadversary/sim/solver/internal/mdp"
)

// judgeTermination learns what it can of termination from the part of m explored
// so far. No value is written twice, so an endless run is one whose highest
// round rises for ever.
func (p *prover) judgeTermination(m *model, all, certain *mdp.Graph) error {
	if p.figureKnown() {
		return nil
	}
	if !m.complete() || !m.game.Covers() {
		return p.seekStall(m, certain, big.NewRat(1, 1))
	}
	endless, err := all.Endless(p.ctx)
	if err != nil {
		return err
	}
	if !slices.Contains(endless, true) {
		p.Terminates = true
		return p.expectRounds(m, all, certain)
	}
	most, err := all.Chance(p.ctx, endless)
	if err != nil {
		return err
	}
	return p.seekStall(m, certain, most.AtMost)
}

// expectRounds bounds the expected highest round, and tells whether a real
// adversary meets the bound.
func (p *prover) expectRounds(m *model, all, certain *mdp.Graph) error {
	most, err := all.Rises(p.ctx)
	if err != nil {
		return err
	}
	rounds := new(big.Rat).Add(most.AtMost, big.NewRat(int64(m.top), 1))
	if p.Rounds == nil || rounds.Cmp(p.Rounds) < 0 {
		p.Rounds = rounds
	}
	least := most
	if certain != all {
		if least, err = certain.Rises(p.ctx); err != nil {
			return err
		}
	}
	p.RoundsExact = least.Exact && least.AtMost.Cmp(most.AtMost) == 0
	return nil
}

// seekStall looks for a real way to go on for ever. The best chance of that is
// known if it can be had as often as the given bound allows.
func (p *prover) seekStall(m *model, certain *mdp.Graph, bound *big.Rat) error {
	endless, err := certain.Endless(p.ctx)
	if err != nil || !slices.Contains(endless, true) {
		return err
	}
	if p.Loop == nil {
		if run, found := m.walk(p.ctx, certain, p.start, endless); found {
			p.Stall, p.Loop, _ = (&strategy{region{m.index, endless}}).loop(run)
		}
	}
	if p.Loop == nil {
		return p.ctx.Err()
	}
	least, err := certain.Chance(p.ctx, endless)
	if err == nil && least.Exact && least.AtMost.Cmp(bound) == 0 {
		p.Forever = bound
	}
	return err
}
