package linearize_test

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/linearize"
)

// runs yields count runs on each kind of register.
func runs(t *testing.T, count, limit int) iter.Seq[*sim.Run] {
	return func(yield func(*sim.Run) bool) {
		for _, kind := range sim.RegisterKinds() {
			for run := range simtest.RuleRuns(t, kind, count/4, limit) {
				if !yield(run) {
					return
				}
			}
			for run := range simtest.Runs(kind, sim.Paper, count, limit) {
				if !yield(run) {
					return
				}
			}
		}
	}
}

func ids(ops []sim.Op) (ids []sim.OpID) {
	for _, op := range ops {
		ids = append(ids, op.ID)
	}
	return ids
}

func realPoints(run *sim.Run) bool {
	return run.Config().Registers == sim.Atomic || run.Config().Registers == sim.Strong
}

func TestVerdictAgreesWithPorcupine(t *testing.T) {
	found := map[linearize.ObstacleKind]int{}
	for run := range runs(t, simtest.Sample(400), 120) {
		a := linearize.New(run)
		o, blocked := a.Obstacle(run.Len())
		lastGood := run.Len()
		if blocked {
			found[o.Kind]++
			lastGood = o.Step - 1
		}
		if _, early := a.Obstacle(lastGood); early || !simtest.Linearizable(run, lastGood, sim.NoWrite) {
			t.Fatalf("missed an obstacle: %s", simtest.Link(run, lastGood))
		}
		if !blocked {
			continue
		}
		if simtest.Linearizable(run, o.Step, sim.NoWrite) || a.Points(o.Step, 0, o.Step, sim.NoWrite) != nil || a.Candidates(o.Step, 1) != nil {
			t.Fatalf("%+v does not rule out %s", o, simtest.Link(run, o.Step))
		}
		inverted := o.Earlier.Returned <= o.Read.Invoked && o.Earlier.Source == o.Write.ID &&
			o.Read.Register == o.Write.Register && o.Read.Source < o.Write.ID
		if o.Read.Returned != o.Step || o.Kind == linearize.Inversion && !inverted {
			t.Fatalf("%+v is not what it claims in %s", o, simtest.Link(run, o.Step))
		}
	}
	if found[linearize.Inversion] < 10 || found[linearize.ImpossibleRead] < 10 {
		t.Errorf("too few obstacles to tell: %v", found)
	}
}

func TestCandidatesAgreeWithPorcupine(t *testing.T) {
	contested := 0
	for run := range runs(t, 80, 60) {
		a := linearize.New(run)
		for step := run.Len() % 4; step <= run.Len() && !realPoints(run); step += 4 {
			for round := 1; round <= run.StateAt(step).TopRound(); round++ {
				var want []sim.OpID
				for _, op := range run.Ops() {
					if op.Action == sim.Write && op.Value.Round == round && op.Invoked <= step && simtest.Linearizable(run, step, op.ID) {
						want = append(want, op.ID)
					}
				}
				if got := ids(a.Candidates(step, round)); !slices.Equal(got, want) {
					t.Fatalf("%s, round %d: got %v, want %v", simtest.Link(run, step), round, got, want)
				}
				if round > 1 && len(want) > 1 {
					contested++
				}
			}
		}
	}
	if contested < 20 {
		t.Errorf("only %d later rounds had a choice", contested)
	}
}

