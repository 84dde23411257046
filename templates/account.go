package templates

import (
	"fmt"
	"strings"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/proof"
	"strongadversary/templates/internal/board"
	"strongadversary/templates/internal/words"
)

// Account tells a game up to its cursor as plain text, for a terminal.
func Account(g *view.Game) string {
	var out strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	switch {
	case g.Course != nil:
		line("Lesson: %s", g.Course.Title)
	case g.Title != "":
		line("%s", g.Title)
	}
	line("%s", words.Setup(g.Scenario))
	if !g.Narrated() {
		line("Goal: %s", g.Aim.Sentence())
	}
	if g.Rule != nil {
		for _, l := range g.Rules().Lines() {
			line("%5d  %s%s", l.Number, strings.Repeat("    ", l.Indent), l.Text)
		}
	}
	if g.Challenged() {
		line("Challenge %s, from step %d", lesson.Fingerprint(g.Scenario), g.From)
	}
	if g.Lesson != "" && g.Course == nil {
		line("This is not the lesson that the link names: its setup, goal or start differs.")
	}
	if g.Challenged() && g.OffSeed <= g.At {
		line("The coin at step %d is not the one that the seed gives.", g.OffSeed)
	}
	line("")
	const indent = "               "
	for step := range g.At + 1 {
		if step > 0 {
			line("%5d  %-7v %s", step, g.Moves[step-1], words.Headline(g.Run, step))
			if events := g.Run.Events(step); len(events) > 1 && events[1].Kind == sim.Judged {
				line("%s%s", indent, strings.Join(words.Judgement(events[1].Proc, g.Config, events[1].Verdict), "\n"+indent))
			}
		}
		if note := g.Notes[step]; note != "" {
			line("%sNote: %s", indent, strings.ReplaceAll(note, "\n", "\n"+indent))
		}
	}
	line("\nAfter %d of %s:", g.At, words.Count(g.Run.Len(), "move"))
	for p := range g.State.N() {
		line("  %s = %v  %s", words.Register(p), g.State.Register(p), words.Task(g.State, p))
	}
	for _, f := range g.Proof.Findings(g.At) {
		if f.Status == proof.Broken {
			line("Broken at step %d: %s. %s", f.Step, f.Label, f.Detail)
		}
	}
	if e, ended := (&board.Board{Game: g}).Ending(); ended {
		line("%s %s", e.Verdict, e.Detail)
	} else if !g.Narrated() {
		line("The goal is not met yet.")
	}
	if legal := g.State.Legal(); legal != nil {
		line("Legal moves: %s", strings.Trim(fmt.Sprint(legal), "[]"))
	}
	if g.At < g.Run.Len() {
		line("The link goes on: with at=%d it is told to the end.", g.Run.Len())
	}
	if g.Challenged() && g.Won {
		line("A link cannot prove who played it, or that its coins were fair.")
	}
	return strings.ReplaceAll(out.String(), "\u00a0", " ")
}
