// Package goal says what a player must do to win a lesson or a challenge, and
// judges runs by it. A goal is a predicate on the run and never a script, so
// every way of getting there wins. docs/homework.md defines the goals.
//
// [Of] reads a scenario's goal, a [Tracker] follows a growing run, [Assess]
// searches ahead for a hint or for proof that the goal cannot be met, and
// [Review] looks back for mistakes.
package goal

import (
	"context"
	"fmt"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Goal is what one scenario asks of its player. Get one from [Of] or [Menu].
type Goal struct {
	text     string
	sentence string
	from     int
	// watcher judges the run. A skill goal has none.
	watcher watcher
	// target is the round that ends the game, for the goals that have one.
	target int
	leaf   split   // what wins each run of a tree
	design *design // what is asked of the rule
}

// Of returns the goal of s. Without one, s is free play: reach its target, or
// break agreement, validity or progress.
func Of(s scenario.Scenario) (Goal, error) {
	g, ok := parse(s)
	if !ok {
		return Goal{}, fmt.Errorf("parameter goal cannot be %.24q: it accepts %s", s.Goal, accepted(s))
	}
	g.text, g.from = s.Goal, s.From
	if g.Tree() {
		if s.Coins.Mode != scenario.Chosen {
			return Goal{}, fmt.Errorf("goal=%s needs coins=choose, to play both sides of each coin", s.Goal)
		}
		if _, err := triedRuns(s); err != nil {
			return Goal{}, err
		}
	}
	return g, nil
}

// String returns the goal as the goal parameter of a link spells it.
func (g Goal) String() string { return g.text }

// Sentence tells the player what to do.
func (g Goal) Sentence() string { return g.sentence }

// Skill reports a goal that is judged on decisions and not on luck: the player
// wins by finishing the game without ever lowering the odds. That takes a
// solver, so [Met] and [Assess] can report it met and a [Tracker] cannot.
func (g Goal) Skill() bool { return g.watcher == nil }

// Tree reports a goal that is judged on several runs, one for each way that the
// coins can fall: see [TreeOf]. A [Tracker] cannot report it met.
func (g Goal) Tree() bool { return g.leaf.round > 0 }

// Design reports a goal that is judged on the rule, by the prover, and not on
// the run. A [Tracker] cannot report it met.
func (g Goal) Design() bool { return g.design != nil }

// Tracked reports any other goal: one that a [Tracker] judges, on one run's moves alone.
func (g Goal) Tracked() bool { return !g.Skill() && !g.Tree() && !g.Design() }

// Experts answer what is too large for this package's own search. The caller
// supplies them so that it can share and bound their memory.
type Experts struct {
	Odds  func(ctx context.Context, s sim.State, target int) (solver.Odds, error)
	Check func(ctx context.Context, s sim.State, rounds int) solver.CheckResult
	// Prove, if not nil, is asked about breaking a property in a small game where a search
	// up to a round finds no way. A design cannot be judged without it.
	Prove func(ctx context.Context, s sim.State) solver.ProveResult
	// Throttle, if not nil, runs each of this package's own searches when there is room for it.
	Throttle func(ctx context.Context, search func(context.Context) error) error
}

func (e Experts) throttle(ctx context.Context, search func(context.Context) error) error {
	if e.Throttle == nil {
		return search(ctx)
	}
	return e.Throttle(ctx, search)
}

// Met reports whether s has met its goal by the cursor, or has a claim that
// [Hear] upholds. Only a claim, a skill and a design consult e, and fail if it cannot answer.
func Met(ctx context.Context, s scenario.Scenario, e Experts) (bool, error) {
	g, err := Of(s)
	if err != nil {
		return false, err
	}
	var a Assessment
	if g.Tracked() {
		a.Met = g.Track(s.Run()).MetAt() <= s.At
	} else if a, err = g.judge(ctx, s, e); err != nil {
		return false, err
	}
	if a.Met || s.Claim == "" {
		return a.Met, nil
	}
	h, err := Hear(ctx, s, e)
	return h.Ruling == Upheld, err
}

// judge assesses a goal that is not tracked.
func (g Goal) judge(ctx context.Context, s scenario.Scenario, e Experts) (Assessment, error) {
	switch {
	case g.Tree():
		return g.judgeTree(s)
	case g.Design():
		return g.design.judge(ctx, s.Config, e)
	}
	return judgeSkill(ctx, s, e)
}
