package server

import (
	"context"
	"errors"
	"fmt"
	"slices"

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
	coached := g.lesson != nil && l.Hinting()
	if facts.Claiming() || coached {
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

// claim calls the goal impossible, or takes that back.
func (g *Game) claim(arg string) {
	g.withdrawClaim()
	r := &g.lens.Requests
	r.Claimed, r.Hint, r.HintStep, r.Nudged = arg != "no", false, 0, false
	g.lens.Selection = view.Selection{}
}

func (g *Game) withdrawClaim() {
	if g.scenario.Claim != "" {
		g.advice.Hearing.Ready = false
	}
	g.lens.Claimed, g.scenario.Claim = false, ""
}

// blame takes an operation or a line that was selected during a claim as its reason.
func (g *Game) blame(picked view.Selection) {
	facts := g.facts()
	if !facts.Claiming() || facts.ProvedImpossible() || picked.Kind != "op" && picked.Kind != "line" || picked.Index > 3*scenario.MaxMoves {
		return
	}
	if claim := fmt.Sprint(picked.Kind, picked.Index); claim != g.scenario.Claim {
		g.scenario.Claim, g.advice.Hearing.Ready = claim, false
	}
}

// visitLeaf plays to a leaf of the tree, which path names by its coins.
func (g *Game) visitLeaf(path string) error {
	t := goal.TreeOf(g.scenario)
	for _, side := range path {
		if t.Sides == nil || side != '0' && side != '1' {
			return errors.New("the tree has no such leaf")
		}
		t = t.Sides[side-'0']
	}
	if !g.goal.Tree() {
		return errors.New("this game has no tree")
	}
	moves := slices.Clone(t.Moves)
	shared := commonPrefix(moves, g.scenario.Moves)
	g.arrive(shared, g.run.StateAt(shared))
	g.playing, g.reveal, g.lens.Window = false, true, 0
	for _, m := range moves[shared:] {
		if err := g.play(m); err != nil {
			return err
		}
	}
	return nil
}
