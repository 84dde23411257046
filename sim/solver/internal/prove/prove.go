// Package prove settles safety and termination for all rounds.
//
// It explores a game of package capped, and reads it in two ways. With all its
// steps it covers the real game, so it can prove a property and bound a figure
// from above. With the real ones only it is part of the real game, so it can
// refute a property and bound a figure from below. Where the two disagree, it
// tries again with a higher cap. Every run that it reports has been played in sim.
package prove

import (
	"context"
	"errors"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/capped"
)

const (
	// firstStage is how many states are explored before a look for a violation or
	// a stall among them. Each later stage has four times as many.
	firstStage = 1 << 19
	// smallModel is the most states for which a higher cap is tried only to make a figure exact.
	smallModel    = 1 << 17
	progressEvery = 1 << 14
)

type prover struct {
	Result
	ctx         context.Context
	game        *capped.Game // with the least cap
	start       sim.State
	memoryBytes int64
	progress    func(states int64)
	shortestRun bool // Moves is a shortest one
}

// Run establishes what it can about the runs from start. If the error of ctx,
// [budget.ErrMemory] or the like cut it short, it returns that too. progress may be nil.
func Run(ctx context.Context, start sim.State, memoryBytes int64, progress func(states int64)) (Result, error) {
	game, err := capped.New(start.Config())
	if err != nil {
		return Result{}, err
	}
	p := &prover{ctx: ctx, game: game, start: start, memoryBytes: memoryBytes, progress: progress}
	err = p.run()
	if ctx.Err() == nil && !p.Safe {
		err = errors.Join(err, p.finishSafety())
	}
	return p.Result, err
}

func (p *prover) run() error {
	if err := p.ctx.Err(); err != nil {
		return err
	}
	if p.start.N() > 2 { // the whole game may be out of reach, so first try what is cheap
		p.checkAsFarAs(min(p.memoryBytes, quickCheckBytes))
		if err := p.studyPairs(); err != nil {
			return err
		}
	}
	for _, game := range wholeGames(p.game) {
		if p.done(game) {
			break
		}
		before := p.States
		if exact, err := p.study(game); err != nil || exact || p.verdictsKnown() && p.States-before > smallModel {
			return err
		}
	}
	return nil
}

// done reports that game has nothing more to tell.
func (p *prover) done(game *capped.Game) bool {
	if !game.Covers() {
		return p.Stalls
	}
	return p.safetyKnown() && p.figureKnown()
}

// studyPairs looks for a stall in which all but two processes sleep.
func (p *prover) studyPairs() error {
	for _, game := range pairGames(p.game, p.start) {
		if _, err := p.study(game); err != nil || p.Stalls {
			return err
		}
	}
	return nil
}

// study explores game in stages, and learns what it can after each. It reports
// whether the game has only real steps, so that a higher cap would change nothing.
func (p *prover) study(game *capped.Game) (exact bool, err error) {
	m, err := newModel(game, p.start, p.memoryBytes)
	if err != nil {
		return false, err
	}
	p.count(len(m.refs))
	for enough := firstStage; ; enough *= 4 {
		err := m.explore(p.ctx, enough, p.count)
		if err != nil && !errors.Is(err, budget.ErrMemory) {
			return false, err
		}
		graph := m.soFar()
		p.judgeSafety(m, graph)
		if err := p.judgeTermination(m, graph); err != nil {
			return false, err
		}
		if err != nil || m.complete() || p.done(game) {
			return m.complete() && !graph.Doubtful(), err
		}
		// Time may run out in the next stage, so let the bounded check keep up.
		used := m.memory.Used()
		p.checkAsFarAs(min(used/checkShare, p.memoryBytes-used))
	}
}

func (p *prover) count(states int) {
	before := p.States
	if p.States += int64(states); p.progress != nil && p.States/progressEvery > before/progressEvery {
		p.progress(p.States)
	}
}
