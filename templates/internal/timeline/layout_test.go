package timeline

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

func TestLabelsFitTheirBarsAndBarsNeverOverlap(t *testing.T) {
	runs := []*sim.Run{simtest.Endless(2, 10_000).Run(), simtest.Endless(1, 2).Run()}
	for seed := range 300 {
		rng := simtest.Rand(seed)
		runs = append(runs, simtest.RandomRun(rng, simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], 12), 300))
	}
	for seed, run := range runs {
		rng := simtest.Rand(seed)
		step := run.Len() - rng.IntN(min(run.Len(), 40)+1)
		to := step - rng.IntN(2)*rng.IntN(step+1)
		p := Layout(run, run.StateAt(step), Window{From: max(to-30, 0), To: to, Step: step, LaneHeight: 48})
		for i, b := range p.Bars {
			half := TextWidth(b.Label) / 2
			if b.LabelX-half < max(b.X1, p.Left) || b.LabelX+half > b.X2 || b.X2 > p.Right {
				t.Fatalf("run %d: %q at %d leaves its bar from %d to %d", seed, b.Label, b.LabelX, b.X1, b.X2)
			}
			if i > 0 && p.Bars[i-1].Proc == b.Proc && p.Bars[i-1].X2 > b.X1 {
				t.Fatalf("run %d: operations %d and %d overlap", seed, p.Bars[i-1].ID, b.ID)
			}
			for _, m := range p.Marks {
				if m.Proc == b.Proc && m.Kind != sim.Decided && m.X+10 > b.LabelX-half && m.X-10 < b.LabelX+half {
					t.Fatalf("run %d: the mark at step %d covers %q", seed, m.Step, b.Label)
				}
			}
		}
	}
}

func TestTheFutureIsNotDrawn(t *testing.T) {
	run := simtest.Parse(t, "moves=A-A0r1-A1r1-Bx").Run()
	p := Layout(run, run.StateAt(2), Window{To: 2, Step: 2, LaneHeight: 48})
	if read := p.Bar(3); len(p.Bars) != 4 || len(p.Marks) != 0 || !read.Pending || read.Label[0] != "R[B]→?" {
		t.Fatalf("%+v", p)
	}
}