func TestCandidates(t *testing.T) {
	for _, c := range []struct{ name, link, want string }{
		{"the appendix: B is still pending at A's flip", "in=01&reg=linearizable&moves=A-A0r1-A1r1-A-Anr1-A1r1-Af0", "AB"},
		{"a later read finds B unwritten", "in=01&reg=linearizable&moves=A-A0r1-Anr0", "A"},
		{"B begins after A ends", "in=01&invoke=manual&moves=Ai-A-Bi", "A"},
		{"a crashed write may have taken effect", "in=01&moves=Bx-A", "AB"},
		{"but not an atomic one", "in=01&reg=atomic&moves=Bx", "A"},
		{"atomic, before any write", "in=01&reg=atomic", "AB"},
		{"atomic, after one", "in=01&reg=atomic&moves=B-A", "B"},
		{"strong: effect counts, not completion", "in=01&reg=strong&moves=Be-Ae-A-Bx", "B"},
	} {
		s, got := simtest.Parse(t, c.link), ""
		for _, w := range linearize.New(s.Run()).Candidates(s.At, 1) {
			got += w.Proc.String()
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// checkPoints says why points are not a linearization of the run up to step with first first.
func checkPoints(run *sim.Run, step int, first sim.OpID, points []linearize.Point) error {
	registers, times := simtest.NewRegisters(), map[sim.OpID]float64{}
	for i, point := range points {
		op := run.Ops()[point.Op]
		inside := float64(op.Invoked) < point.Time && point.Time < min(float64(op.Returned), float64(step)+0.9)
		if realPoints(run) {
			inside = point.Time == float64(min(op.Effect, op.Returned)) && point.Time <= float64(step)
		}
		switch {
		case !inside || i > 0 && point.Time < points[i-1].Time:
			return fmt.Errorf("%v is misplaced", point)
		case !registers.Do(op):
			return fmt.Errorf("%v reads %v from %v", point, op.Value, registers[op.Register])
		}
		times[op.ID] = point.Time
	}
	for _, op := range run.Ops() {
		time, placed := times[op.ID]
		if !placed && (op.Returned <= step || op.ID == first && !realPoints(run)) {
			return fmt.Errorf("operation %d has no point", op.ID)
		}
		rival := first != sim.NoWrite && op.ID != first && op.Action == sim.Write && op.Value.Round == run.Ops()[first].Value.Round
		if placed && rival && time <= times[first] {
			return fmt.Errorf("write %d is not after %d", op.ID, first)
		}
		if placed && op.Action == sim.Read && op.Source >= 0 && time == times[op.Source] {
			return fmt.Errorf("read %d shares a time with its write", op.ID)
		}
	}
	return nil
}

func TestPointsAreALegalSequentialHistory(t *testing.T) {
	for run := range runs(t, simtest.Sample(80), 80) {
		a := linearize.New(run)
		for step := range run.Len() + 1 {
			if _, blocked := a.Obstacle(step); blocked {
				break
			}
			firsts := []sim.OpID{sim.NoWrite}
			for round := range run.StateAt(step).TopRound() {
				firsts = append(firsts, ids(a.Candidates(step, round+1))...)
			}
			for _, first := range firsts {
				points := a.Points(step, 0, step, first)
				if err := checkPoints(run, step, first, points); err != nil {
					t.Fatalf("%s, first %d: %v\n%v", simtest.Link(run, step), first, err, points)
				}
				from, to := step/3, step/2
				want := slices.DeleteFunc(points, func(p linearize.Point) bool {
					return run.Ops()[p.Op].Returned < from || run.Ops()[p.Op].Invoked > to
				})
				if got := a.Points(step, from, to, first); !slices.Equal(got, want) {
					t.Fatalf("%s, first %d, steps %d to %d\ngot  %v\nwant %v", simtest.Link(run, step), first, from, to, got, want)
				}
			}
		}
	}
}

func TestPointsIgnoreAFirstThatCannotBe(t *testing.T) {
	s := simtest.Parse(t, "in=01&moves=A-A0r1-Anr0-B")
	a := linearize.New(s.Run())
	want := a.Points(s.At, 0, s.At, sim.NoWrite)
	const writeOfB, readOfA, unknown = 1, 2, 99
	for _, first := range []sim.OpID{writeOfB, readOfA, unknown, sim.InitialValue} {
		if got := a.Points(s.At, 0, s.At, first); !slices.Equal(got, want) {
			t.Errorf("first %d: got %v, want %v", first, got, want)
		}
	}
}

func TestEarlierStepsAnswerAsTheShorterRunDid(t *testing.T) {
	answers := func(a *linearize.Analysis, step int) []any {
		o, blocked := a.Obstacle(step)
		all := []any{blocked, o.Kind, o.Step, o.Read, o.Earlier, o.Write.ID, a.Points(step, step-5, step+5, sim.NoWrite)}
		for round := range 4 {
			for _, first := range ids(a.Candidates(step, round)) {
				all = append(all, first, a.Points(step, 0, step, first))
			}
		}
		return all
	}
	for run := range runs(t, simtest.Sample(40), 80) {
		growing, steps := simtest.Regrow(t, run)
		whole, live := linearize.New(run), linearize.New(growing)
		for step := range steps {
			if got, want := answers(whole, step), answers(live, step); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s\ngot  %v\nwant %v", simtest.Link(run, step), got, want)
			}
		}
	}
}

func BenchmarkFollow10000Moves(b *testing.B) {
	run := simtest.Endless(3, 10_000).Run()
	for b.Loop() {
		linearize.New(run).Obstacle(run.Len())
	}
}

func BenchmarkAnswer(b *testing.B) {
	for _, step := range []int{50, 5000} {
		run := simtest.Endless(3, step).Run()
		a, round := linearize.New(run), run.StateAt(step).TopRound()
		b.Run(fmt.Sprint("move", step), func(b *testing.B) {
			for b.Loop() {
				a.Points(step, step-20, step, a.Candidates(step, round)[0].ID)
			}
		})
	}
}
