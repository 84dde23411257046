package server

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"strongadversary/internal/view"
	"strongadversary/sim/goal"
	"strongadversary/sim/solver"
)

// question is solver work that a game wants done. It runs beside the game and
// touches only what it was given; what it tells is applied by the game's goroutine.
type question struct {
	topic string
	about string // a new value makes the last answer useless
	asked bool   // by the player, as opposed to being merely nice to show
	reset func(*view.Advice)
	work  func(ctx context.Context, tell func(func(*view.Advice)))
}

// ask makes a question whose answer goes into slot. work may report partial answers.
func ask[T any](topic, about string, asked bool, slot func(*view.Advice) *view.Answer[T],
	work func(ctx context.Context, partial func(T)) (T, error),
) question {
	return question{
		topic: topic, about: about, asked: asked,
		reset: func(a *view.Advice) { slot(a).Ready = false },
		work: func(ctx context.Context, tell func(func(*view.Advice))) {
			answer := view.Answer[T]{Ready: true}
			defer func() {
				if cause := recover(); cause != nil {
					answer.Err = fmt.Errorf("the solver failed: %v", cause)
				}
				tell(func(a *view.Advice) { *slot(a) = answer })
			}()
			answer.Value, answer.Err = work(ctx, func(soFar T) {
				tell(func(a *view.Advice) { *slot(a) = view.Answer[T]{Value: soFar} })
			})
		},
	}
}

// questions lists what the game wants to know now.
func (g *Game) questions() (qs []question) {
	o, s, state, facts, l := g.oracle, g.scenario, g.state, g.facts(), g.lens
	if o == nil {
		return nil
	}
	here := facts.Position
	perfect := g.playing && g.autoplay().Player() == "perfect"
	perChoice := l.RevealOdds || facts.Metered() && (l.Hint || l.MoveOdds)
	asked := perfect || perChoice
	if asked || facts.Metered() && !g.presented { // a projector shows no meter
		solve := o.Nearest
		if perfect {
			solve = o.Perfect
		}
		qs = append(qs, ask("odds", fmt.Sprint(here, perfect), asked, func(a *view.Advice) *view.Answer[solver.Odds] { return &a.Odds },
			func(ctx context.Context, _ func(solver.Odds)) (solver.Odds, error) {
				// Past the target, the next round is the one worth playing for.
				return solve(ctx, state, max(s.Target, state.TopRound()+1))
			}))
	}
	if odds, known := g.advice.Odds.Known(); known && perChoice {
		outcomes := slices.Concat(g.outcomes()...)
		qs = append(qs, ask("outcomes", here, true, func(a *view.Advice) *view.Answer[map[string]*big.Rat] { return &a.Outcomes },
			func(ctx context.Context, _ func(map[string]*big.Rat)) (map[string]*big.Rat, error) {
				after := map[string]*big.Rat{}
				for _, out := range outcomes {
					then, err := o.Odds(ctx, out.After, odds.Target)
					if err != nil {
						return nil, err
					}
					after[out.String()] = then.Value
				}
				return after, nil
			}))
	}
	if facts.Challenged() {
		qs = append(qs, g.goalQuestions(facts)...)
	} else if facts.OnlyBreakingWins() && (l.Hint || facts.Finishing) {
		breaking := s
		breaking.Goal, breaking.From = "break", s.At
		qs = append(qs, ask("here", here, true, func(a *view.Advice) *view.Answer[goal.Assessment] { return &a.Here },
			func(ctx context.Context, _ func(goal.Assessment)) (goal.Assessment, error) {
				return goal.Assess(ctx, breaking, o.Experts())
			}))
	}
	if l.Check > 0 {
		qs = append(qs, g.checkQuestion())
	}
	if facts.Editing() && !g.presented {
		qs = append(qs, g.cardQuestions()...)
	}
	if facts.RightPanel() == view.Odds {
		line := fmt.Sprint(g.loads, min(g.run.Len(), s.From+maxReviewed))
		qs = append(qs, ask("review", line, true, func(a *view.Advice) *view.Answer[view.Review] { return &a.Review },
			func(ctx context.Context, _ func(view.Review)) (view.Review, error) { return review(ctx, s, o) }))
	}
	if g.votesOnMove() && g.weighsBallot() {
		qs = append(qs, g.ballotQuestion())
	}
	return qs
}

// Settle does in one go what a live game does over time: it waits for the
// solver, and makes one move of autoplay, or plays a settled game out. Unless all
// is set, it waits only for what the player asked to know.
func (g *Game) Settle(ctx context.Context, all bool) {
	answer := func() {
		// An answer can raise a further question, which is then listed after it.
		for i := 0; i < len(g.questions()); i++ {
			if q := g.questions()[i]; all || q.asked {
				var last func(*view.Advice)
				q.work(ctx, func(update func(*view.Advice)) { last = update })
				last(&g.advice)
			}
		}
	}
	answer()
	for g.playing {
		g.stepBot()
		g.playing = g.playing && g.finishing && ctx.Err() == nil
		answer()
	}
}
