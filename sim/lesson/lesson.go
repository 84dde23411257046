// Package lesson is the course: short games that teach the paper, each with one
// goal. A lesson is a file under course/, in the format that docs/lessons.md
// describes, and is played at its scenario's link like any teacher's challenge.
package lesson

import (
	"embed"
	"slices"
	"sync"

	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

// Lesson is one game of the course. Its slices are shared: do not change them.
type Lesson struct {
	ID      string // permanent, as progress is stored under it
	Title   string
	Chapter string
	Intro   []string // paragraphs
	Nudge   string   // the first hint
	Plan    string   // the second, for a player at the start
	Idea    string   // shown after the win
	Paper   string   // where the paper says it
	Panels  []string // the parts of the page that the lesson needs

	Optional bool // it is practice, off the main path
	Clicks   int  // the fewest that win, or 0 if the goal is not won by one run's moves alone

	// Scenario has the rules, the goal and the starting moves, with the cursor after them.
	Scenario scenario.Scenario
	// Solution is a whole run that wins, starting moves included, or nil if the goal is impossible.
	// It is empty for a design, and one of the runs for a tree.
	Solution []sim.Move

	solved *scenario.Scenario
}

// Solved returns a game that wins, unless the lesson is won by a claim about a run.
func (l Lesson) Solved() (s scenario.Scenario, found bool) {
	if l.solved == nil {
		return s, false
	}
	return *l.solved, true
}

//go:embed course
var files embed.FS

var course = sync.OnceValue(func() []Lesson {
	lessons, err := load(files)
	if err != nil {
		panic("lesson: " + err.Error()) // the tests load the same files
	}
	return lessons
})

// All returns the lessons in the order of the course.
func All() []Lesson { return slices.Clone(course()) }

// Find returns the lesson with an ID.
func Find(id string) (Lesson, bool) {
	i := slices.IndexFunc(course(), func(l Lesson) bool { return l.ID == id })
	if i < 0 {
		return Lesson{}, false
	}
	return course()[i], true
}

// Par returns the fewest moves that win, which the tests hold Solution to. It
// is 0 if the goal is impossible, or is not judged on one run's moves alone.
func (l Lesson) Par() int {
	if g, err := goal.Of(l.Scenario); err != nil || !g.Tracked() || l.Solution == nil {
		return 0
	}
	return len(l.Solution) - l.Scenario.From
}

// Sets reports whether s has this lesson's rules, coins, goal and starting
// moves. Naming the lesson in a link is not enough.
func (l Lesson) Sets(s scenario.Scenario) bool { return setup(s) == setup(l.Scenario) }
