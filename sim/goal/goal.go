// Package goal says what a player must do to win a lesson or a challenge, and
// judges runs by it. A goal is a predicate on the run and never a script, so
// every way of getting there wins. docs/lessons.md defines the goals.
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
}

// Of returns the goal of s. Without one, s is free play: reach its target, or
// break agreement or validity.
func Of(s scenario.Scenario) (Goal, error) {
	g, ok := parse(s)
	if !ok {
		return Goal{}, fmt.Errorf("parameter goal cannot be %.24q: it accepts %s", s.Goal, accepted(s))
	}
	g.text, g.from = s.Goal, s.From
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

// Experts answer what is too large for this package's own search. The caller
// supplies them so that it can share and bound their memory.
type Experts struct {
	Odds  func(ctx context.Context, s sim.State, target int) (solver.Odds, error)
	Check func(ctx context.Context, s sim.State, rounds int) solver.CheckResult
	// Prove, if not nil, is asked about breaking a property where a search up to a round finds no way.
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

// Met reports whether s has met its goal by the cursor. Only a skill goal
// consults e, and fails if its odds cannot be had.
func Met(ctx context.Context, s scenario.Scenario, e Experts) (bool, error) {
	g, err := Of(s)
	if err != nil {
		return false, err
	}
	if !g.Skill() {
		return g.Track(s.Run()).MetAt() <= s.At, nil
	}
	a, err := judgeSkill(ctx, s, e)
	return a.Met, err
}
