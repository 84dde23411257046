// Package answer judges what a student hands in, for marking and for rooms alike.
package answer

import (
	"context"

	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// Outcome is a verdict in the words of a marked file.
type Outcome string

// The outcomes. Unknown means that the solver gave up, and is neither a pass nor a fail.
const (
	Won     Outcome = "won"
	NotWon  Outcome = "not won"
	Unknown Outcome = "unknown"
)

// Verdict is how an answer stands.
type Verdict struct {
	Outcome Outcome
	Reason  string // a clause in lower case
	Moves   int    // the student's own, up to the win if there is one
}

// Answers reports whether s has the rules, goal and start of a challenge. A
// changed title makes no game easier, so it does not count.
func Answers(s, challenge scenario.Scenario) bool {
	s.Title = challenge.Title
	return lesson.Fingerprint(s) == lesson.Fingerprint(challenge)
}

// Judge goes by the whole run, wherever the cursor is.
func Judge(ctx context.Context, s scenario.Scenario, e goal.Experts) Verdict {
	return NewMarker(e).Judge(ctx, s)
}

// Par returns the fewest moves that win the challenge of s, or 0 if there is no
// such number, or it depends on luck, or the search cannot find it.
func Par(ctx context.Context, s scenario.Scenario, e goal.Experts) int {
	if aim, err := goal.Of(s); err != nil || s.Goal == "" || !aim.Tracked() {
		return 0
	}
	if l, found := lesson.Find(s.Lesson); found && l.Sets(s) {
		return l.Par()
	}
	s.Moves, s.At = s.Moves[:s.From], s.From
	if start, _ := goal.Assess(ctx, s, e); !start.Luck {
		return start.Remaining
	}
	return 0
}
