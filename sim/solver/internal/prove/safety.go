package prove

import (
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/solver/internal/check"
	"strongadversary/sim/solver/internal/mdp"
)

const (
	// quickCheckBytes limits the bounded check that comes before a large game is explored.
	quickCheckBytes = 1 << 20
	// checkShare is how many times less memory it gets than a model that is still growing.
	checkShare = 8
	// roundsToCheck is how far past the start's highest round a bounded check goes.
	roundsToCheck = 12
)

// judgeSafety learns what it can of safety from the part of m explored so far.
func (p *prover) judgeSafety(m *model, graph *mdp.Graph) {
	switch {
	case p.safetyKnown():
	case !slices.Contains(m.broken, true):
		p.Safe = m.complete() && m.game.Covers()
	default:
		if run, found := m.walk(p.ctx, graph, p.start, m.broken); found {
			p.Property, p.Moves = safety.EndsOf(run.end).Broken(p.start.Config().Proposals), run.moves
			p.shorten(p.memoryBytes - m.memory.Used())
		}
	}
}

// finishSafety does with all the memory what the models have left undone.
func (p *prover) finishSafety() error {
	if p.Property != "" {
		p.shorten(p.memoryBytes)
		return nil
	}
	return p.checkRounds(p.memoryBytes)
}

// checkAsFarAs takes the bounded check as far as some memory allows. Running out
// of that is no failure, and a context that has ended will stop the next search too.
func (p *prover) checkAsFarAs(memoryBytes int64) {
	if !p.safetyKnown() {
		_ = p.checkRounds(memoryBytes)
	}
}

// checkRounds runs the bounded check for one round after another.
func (p *prover) checkRounds(memoryBytes int64) error {
	top := p.start.TopRound()
	for rounds := max(1, top, p.CheckedRounds+1); rounds <= top+roundsToCheck; rounds++ {
		found, err := p.check(rounds, memoryBytes)
		if err != nil {
			return err
		}
		if found.Property != "" {
			p.Property, p.Moves = found.Property, found.Moves
			p.shorten(p.memoryBytes)
			break
		}
		p.CheckedRounds = rounds
	}
	return nil
}

// shorten replaces the counterexample by a shortest one, if time and memory allow.
func (p *prover) shorten(memoryBytes int64) {
	if p.Property == "" || p.shortestRun {
		return
	}
	rise := 1 // the most by which a move raises the highest round
	if p.start.Config().Registers == sim.Safe {
		rise = 2
	}
	if found, _ := p.check(p.start.TopRound()+rise*len(p.Moves), memoryBytes); found.Property != "" {
		p.Property, p.Moves, p.shortestRun = found.Property, found.Moves, true
	}
}

func (p *prover) check(rounds int, memoryBytes int64) (check.Result, error) {
	before := p.States
	reach := func(states int64) { p.count(int(before + states - p.States)) }
	found, err := check.Run(p.ctx, p.start, rounds, memoryBytes, reach)
	reach(found.States)
	return found, err
}
