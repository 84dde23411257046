package server

import (
	"context"
	"fmt"

	"strongadversary/internal/crowd"
	"strongadversary/internal/outcome"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// goalQuestions lists what a lesson or a challenge wants to know now.
func (g *Game) goalQuestions(facts *view.Game) []question {
	o, s, l := g.oracle, g.scenario, g.lens
	start := s
	start.Moves, start.At = s.Moves[:s.From], s.From
	quick := o.Experts()
	if !g.goal.Design() { // a proof is too slow for every move
		quick.Prove = nil
	}
	assess := func(s scenario.Scenario) func(context.Context, func(goal.Assessment)) (goal.Assessment, error) {
		return func(ctx context.Context, _ func(goal.Assessment)) (goal.Assessment, error) {
			return goal.Assess(ctx, s, quick)
		}
	}
	qs := []question{
		ask("here", facts.Position+s.Tried, true, func(a *view.Advice) *view.Answer[goal.Assessment] { return &a.Here }, assess(s)),
		ask("start", g.positionAt(0), false, func(a *view.Advice) *view.Answer[goal.Assessment] { return &a.Start }, assess(start)),
	}
	coached := g.lesson != nil && l.Hinting() && !facts.Spoilt()
	if facts.Claiming() || coached && g.lesson.Solution == nil {
		// A claim stays won while its run grows, so only a line without one is asked about again.
		about := fmt.Sprint(g.loads, s.Claim)
		if s.Claim == "" {
			about = fmt.Sprint(g.loads, g.run.Len())
		}
		qs = append(qs, ask("hearing", about, true, func(a *view.Advice) *view.Answer[goal.Hearing] { return &a.Hearing },
			func(ctx context.Context, _ func(goal.Hearing)) (goal.Hearing, error) {
				return goal.Hear(ctx, s, o.Experts())
			}))
	}
	if coached {
		find, offers := goal.Route, goal.Offers(outcome.Offers)
		if g.lesson.Solution == nil {
			find = goal.RouteToObstacle
		}
		if facts.Stepwise() {
			offers = nil
		}
		qs = append(qs, ask("route", facts.Position, true, func(a *view.Advice) *view.Answer[[][]sim.Move] { return &a.Route },
			func(ctx context.Context, _ func([][]sim.Move)) (route [][]sim.Move, err error) {
				err = quick.Throttle(ctx, func(ctx context.Context) error {
					route = find(ctx, s, offers)
					return ctx.Err()
				})
				return route, err
			}))
	}
	if facts.LeftPanel() == view.Crowd {
		qs = append(qs, ask("crowd", fmt.Sprint(l.Crowds), true, func(a *view.Advice) *view.Answer[crowd.Survivors] { return &a.Crowd },
			func(ctx context.Context, _ func(crowd.Survivors)) (crowd.Survivors, error) {
				return crowd.Play(ctx, s.Config, o.Odds, uint64(l.Crowds))
			}))
	}
	return qs
}

// hint gives the move or, in a lesson, the next of three steps. The nudge comes only once.
func (g *Game) hint() {
	r := &g.lens.Requests
	if !r.Hint {
		g.lens.Hints++
		g.unseenHints++
	}
	if h, known := g.advice.Hearing.Known(); known && (h.Ruling == goal.Untried || h.Ruling == goal.Possible) || g.lesson == nil {
		g.withdrawClaim()
	}
	switch {
	case g.lesson == nil || r.Hint || r.HintStep >= view.IdeaStep:
		r.Hint = true
	case r.Nudged:
		r.HintStep = view.IdeaStep
	default:
		r.HintStep, r.Nudged = view.NudgeStep, true
	}
}

// noteHintSeen makes the hints that were asked for count for good, once they are on the screen.
// A mistake's review, which takes a hint's place, is free.
func (g *Game) noteHintSeen() {
	if g.unseenHints == 0 {
		return
	}
	if facts := g.facts(); !facts.Challenged() || !facts.AwaitsHint() && (!facts.Spoilt() || g.goal.Tree()) {
		g.unseenHints = 0
	}
}

// dropHint forgets the hint for a position that is being left, and does not count one that never came.
func (g *Game) dropHint() {
	l := &g.lens
	l.Hints -= g.unseenHints
	l.Nudged = l.Nudged && (g.unseenHints == 0 || l.Hints > 0)
	l.Hint, l.HintStep, g.unseenHints = false, 0, 0
}
