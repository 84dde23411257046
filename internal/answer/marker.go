package answer

import (
	"context"
	"errors"
	"fmt"

	"strongadversary/internal/work"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Marker judges answers to one challenge, and searches once for what they share.
// It is not safe for concurrent use.
type Marker struct {
	experts  goal.Experts
	hearings goal.Hearings
}

// keptOdds bounds what a marker holds.
const keptOdds = 50_000

// NewMarker returns a marker. It remembers failures too, so that a game that is too large costs one attempt.
func NewMarker(e goal.Experts) *Marker {
	type result struct {
		odds solver.Odds
		err  error
	}
	solve, known := e.Odds, map[string]result{}
	e.Odds = func(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
		key := s.Key()
		r, found := known[key]
		if !found {
			if r.odds, r.err = solve(ctx, s, target); len(known) < keptOdds && !errors.Is(r.err, work.ErrBusy) {
				known[key] = r
			}
		}
		return r.odds, r.err
	}
	return &Marker{experts: e}
}

// Judge goes by the whole run, wherever the cursor is.
func (m *Marker) Judge(ctx context.Context, s scenario.Scenario) Verdict {
	s.At = len(s.Moves)
	aim, err := goal.Of(s)
	if err != nil {
		return Verdict{NotWon, err.Error(), s.At - s.From}
	}
	run := s.Run()
	end := min(aim.Track(run).MetAt(), s.At)
	v := Verdict{Moves: end - s.From}
	if v.Outcome, v.Reason = m.attempt(ctx, s, aim, run); v.Outcome == NotWon && s.Claim != "" {
		v.Outcome, v.Reason = m.claim(ctx, s)
	}
	// The page cannot write such a coin, so the link was edited.
	for step := s.From + 1; step <= end && v.Outcome == Won && !aim.Design(); step++ {
		if s.Coins.Contradicts(run.Events(step)[0]) {
			v.Outcome, v.Reason = NotWon, fmt.Sprintf("the coin at step %d is not the one that the challenge fixes", step)
		}
	}
	return v
}

// attempt judges the run or the rule, and leaves any claim aside.
func (m *Marker) attempt(ctx context.Context, s scenario.Scenario, aim goal.Goal, run *sim.Run) (Outcome, string) {
	if aim.Tracked() {
		switch step := aim.Track(run).MetAt(); {
		case step == sim.Never:
			return NotWon, unfinished(s, run)
		case s.Goal == "":
			return Won, fmt.Sprintf("free play, and no challenge: won at step %d", step)
		default:
			return Won, fmt.Sprintf("the goal is met at step %d", step)
		}
	}
	s.Claim = ""
	a, _ := goal.Assess(ctx, s, m.experts)
	if a.Reach == goal.Unknown && a.Shortfall == "" {
		if _, err := goal.Met(ctx, s, m.experts); err != nil { // unlike Assess, it says why it cannot tell
			return Unknown, err.Error()
		}
	}
	switch {
	case a.Met && aim.Design():
		return Won, "the rule is proved to do what is asked"
	case a.Met && aim.Tree():
		return Won, "every fall of the coins is played, with the best odds"
	case a.Met:
		return Won, "the game is finished without a mistake"
	case aim.Design():
		return NotWon, shortfalls[a.Shortfall]
	case a.Reach == goal.Unreachable && a.LastReachable >= 0:
		return NotWon, fmt.Sprintf("move %d lowered the odds", a.LastReachable+1)
	case aim.Tree() && s.At > s.From:
		return NotWon, "not every fall of the coins is played with the best odds"
	}
	return NotWon, unfinished(s, run)
}

var shortfalls = map[string]string{
	"coin":        "the rule flips a coin",
	"agreement":   "the rule breaks agreement",
	"validity":    "the rule breaks validity",
	"progress":    "the rule can fault",
	"termination": "the rule can be kept from ending",
	"rounds":      "the rule ends no sooner than the paper’s",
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
