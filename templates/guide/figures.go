// Package guide renders the explainer for someone who has not read the paper.
// Its figures are links, which the game's own timeline draws.
package guide

import (
	"github.com/a-h/templ"

	"strongadversary/sim"
	"strongadversary/sim/linearize"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/timeline"
)

// figure is a run with a caption. Operations are named by the step at which they return.
type figure struct {
	link    string
	caption string
	from    int            // the first step drawn
	tags    map[int]string // the operations to outline, each with a word or two
	first   int            // a write to linearize first in its round; the points are drawn
}

var (
	unanimous = figure{
		link:    "in=11&moves=A-B-A1r1-A1r1-B1r1-B1r1",
		caption: "A and B both propose 1. Each writes (1,1), for “I prefer 1, in round 1”, reads both registers, finds no dissent and decides.",
	}
	endlessTie = figure{
		link:    "in=01&reg=atomic&algo=nocoin&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1",
		caption: "With no coin, A and B see a tie, pause, and enter round 2 just as they entered round 1. The same twelve steps can repeat for ever.",
	}
	heldRead = figure{
		link:    "in=01&moves=B-A-A0r1-A1r1-A-Anr1-A1r1-Af0-Bnr0-B1r1",
		caption: "The adversary holds B’s read open until A’s coin shows 0, and then has it return the long outdated (⊥,0). B thinks that it leads alone, and takes its 1 into round 2 with no flip. The tie lives on.",
		tags:    map[int]string{9: "held open"},
	}
	solo = figure{
		link:    "in=01&moves=A-A0r1-Anr0-A-A0r2-Anr0",
		caption: "B is slow, and its register still shows (⊥,0). A lead of one round is not enough, so A moves on to round 2. With a lead of two, it decides.",
	}
	doomed = figure{
		link:    "in=01&moves=A-A0r1-A1r1-A-Anr1-A1r1-Af0-A-B-B0r2-B1r1",
		caption: "The first write of round 1 to finish is A’s (0,1). A’s coin matches it, and B follows A without a flip. Round 2 holds only 0, so no schedule can now stop a decision for 0.",
		tags:    map[int]string{1: "first"},
	}
	lateOrder = figure{
		link:    "in=01&reg=linearizable&moves=A-A0r1-A1r1-A-Anr1-A1r1-Af0-B",
		caption: "When A flips, either write of round 1 could still count as the first. The coin shows 0, so the adversary picks the order, marked by diamonds, in which B’s (1,1) comes first.",
		first:   8,
	}

	// In each of these A reads R[B] during B's first write.
	registerFigures = map[sim.RegisterKind]figure{
		sim.Atomic: {
			link:    "in=01&reg=atomic&moves=A-A0r1-B-A1r1",
			caption: "Each dot is an operation. B’s write comes before A’s read of R[B], which can only return (1,1).",
		},
		sim.Strong: {
			link:    "in=01&reg=strong&moves=Ae-A-Ae-A0r1-Ae-Be-B-Anr0",
			caption: "The dots are where operations take effect. A’s read of R[B] did so before B’s write, so it can only return (⊥,0), although it finishes last.",
			from:    4,
		},
		sim.Linearizable: {
			link:    "in=01&reg=linearizable&moves=A-A0r1-B-Anr0",
			caption: "Until A’s read of R[B] returns, both (⊥,0) and (1,1) are possible. The diamonds are an order, chosen afterwards, that explains the old value.",
			first:   1,
		},
		sim.Regular: {
			link:    "in=01&moves=A-A0r1-A1r1-A-Anr1-Anr0",
			caption: "During one write by B, A reads the new (1,1) and later the old (⊥,0). No moment for the write explains both: a new-old inversion.",
			tags:    map[int]string{3: "new", 6: "old"},
		},
		sim.Safe: {
			link:    "in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0",
			caption: "Both processes propose 0. A’s reads of R[B] return values that nobody wrote, and A decides 1. Validity is broken.",
			tags:    map[int]string{3: "invented", 6: "invented"},
		},
	}
)

func (f figure) scenario() scenario.Scenario {
	s, err := scenario.Parse(f.link, nil) // a figure spells out its coins
	if err != nil {
		panic("guide: " + err.Error())
	}
	return s
}

// long reports whether the figure of a run has more steps than a phone shows.
func (f figure) long(run *sim.Run) bool { return run.Len()-f.from > 4 }

func (f figure) drawing(run *sim.Run) templ.Component {
	end := run.Len()
	window := timeline.Window{From: f.from, To: end, Step: end, LaneHeight: 52}
	if f.tags != nil || f.first != 0 {
		window.LaneHeight = 68 // these stand above the bars
	}
	overlay := timeline.Overlay{Lit: map[sim.OpID]string{}}
	for step, tag := range f.tags {
		overlay.Lit[returnedAt(run, step)] = tag
	}
	if f.first != 0 {
		overlay.Points = linearize.New(run).Points(end, f.from, end, returnedAt(run, f.first))
	}
	return timeline.Figure(timeline.Layout(run, run.StateAt(end), window), overlay, "Timeline of the run that the caption describes")
}

func returnedAt(run *sim.Run, step int) sim.OpID { return run.Events(step)[0].Op }
