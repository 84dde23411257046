package proof_test

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/proof"
)

// everyRun yields count runs of each variant on each kind of register.
func everyRun(t *testing.T, count int) iter.Seq[*sim.Run] {
	return func(yield func(*sim.Run) bool) {
		for _, kind := range sim.RegisterKinds() {
			for run := range simtest.RuleRuns(t, kind, 4*count, 100) {
				if !yield(run) {
					return
				}
			}
			for _, algo := range sim.Algos() {
				for run := range simtest.Runs(kind, algo, count, 100) {
					if !yield(run) {
						return
					}
				}
			}
		}
	}
}

func monitor(t *testing.T, link string) (m *proof.Monitor, step int) {
	t.Helper()
	s := simtest.Parse(t, link)
	return proof.NewMonitor(s.Run()), s.At
}

func TestEachStatementFailsOnSomeRun(t *testing.T) {
	const (
		invented = "in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0"
		lead1    = "in=01&algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2"
	)
	failures := map[string]struct {
		link   string
		step   int
		detail string
	}{
		"agreement": {lead1, 13, "A decided 0, but B decided 1."},
		"validity":  {invented, 6, "A decided 1, which nobody proposed."},
		"lemma6":    {invented, 3, "A went from (0,1) to (1,2), but nobody else had 1 in round 1 or later."},
		"lemma7":    {invented, 3, "A went from (0,1) to (1,2), but nobody else had 1 in round 1 or later."},
		"lemma8":    {invented, 3, "A began to write (1,2), but round 1 had no 1."},
		"lemma9":    {"in=00&reg=safe&moves=A-A0r1-A1r1", 3, "A paused in round 1, but round 1 had no 1."},
		"lemma13":   {lead1, 3, "A decided 0 in round 1, but B began to write (1,1)."},
		"lemma16":   {"in=00&reg=safe&moves=A-A0r1-Anr0-A-A0r2-A0r3", 6, "Round 1 had only 0, but A did not decide in round 2."},
		"lemma17":   {invented, 3, "A's (0,1) completed first, but A began to write (1,2) though no coin gave 1."},
		"lemma18": {"in=00&reg=safe&moves=A-A0r1-A0r2-A-A0r2-A0r3-A-A0r3-A0r4", 9,
			"No coin for round 2 differed from A's (0,1), but A did not decide in round 3."},
		"progress": {"in=0&rule=decide(none)&moves=A-A0r1", 2, "A faulted on line 5: a decision must be 0 or 1, not ⊥."},
	}
	for i, statement := range proof.Statements() {
		t.Run(statement.Name, func(t *testing.T) {
			want := failures[statement.Name]
			m, last := monitor(t, want.link)
			if f := m.Findings(last)[i]; f.Statement != statement || f.Status != proof.Broken || f.Step != want.step || f.Detail != want.detail {
				t.Errorf("got %+v\nwant it broken at step %d: %s", f, want.step, want.detail)
			}
			if slices.Contains(m.Broken(want.step-1), statement.Name) {
				t.Errorf("broken before step %d", want.step)
			}
		})
	}
}

func TestEachStatementIsTestedAndHoldsOnTheRealAlgorithm(t *testing.T) {
	held := map[string]bool{}
	for run := range realRuns(1500) {
		for _, f := range proof.NewMonitor(run).Findings(run.Len()) {
			if f.Status == proof.Broken {
				t.Fatalf("%s: %s\n%s", f.Name, f.Detail, simtest.Link(run, f.Step))
			}
			held[f.Name] = held[f.Name] || f.Status == proof.Holding
		}
	}
	for _, statement := range proof.Statements() {
		if !held[statement.Name] {
			t.Errorf("no run put %s to the test", statement.Name)
		}
	}
}

