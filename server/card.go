package server

import (
	"context"
	"fmt"
	"time"

	"strongadversary/internal/card"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// The time that a card may take. What is not proved by then is marked unknown.
const (
	// quickTime is for two processes: one proof, so that a hard one does not hold up
	// the rest, or a whole card if a request waits for it.
	quickTime   = 3 * time.Second
	requestTime = 15 * time.Second // for three processes, if a request waits
)

// cardQuestions asks for the editor's report card, and for the paper's beside it.
func (g *Game) cardQuestions() (qs []question) {
	processes, live, o := g.lens.Graded(), g.live, g.oracle
	prove := func(ctx context.Context, s sim.State, progress func(int64)) solver.ProveResult {
		if processes == 2 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, quickTime)
			defer cancel()
		}
		return o.Prove(ctx, s, progress)
	}
	grade := func(topic string, c sim.Config, slot func(*view.Advice) *view.Answer[card.Card]) question {
		return ask(topic, fmt.Sprint(processes, c.ActiveRule()), false, slot, func(ctx context.Context, partial func(card.Card)) (card.Card, error) {
			if !live {
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeout(ctx, map[int]time.Duration{2: quickTime, 3: requestTime}[processes])
				defer cancel()
			}
			return card.Fill(ctx, prove, c, processes, partial), nil
		})
	}
	qs = append(qs, grade("card", g.scenario.Config, func(a *view.Advice) *view.Answer[card.Card] { return &a.Card }))
	// The player's rule goes first. Once the paper's is done, it stays.
	if own := g.facts().Card(); own.Proofs > 0 && own.Done == own.Proofs || g.advice.Paper.Ready && g.advice.Paper.Value.Processes == processes {
		qs = append(qs, grade("paper", sim.Config{}, func(a *view.Advice) *view.Answer[card.Card] { return &a.Paper }))
	}
	return qs
}
