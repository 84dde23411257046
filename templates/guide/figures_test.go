package guide

import (
	"context"
	"html"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"strongadversary/sim"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/templates/internal/words"
)

// replay is a figure's run, with what its caption's claims are checked by.
type replay struct {
	*testing.T
	*sim.Run
}

func (r replay) expect(claim string, holds bool) {
	r.Helper()
	if !holds {
		r.Errorf("the caption claims that %s", claim)
	}
}

func (r replay) end() sim.State { return r.StateAt(r.Len()) }

func (r replay) op(returned int) sim.Op { return r.Ops()[returnedAt(r.Run, returned)] }

// offered lists the values that A's read could have returned at a step.
func (r replay) offered(step int) string {
	var values []sim.Value
	options := r.StateAt(step - 1).Options(a)
	for i := range options.Len() {
		values = append(values, options.At(i).Value)
	}
	return words.List(values)
}

func (r replay) writing(p sim.Proc, value string, line int) bool {
	process := r.end().Process(p)
	return process.Next == sim.Write && process.Value.String() == value && process.Line == line
}

func (r replay) linearizedBefore(f figure, x, y sim.Op) bool {
	times := map[sim.OpID]float64{}
	for _, point := range linearize.New(r.Run).Points(r.Len(), 0, r.Len(), r.op(f.first).ID) {
		times[point.Op] = point.Time
	}
	return times[x.ID] > 0 && times[x.ID] < times[y.ID]
}

const a, b sim.Proc = 0, 1

var claims = map[string]func(replay){
	unanimous.link: func(r replay) {
		r.expect("both decide 1 at once", words.Decisions(r.end()) == "A and B decided 1 in round 1.")
	},
	endlessTie.link: func(r replay) {
		r.expect("round 2 starts as round 1 did", r.Len() == 12 && r.writing(a, "(0,2)", sim.LineFlip) && r.writing(b, "(1,2)", sim.LineFlip))
		for round := range 20 {
			for _, m := range r.Moves()[12*round : 12*round+12] {
				if m.Kind == sim.FinishRead {
					m.Value.Round++
				}
				r.expect("the steps can repeat", r.Play(m) == nil)
			}
		}
		r.expect("nobody decides", words.Decisions(r.end()) == "")
	},
	heldRead.link: func(r replay) {
		read := r.op(9)
		r.expect("the read spans a coin of 0", read.Proc == b && read.Invoked < 8 && r.Moves()[7] == sim.Flipped(a, sim.Zero))
		r.expect("it returns an outdated (⊥,0)", read.Source == sim.InitialValue && r.StateAt(8).Register(a).Round > 0)
		r.expect("the tie lives on", r.writing(a, "(0,2)", sim.LineFlip) && r.writing(b, "(1,2)", sim.LineAdopt))
	},
	solo.link: func(r replay) {
		r.expect("B's register is empty", r.end().Register(b).String() == "(⊥,0)")
		r.expect("A decides only in round 2", words.Decisions(r.end()) == "A decided 0 in round 2.")
	},
	doomed.link: func(r replay) {
		outlook := proof.NewMonitor(r.Run).Outlook(r.Len())
		r.expect("A's (0,1) finishes first", outlook.First.ID == r.op(1).ID && outlook.First.Proc == a && outlook.First.Value.String() == "(0,1)")
		r.expect("A's coin matches and B follows", r.Moves()[6] == sim.Flipped(a, sim.Zero) && r.writing(b, "(0,2)", sim.LineAdopt))
		r.expect("0 will be decided", outlook.Fate == proof.Doomed && outlook.Round == 2 && outlook.Decision == sim.Zero)
	},
	lateOrder.link: func(r replay) {
		r.expect("the coin shows 0", r.Moves()[6] == sim.Flipped(a, sim.Zero))
		r.expect("either write could be first", len(linearize.New(r.Run).Candidates(7, 1)) == 2)
		r.expect("B's (1,1) comes first", r.op(8).Value.String() == "(1,1)" && r.linearizedBefore(lateOrder, r.op(8), r.op(1)))
	},
	registerFigures[sim.Atomic].link: func(r replay) {
		r.expect("only (1,1) can be read", r.op(4).Register == b && r.offered(4) == "(1,1)")
	},
	registerFigures[sim.Strong].link: func(r replay) {
		read, write := r.op(8), r.op(7)
		r.expect("the read takes effect first", read.Register == b && write.Proc == b && read.Effect < write.Effect)
		r.expect("only (⊥,0) can be read", r.offered(8) == "(⊥,0)")
	},
	registerFigures[sim.Linearizable].link: func(r replay) {
		r.expect("both values are possible", r.offered(4) == "(⊥,0) and (1,1)")
		r.expect("the order explains the old value", r.op(4).Source == sim.InitialValue && r.linearizedBefore(registerFigures[sim.Linearizable], r.op(4), r.op(3)))
	},
	registerFigures[sim.Regular].link: func(r replay) {
		o, found := linearize.New(r.Run).Obstacle(r.Len())
		r.expect("the tagged reads are an inversion", found && o.Kind == linearize.Inversion && o.Earlier == r.op(3) && o.Read == r.op(6))
		r.expect("they return (1,1) and (⊥,0)", o.Earlier.Value.String() == "(1,1)" && o.Read.Value.String() == "(⊥,0)")
	},
	registerFigures[sim.Safe].link: func(r replay) {
		r.expect("nobody wrote the tagged values", r.op(3).Source == sim.NoWrite && r.op(6).Source == sim.NoWrite)
		r.expect("A decides 1", words.Decisions(r.end()) == "A decided 1 in round 2.")
		r.expect("validity is broken", slices.Contains(proof.NewMonitor(r.Run).Broken(r.Len()), "validity"))
	},
}

func TestCaptionsAreTrue(t *testing.T) {
	for link, check := range claims {
		t.Run(link, func(t *testing.T) { check(replay{t, figure{link: link}.scenario().Run()}) })
	}
}

func TestEveryFigureOnThePageIsChecked(t *testing.T) {
	var page strings.Builder
	if err := Page().Render(context.Background(), &page); err != nil {
		t.Fatal(err)
	}
	var shown []string
	for _, match := range regexp.MustCompile(`href="play\?([^"]*)">Open in the game`).FindAllStringSubmatch(page.String(), -1) {
		shown = append(shown, html.UnescapeString(match[1]))
	}
	slices.Sort(shown)
	if checked := slices.Sorted(maps.Keys(claims)); !slices.Equal(shown, checked) {
		t.Errorf("the page shows %q, but the claims are about %q", shown, checked)
	}
}

func TestRegisterFiguresUseTheirKind(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		if got := registerFigures[kind].scenario().Registers; got != kind {
			t.Errorf("the figure of %v registers uses %v ones", kind, got)
		}
	}
}