func TestFindingsAreFitToShow(t *testing.T) {
	for run := range everyRun(t, simtest.Sample(10)) {
		m := proof.NewMonitor(run)
		for step := range run.Len() + 1 {
			for _, f := range m.Findings(step) {
				late := slices.ContainsFunc(f.Witnesses, func(id sim.OpID) bool { return id < 0 || run.Ops()[id].Invoked > f.Step })
				garbled := strings.Contains(f.Detail, "%") || !strings.HasSuffix(f.Detail, ".")
				if late || garbled || f.Step > step || (f.Status == proof.Idle) != (len(f.Witnesses) == 0) {
					t.Fatalf("%s: %+v", simtest.Link(run, step), f)
				}
			}
		}
	}
}

func TestViolation(t *testing.T) {
	for link, want := range map[string]string{
		"in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0":                          "validity",
		"in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0&at=5":                     "",
		"in=01&reg=safe&moves=A-A0r1-A1r0-A-A0r2-A1r1-B-A-A0r3-A1r1-B1r0-B1r1":  "agreement",
		"in=01&algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1": "",
	} {
		m, step := monitor(t, link)
		if f, found := m.Violation(step); f.Name != want || found != (want != "") {
			t.Errorf("%s: got %q, %v; want %q", link, f.Name, found, want)
		}
	}
}

// sketch prints a round without when its writes end, which only the longer run knows.
func sketch(r proof.Round) string {
	var b strings.Builder
	for p, cell := range r.Cells {
		fmt.Fprint(&b, sim.Proc(p), ":")
		if cell.Flipped {
			fmt.Fprint(&b, "coin", cell.Coin)
		}
		for _, w := range cell.Writes {
			fmt.Fprint(&b, w.Value)
		}
		b.WriteString(" ")
	}
	if r.FirstCompleted != nil {
		fmt.Fprint(&b, "first ", r.FirstCompleted.Proc)
	}
	return strings.TrimSpace(b.String())
}

func TestRound(t *testing.T) {
	m, last := monitor(t, "in=01&invoke=manual&moves=Ai-Bi-B-Bi-B0r1-Bi-B1r1-Bi-B-Bi-B0r1-Bi-Bnr1-Bf0-Bi")
	for _, c := range []struct {
		step, round int
		want        string
	}{
		{0, 1, "A: B:"},
		{2, 1, "A:(0,1) B:(1,1)"},
		{last, 1, "A:(0,1) B:(1,1)(⊥,1) first B"},
		{last - 2, 2, "A: B:"},
		{last - 1, 2, "A: B:coin0"},
		{last, 2, "A: B:coin0(0,2)"},
		{last, 0, "A: B:"},
		{last, 10_000, "A: B:"},
	} {
		if got := sketch(m.Round(c.step, c.round)); got != c.want {
			t.Errorf("round %d at step %d is %q, want %q", c.round, c.step, got, c.want)
		}
	}
}

func TestEarlierStepsAnswerAsTheShorterRunDid(t *testing.T) {
	answers := func(m *proof.Monitor, step int) []any {
		o := m.Outlook(step)
		violation, _ := m.Violation(step)
		return []any{m.Findings(step), m.Broken(step), violation, o, sketch(m.Round(step, o.Round-1)), sketch(m.Round(step, o.Round))}
	}
	for run := range everyRun(t, simtest.Sample(12)) {
		growing, steps := simtest.Regrow(t, run)
		whole, live := proof.NewMonitor(run), proof.NewMonitor(growing)
		for step := range steps {
			if got, want := answers(whole, step), answers(live, step); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s\ngot  %+v\nwant %+v", simtest.Link(run, step), got, want)
			}
		}
	}
}

func BenchmarkFollow10000Moves(b *testing.B) {
	run := simtest.Endless(3, 10_000).Run()
	for b.Loop() {
		proof.NewMonitor(run).Broken(run.Len())
	}
}

func BenchmarkAnswer(b *testing.B) {
	for _, step := range []int{50, 5000} {
		m := proof.NewMonitor(simtest.Endless(3, step).Run())
		b.Run(fmt.Sprint("move", step), func(b *testing.B) {
			for b.Loop() {
				m.Findings(step)
				m.Round(step, m.Outlook(step).Round)
			}
		})
	}
}
