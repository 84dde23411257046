package lab

import (
	"context"
	"math/big"
	"sync/atomic"
	"time"

	"strongadversary/internal/work"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

const (
	briefTime = 2 * time.Second
	planBytes = 16 << 20
)

// worker puts one study's questions to the oracle. It also keeps the plans of
// the perfect bot, which are too large to be remembered with the results.
type worker struct {
	*Lab
	busy  *atomic.Bool
	plans map[string]plan
}

type plan struct {
	bot  bot.Bot
	odds *big.Rat
}

// ask runs a question, and if it proves long, runs it again when no other long
// one of this lab is under way. Otherwise a single ambitious page would hold
// all the oracle's jobs for minutes.
func (w *worker) ask(ctx context.Context, question func(ctx context.Context)) {
	brief, cancel := context.WithTimeout(ctx, briefTime)
	defer cancel()
	if question(brief); brief.Err() == nil {
		return
	}
	w.busy.Store(true)
	_ = w.long.Run(ctx, work.NoTimeLimit, func(ctx context.Context) error { // if ctx ends first, the step is dropped
		w.busy.Store(false)
		question(ctx)
		return nil
	})
}

func (w *worker) odds(ctx context.Context, s sim.State, target int) (odds solver.Odds, err error) {
	w.ask(ctx, func(ctx context.Context) { odds, err = w.oracle.Odds(ctx, s, target) })
	return odds, err
}

func (w *worker) check(ctx context.Context, s sim.State, rounds int) (result solver.CheckResult, err error) {
	w.ask(ctx, func(ctx context.Context) { result = w.oracle.Check(ctx, s, rounds, nil) })
	if result.Reason == "busy" {
		err = oracle.ErrBusy
	}
	return result, err
}

func (w *worker) prove(ctx context.Context, s sim.State) (result solver.ProveResult, err error) {
	w.ask(ctx, func(ctx context.Context) { result = w.oracle.Prove(ctx, s, nil) })
	if result.Reason == "busy" {
		err = oracle.ErrBusy
	}
	return result, err
}

// plan makes the perfect bot for a game once.
func (w *worker) plan(ctx context.Context, game scenario.Scenario) (plan, error) {
	key := game.Query()
	p, made := w.plans[key]
	if !made {
		var err error
		if p.bot, p.odds, err = Plan(ctx, w.odds, game, planBytes); err != nil {
			return plan{}, err
		}
		w.plans[key] = p
	}
	return p, nil
}
