package goal

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Ruling is the answer to a claim that a goal is impossible.
type Ruling uint8

// The rulings, in the order in which they are reached. The first two are given
// whether or not the goal is possible, so a guess learns nothing.
const (
	Untried     Ruling = iota // nothing has stopped the run yet
	Unexplained               // the claim does not say what did
	Possible                  // the goal can be met
	Unjudged                  // the game is too large to tell
	Misplaced                 // it is impossible, but the claim names something else
	Upheld
)

// String returns the ruling's name in lower case.
func (r Ruling) String() string {
	return [...]string{"untried", "unexplained", "possible", "unjudged", "misplaced", "upheld"}[r]
}

// Hearing is a claim that has been judged.
type Hearing struct {
	Ruling    Ruling
	Obstacles []Obstacle // every right answer; if Upheld, the claim's comes first
	Start     Assessment // of the goal at its start, from Possible on
}

// Claim returns the claim parameter of a link that names o.
func (o Obstacle) Claim() string {
	if o.Line > 0 {
		return fmt.Sprint("line", o.Line)
	}
	return fmt.Sprint("op", o.Op)
}

// Hear judges the claim of s. Its attempt is all its moves, wherever the cursor
// is, or for a design goal its rule.
func Hear(ctx context.Context, s scenario.Scenario, e Experts) (Hearing, error) {
	return new(Hearings).Hear(ctx, s, e)
}

// Hearings judges many claims about one challenge, and searches from its start
// only once. Its zero value is ready. It is not safe for concurrent use.
type Hearings struct {
	start     *Assessment
	blockable *bool // some run meets an operation in its way
}

// Hear is as the function [Hear].
func (c *Hearings) Hear(ctx context.Context, s scenario.Scenario, e Experts) (h Hearing, err error) {
	g, err := Of(s)
	if err != nil {
		return h, err
	}
	if h.Obstacles, err = c.obstacles(ctx, g, s, e); err != nil || h.Obstacles == nil {
		return h, err
	}
	if h.Ruling = Unexplained; s.Claim == "" {
		return h, nil
	}
	s.Moves, s.At = s.Moves[:s.From], s.From
	if c.start == nil || g.Design() { // each rule is a start of its own
		start, err := Assess(ctx, s, e)
		if err != nil {
			return Hearing{}, err
		}
		c.start = &start
	}
	h.Start = *c.start
	named := slices.IndexFunc(h.Obstacles, func(o Obstacle) bool { return o.Claim() == s.Claim })
	switch {
	case h.Start.Reach == Reachable:
		h.Ruling = Possible
	case h.Start.Reach == Unknown:
		h.Ruling = Unjudged
	case named < 0:
		h.Ruling = Misplaced
	default:
		h.Ruling, h.Obstacles[0], h.Obstacles[named] = Upheld, h.Obstacles[named], h.Obstacles[0]
	}
	return h, nil
}

// maxAttempt bounds the moves of an attempt that are looked at, as the work grows with their square.
const maxAttempt = 400

// obstacles blames operations. Lines are to blame only in a game where no operation could be.
func (c *Hearings) obstacles(ctx context.Context, g Goal, s scenario.Scenario, e Experts) ([]Obstacle, error) {
	if g.Design() {
		return g.design.endlessLines(ctx, s.Config, e)
	}
	s.Moves = s.Moves[:min(len(s.Moves), s.From+maxAttempt)]
	run := s.Run()
	if found := g.blockers(run); found != nil {
		return found, nil
	}
	s.At = s.From
	lines := g.linesTaken(run)
	if lines != nil && c.blockable == nil {
		route := g.routeTo(ctx, s, nil, g.blockers)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.blockable = new(route != nil)
	}
	if lines == nil || *c.blockable {
		return nil, ctx.Err()
	}
	return lines, ctx.Err()
}

// longAttempt is how many passes make an attempt, if nothing ends it sooner.
const longAttempt = 6

// linesTaken returns the lines that have ended an attempt.
func (g Goal) linesTaken(run *sim.Run) (found []Obstacle) {
	deadline, hurried := g.watcher.(decisionBy)
	count := 0
	for step, e := range passes(run, g.from) {
		count++
		for _, b := range (*rule.Rule)(run.Config().ActiveRule()).Branches() {
			var lines []int
			switch v := e.Verdict; {
			case hurried && !v.Decides && v.Seen[e.Proc].Round == deadline.round && b.Action.Verb == rule.Decide && b.TestLine < e.Line:
				lines = []int{b.TestLine}
			case b.ActionLine == e.Line && (v.Decides || v.Fault != "" || count >= longAttempt):
				lines = []int{b.ActionLine, b.TestLine}
			}
			for _, line := range lines {
				if line > 0 {
					found = append(found, Obstacle{Kind: LineTaken, Op: sim.NoWrite, Read: e.Op, Line: line, Step: step})
				}
			}
		}
	}
	return found
}

// passes yields each step after from at which a process ran its rule.
func passes(run *sim.Run, from int) iter.Seq2[int, sim.Event] {
	return func(yield func(int, sim.Event) bool) {
		for step := from + 1; step <= run.Len(); step++ {
			if e, judged := find(run.Events(step), sim.Judged); judged && !yield(step, e) {
				return
			}
		}
	}
}
