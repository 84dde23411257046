// Package report builds the JSON answers that the commands and the HTTP API
// share. Fields may be added to them, but never renamed or removed.
package report

import (
	"context"

	"strongadversary/internal/rule"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/proof"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Replay is a run at its cursor.
type Replay struct {
	Scenario  string    `json:"scenario"`
	Rule      string    `json:"rule,omitzero"` // if it is not one of the five of algo
	Step      int       `json:"step"`
	Processes []Process `json:"processes"`
	Legal     []string  `json:"legal"`
	Broken    []string  `json:"broken"`
	Goal      Goal      `json:"goal"`
}

// Process is where one process stands.
type Process struct {
	Name     string `json:"name"`
	Status   string `json:"status"`
	Register string `json:"register"`
	Decision *int   `json:"decision,omitzero"`
	Round    int    `json:"round,omitzero"`
	Fault    string `json:"fault,omitzero"` // why it has faulted
}

// Goal is what the player was asked to do, and whether they have.
type Goal struct {
	Met       bool   `json:"met"`
	Text      string `json:"text"`
	Title     string `json:"title,omitzero"`
	Challenge string `json:"challenge,omitzero"` // the fingerprint
	Lesson    string `json:"lesson,omitzero"`    // only if the link really sets it
	OffSeed   int    `json:"offSeed,omitzero"`   // the first step after the start whose coin contradicts the seed
}

// NewReplay judges s. It fails only if the goal takes a solver that cannot answer.
func NewReplay(ctx context.Context, s scenario.Scenario, o *oracle.Oracle) (Replay, error) {
	aim, err := goal.Of(s)
	if err != nil {
		return Replay{}, err
	}
	run := s.Run()
	state := run.StateAt(s.At)
	r := Replay{
		Scenario: s.Query(), Step: s.At, Legal: []string{}, Broken: proof.NewMonitor(run).Broken(s.At),
		Goal: Goal{Text: aim.Sentence(), Title: s.Title},
	}
	if s.Rule != nil {
		r.Rule = (*rule.Rule)(s.Rule).Text()
	}
	for _, m := range state.Legal() {
		r.Legal = append(r.Legal, m.String())
	}
	for id := range state.N() {
		p := state.Process(id)
		entry := Process{Name: id.String(), Status: p.Status.String(), Register: state.Register(id).Notation(), Fault: p.Fault}
		if p.Status == sim.Halted {
			entry.Decision, entry.Round = new(int(p.Value.Pref)), p.Value.Round
		}
		r.Processes = append(r.Processes, entry)
	}
	for step := s.At; step > s.From; step-- {
		if s.Coins.Contradicts(run.Events(step)[0]) {
			r.Goal.OffSeed = step
		}
	}
	if s.Goal != "" {
		r.Goal.Challenge = lesson.Fingerprint(s)
	}
	if l, found := lesson.Find(s.Lesson); found && l.Sets(s) {
		r.Goal.Lesson = l.ID
	}
	r.Goal.Met, err = goal.Met(ctx, s, o.Experts())
	return r, err
}

// Odds are the best adversary's exact chances at a cursor, as fractions.
type Odds struct {
	Scenario string            `json:"scenario"`
	Target   int               `json:"target"`
	Odds     string            `json:"odds"`
	Moves    map[string]string `json:"moves"`
	Best     string            `json:"best,omitzero"`
}

// NewOdds reports the solver's answer for s.
func NewOdds(s scenario.Scenario, odds solver.Odds) Odds {
	r := Odds{Scenario: s.Query(), Target: odds.Target, Odds: odds.Value.RatString(), Moves: map[string]string{}}
	for m, after := range odds.Moves {
		r.Moves[m.String()], r.Best = after.RatString(), odds.Best.String()
	}
	return r
}

// Check is the outcome of an exhaustive search from a cursor.
type Check struct {
	Scenario       string `json:"scenario"`
	Verdict        string `json:"verdict"`
	Rounds         int    `json:"rounds"`
	States         int64  `json:"states"`
	Property       string `json:"property,omitzero"`
	Counterexample string `json:"counterexample,omitzero"`
	Reason         string `json:"reason,omitzero"` // for "unknown"
}

// NewCheck reports the checker's answer for s.
func NewCheck(s scenario.Scenario, rounds int, result solver.CheckResult) Check {
	r := Check{Scenario: s.Query(), Verdict: result.Verdict.String(), Rounds: rounds, States: result.States, Property: result.Property, Reason: result.Reason}
	if result.Verdict == solver.Violated {
		r.Counterexample = "/play?" + s.Continued(result.Moves).Query()
	}
	return r
}

// Lesson is one entry of the course.
type Lesson struct {
	ID       string `json:"id"`
	Title    string `json:"title"`
	Chapter  string `json:"chapter"`
	Scenario string `json:"scenario"`
	Solution string `json:"solution,omitzero"`
	Par      int    `json:"par,omitzero"` // in moves
	Clicks   int    `json:"clicks,omitzero"`
	Optional bool   `json:"optional,omitzero"`
}

// Lessons lists the course.
func Lessons() (entries []Lesson) {
	for _, l := range lesson.All() {
		entry := Lesson{ID: l.ID, Title: l.Title, Chapter: l.Chapter, Scenario: "/play?" + l.Scenario.Query(), Par: l.Par(), Clicks: l.Clicks, Optional: l.Optional}
		if solved, found := l.Solved(); found {
			entry.Solution = "/play?" + solved.Query()
		}
		entries = append(entries, entry)
	}
	return entries
}
