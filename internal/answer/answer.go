// Package answer judges what a student hands in, for marking and for rooms alike.
package answer

import (
	"context"
	"fmt"

	"strongadversary/sim"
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
	s.At = len(s.Moves)
	moves := s.At - s.From
	aim, err := goal.Of(s)
	if err != nil {
		return Verdict{NotWon, err.Error(), moves}
	}
	run := s.Run()
	end := aim.Track(run).MetAt()
	if end == sim.Never {
		end = s.At
		if aim.Skill() {
			if v := judgeSkill(ctx, s, e); v.Outcome != Won {
				return v
			}
		} else {
			return Verdict{NotWon, unfinished(s, run), moves}
		}
	}
	// The page cannot write such a coin, so the link was edited.
	for step := s.From + 1; step <= end; step++ {
		if s.Coins.Contradicts(run.Events(step)[0]) {
			return Verdict{NotWon, fmt.Sprintf("the coin at step %d is not the one that the challenge fixes", step), moves}
		}
	}
	switch {
	case s.Goal == "":
		return Verdict{Won, fmt.Sprintf("free play, and no challenge: won at step %d", end), end - s.From}
	case aim.Skill():
		return Verdict{Won, "the game is finished without a mistake", moves}
	}
	return Verdict{Won, fmt.Sprintf("the goal is met at step %d", end), end - s.From}
}

func judgeSkill(ctx context.Context, s scenario.Scenario, e goal.Experts) Verdict {
	moves := s.At - s.From
	met, err := goal.Met(ctx, s, e) // unlike Assess, it says why it cannot tell
	if err != nil {
		return Verdict{Unknown, err.Error(), moves}
	} else if met {
		return Verdict{Outcome: Won}
	}
	if a, _ := goal.Assess(ctx, s, e); a.Reach == goal.Unreachable && a.LastReachable >= 0 {
		return Verdict{NotWon, fmt.Sprintf("move %d lowered the odds", a.LastReachable+1), moves}
	}
	return Verdict{NotWon, unfinished(s, s.Run()), moves}
}

func unfinished(s scenario.Scenario, run *sim.Run) string {
	switch {
	case s.At == s.From:
		return "no move was made"
	case run.StateAt(s.At).Over():
		return "the run is over, and the goal was not met"
	}
	return "the run stops before the goal is met"
}

// Par returns the fewest moves that win the challenge of s, or 0 if there is no
// such number, or it depends on luck, or the search cannot find it.
func Par(ctx context.Context, s scenario.Scenario, e goal.Experts) int {
	if aim, err := goal.Of(s); err != nil || s.Goal == "" || aim.Skill() {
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
