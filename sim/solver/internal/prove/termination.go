package prove

import (
	"math/big"
	"slices"

	"strongadversary/sim/solver/internal/mdp"
)

// judgeTermination learns what it can of termination from the part of m explored
// so far. No value is written twice, so an endless run is one whose highest
// round rises for ever.
func (p *prover) judgeTermination(m *model, graph *mdp.Graph) error {
	if p.figureKnown() {
		return nil
	}
	if !m.complete() || !m.game.Covers() {
		return p.seekStall(m, graph)
	}
	endless, err := graph.Endless(p.ctx)
	if err != nil {
		return err
	}
	if !slices.Contains(endless, true) {
		p.Terminates = true
		return p.expectRounds(m, graph)
	}
	if err := p.seekStall(m, graph); err != nil || !p.Stalls || p.Forever != nil {
		return err
	}
	forever, err := graph.Forever(p.ctx, endless)
	if err == nil && forever.Exact {
		p.Forever = forever.AtMost
	}
	return err
}

func (p *prover) expectRounds(m *model, graph *mdp.Graph) error {
	rises, err := graph.Rises(p.ctx)
	if err != nil {
		return err
	}
	rounds := new(big.Rat).Add(rises.AtMost, big.NewRat(int64(m.top), 1))
	if p.Rounds == nil || rounds.Cmp(p.Rounds) <= 0 {
		p.Rounds, p.RoundsExact = rounds, rises.Exact
	}
	return nil
}

// seekStall looks for a real way to go on for ever.
func (p *prover) seekStall(m *model, graph *mdp.Graph) error {
	sustained, err := graph.Sustained(p.ctx)
	if err != nil || !slices.Contains(sustained, true) {
		return err
	}
	if !p.Stalls {
		if run, found := m.walk(p.ctx, graph, p.start, sustained); found {
			p.Stall, p.Loop = (&strategy{region{m.index, sustained}}).loop(p.ctx, run)
			p.Stalls = true
		}
	}
	if p.Stalls && sustained[0] {
		p.Forever = big.NewRat(1, 1)
	}
	return p.ctx.Err()
}
