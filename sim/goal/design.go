package goal

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// design asks for a rule that is proved safe and terminating, whatever is proposed.
type design struct {
	coinless bool
	faster   bool // than the paper's, in expected rounds against the worst adversary
}

// proofs is what the prover says of a rule over all proposals.
type proofs struct {
	broken string   // the first property that fails
	stall  *sim.Run // if that is termination: an endless run, through one turn of its loop
	loopAt int      // where that turn begins
	rounds *big.Rat // if none does: the most rounds to expect, or a bound on them
	exact  bool
}

// prove stops at the first violation of safety. It fails if a verdict that matters is unknown.
func prove(ctx context.Context, c sim.Config, e Experts) (p proofs, err error) {
	if e.Prove == nil {
		return p, errors.New("there is no prover to judge the rule")
	}
	n := len(c.Proposals)
	count := 1 << n
	if !(*rule.Rule)(c.ActiveRule()).Facts().Literals { // then a game and its mirror image are the same
		count /= 2
	}
	p.rounds, c.Manual = new(big.Rat), false
	bounded := true
	for i := range count {
		c.Proposals = make([]sim.Pref, n)
		for q := range n {
			c.Proposals[q] = sim.Pref(i >> (n - 1 - q) & 1)
		}
		start, _, _ := sim.New(c) // as valid as before
		switch r := e.Prove(ctx, start); {
		case r.Safety == solver.Violated:
			return proofs{broken: r.Property}, nil
		case r.Safety == solver.Unknown || r.Termination == solver.Unknown:
			return proofs{}, fmt.Errorf("the prover cannot judge the rule (%s)", r.Reason)
		case r.Termination == solver.Violated:
			p.broken, p.loopAt = "termination", len(r.Stall.Moves)
			p.stall, _ = sim.NewRun(c, slices.Concat(r.Stall.Moves, r.Stall.Loop)...) // the prover's runs are real
		case r.ExpectedRounds != nil && r.ExpectedRounds.Cmp(p.rounds) >= 0:
			p.rounds, p.exact = r.ExpectedRounds, true
		case r.ExpectedRoundsAtMost != nil && r.ExpectedRoundsAtMost.Cmp(p.rounds) > 0:
			p.rounds, p.exact = r.ExpectedRoundsAtMost, false
		case r.ExpectedRounds == nil && r.ExpectedRoundsAtMost == nil:
			bounded = false
		}
	}
	if !bounded {
		p.rounds, p.exact = nil, false
	}
	return p, nil
}

// shortfall returns the first thing that the rule of c lacks, or "".
func (d *design) shortfall(ctx context.Context, c sim.Config, e Experts) (string, error) {
	if d.coinless && (*rule.Rule)(c.ActiveRule()).Facts().Flips {
		return "coin", nil
	}
	own, err := prove(ctx, c, e)
	if err != nil || own.broken != "" || !d.faster {
		return own.broken, err
	}
	c.Algo, c.Rule = sim.Paper, nil
	paper, err := prove(ctx, c, e)
	switch {
	case err != nil:
		return "", err
	case paper.exact && own.rounds != nil && own.rounds.Cmp(paper.rounds) < 0:
		return "", nil
	case paper.exact && own.exact:
		return "rounds", nil
	}
	return "", errors.New("the prover has only a bound on the expected rounds, which does not settle the comparison")
}

func (d *design) judge(ctx context.Context, c sim.Config, e Experts) (a Assessment, err error) {
	if a.Shortfall, err = d.shortfall(ctx, c, e); err != nil {
		return Assessment{}, err
	}
	switch a.Met = a.Shortfall == ""; {
	case a.Met:
		a.Reach = Reachable
	case d.coinless && len(c.Proposals) > 1: // no search can show this: it is Loui and Abu-Amara's theorem
		a.Reach, a.LastReachable = Unreachable, -1
	case !d.faster && c.Registers != sim.Safe: // the paper's rule will do
		a.Reach = Reachable
	}
	return a, nil
}

// endlessLines returns the lines by which an endless run enters new rounds, if termination is all that the rule lacks.
func (d *design) endlessLines(ctx context.Context, c sim.Config, e Experts) (found []Obstacle, err error) {
	if lacks, err := d.shortfall(ctx, c, e); lacks != "termination" {
		return nil, err
	}
	p, err := prove(ctx, c, e)
	if p.stall == nil {
		return nil, err
	}
	for _, judged := range passes(p.stall, p.loopAt) {
		if v := judged.Verdict; v.Flips || judged.Value.Round > v.Seen[judged.Proc].Round {
			found = append(found, Obstacle{Kind: LineRepeats, Op: sim.NoWrite, Read: sim.NoWrite, Line: judged.Line})
		}
	}
	return found, nil
}
