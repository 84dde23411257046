package gallery_test

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/gallery"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// claims has, for each note of each demo, what the note says in the words of facts.
var claims = map[string]map[int]string{
	"solo": {
		0:  "A is writing (0,1); B is writing (1,1)",
		1:  "R[A] holds (0,1); A may read [(0,1)]",
		3:  "A saw [(0,1) (⊥,0)]; A is writing (0,2)",
		6:  "A saw [(0,2) (⊥,0)]; A decided (0,2)",
		9:  "B saw [(0,2) (1,1)]; B is writing (0,2)",
		12: "B saw [(0,2) (0,2)]; B decided (0,2)",
	},
	"pause-and-flip": {
		0:  "A is writing (0,1); B is writing (1,1)",
		4:  "A saw [(0,1) (1,1)]; A is writing (⊥,1)",
		6:  "B saw [(0,1) (1,1)]; B is writing (⊥,1)",
		10: "A saw [(⊥,1) (⊥,1)]; A flips next",
		11: "A flipped 1; A is writing (1,2)",
		14: "B flipped 1; A is writing (1,2)",
		20: "A decided (1,2); B decided (1,2)",
	},
	"inversion": {
		0:  "regular registers; B is writing (1,1)",
		3:  "A saw [(0,1) (1,1)]; A is writing (⊥,1); B is writing (1,1)",
		5:  "A may read [(⊥,0) (1,1)]; B is writing (1,1); linearizable",
		6:  "inversion of R[B] at step 6",
		10: "A saw [(1,2) (⊥,0)]; A decided (1,2)",
		16: "B decided (1,2); broken []",
	},
	"slow-read": {
		0:  "regular registers",
		1:  "B may read [(⊥,0) (0,1)]; A is writing (0,1)",
		5:  "R[A] holds (⊥,1); B may read [(⊥,0) (0,1) (⊥,1)]",
		9:  "R[A] holds (1,2); B may read [(⊥,0) (0,1) (⊥,1) (1,2)]",
		10: "B read (0,1)",
		11: "B saw [(0,1) (1,1)]; B is writing (⊥,1)",
		14: "B saw [(1,2) (⊥,1)]; B is writing (1,2)",
	},
	"crash-mid-write": {
		0:  "A is writing (0,1); B is writing (1,1); C is writing (0,1)",
		1:  "B crashed; R[B] holds (⊥,0)",
		5:  "A read (1,1)",
		8:  "C read (⊥,0); inversion of R[B] at step 8",
		9:  "A is writing (⊥,1); C is writing (0,2)",
		14: "A saw [(⊥,1) (1,1) (0,2)]; A is writing (0,2)",
		22: "A saw [(0,3) (1,1) (0,2)]; A decided (0,3)",
		29: "C decided (0,3); broken []",
	},
	"three-quarters": {
		0:  "odds 3/4",
		1:  "R[A] holds (⊥,0); R[B] holds (1,1); B may read [(⊥,0) (0,1)]",
		7:  "A flips next; B may read [(⊥,0) (0,1) (⊥,1)]; odds 3/4",
		8:  "A flipped 0; odds 1",
		9:  "B read (⊥,0); odds 1",
		10: "B saw [(⊥,0) (1,1)]; A is writing (0,2); B is writing (1,2); odds 1",
	},
	"appendix-0": {
		0: "linearizable registers; A is writing (0,1); B is writing (1,1)",
		1: "R[A] holds (0,1); B is writing (1,1)",
		6: "A flips next; could be first [A B]",
		7: "A flipped 0; could be first [A B]",
		8: "could be first [A B]; A completed first; survived 0",
	},
	"appendix-1": {
		0: "linearizable registers; A is writing (0,1); B is writing (1,1)",
		1: "R[A] holds (0,1); B is writing (1,1)",
		6: "A flips next; could be first [A B]",
		7: "A flipped 1; could be first [A B]",
		8: "could be first [A B]; A completed first; survived 1",
	},
	"lead1": {
		0:  "lead1 algorithm",
		3:  "A saw [(0,1) (⊥,0)]; A decided (0,1); B is writing (1,1)",
		6:  "B saw [(0,1) (1,1)]; B is writing (⊥,1)",
		10: "B flipped 1; B is writing (1,2)",
		13: "B saw [(0,1) (1,2)]; B decided (1,2); violates agreement",
	},
	"botagrees": {
		0:  "botagrees algorithm",
		3:  "A saw [(0,1) (⊥,0)]; A decided (0,1); B is writing (1,1)",
		6:  "B saw [(0,1) (1,1)]; B is writing (⊥,1)",
		10: "B flipped 1; B is writing (1,2)",
		13: "B saw [(0,1) (1,2)]; B is writing (1,3)",
		16: "B decided (1,3); violates agreement",
	},
	"nopause": {
		0:  "nopause algorithm",
		4:  "A flipped 1",
		8:  "A saw [(1,2) (1,1)]; A decided (1,2)",
		10: "B saw [(0,1) (1,1)]; B flips next; R[B] holds (1,1)",
		11: "B flipped 0; B is writing (0,2)",
		15: "B flipped 0; B is writing (0,3)",
		21: "B saw [(1,2) (0,4)]; B decided (0,4); violates agreement",
	},
	"nocoin": {
		0:  "nocoin algorithm; atomic registers",
		6:  "A is writing (⊥,1); B is writing (⊥,1)",
		12: "A is writing (0,2); B is writing (1,2)",
		24: "A is writing (0,3); B is writing (1,3)",
		36: "A is writing (0,4); B is writing (1,4)",
	},
	"safe": {
		0: "safe registers; A is writing (0,1); B is writing (0,1)",
		2: "A may read anything; B is writing (0,1)",
		3: "A read (1,2); A is writing (1,2); impossible read at step 3",
		6: "A saw [(1,2) (0,0)]; A decided (1,2); violates validity",
	},
}

// facts lists what is true of a demo at a step.
func facts(s scenario.Scenario, step int) (all []string) {
	say := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	say("%v registers", s.Registers)
	say("%v algorithm", s.Algo)
	run := s.Run()
	for _, e := range run.Events(step) {
		switch {
		case e.Kind == sim.Judged:
			say("%v saw %v", e.Proc, e.Verdict.Seen)
		case e.Kind == sim.Tossed:
			say("%v flipped %v", e.Proc, e.Value.Pref)
		case e.Kind == sim.Returned && e.Action == sim.Read:
			say("%v read %v", e.Proc, e.Value)
		}
	}
	state := run.StateAt(step)
	for p := range state.N() {
		say("R[%v] holds %v", p, state.Register(p))
		say("%v %s", p, doing(state, p))
	}

	monitor := proof.NewMonitor(run)
	say("broken %v", monitor.Broken(step))
	say("survived %d", monitor.Outlook(step).Survived)
	if f, found := monitor.Violation(step); found {
		say("violates %s", f.Name)
	}
	if first := monitor.Round(step, 1).FirstCompleted; first != nil {
		say("%v completed first", first.Proc)
	}

	analysis := linearize.New(run)
	var writers []sim.Proc
	for _, w := range analysis.Candidates(step, 1) {
		writers = append(writers, w.Proc)
	}
	say("could be first %v", writers)
	switch o, blocked := analysis.Obstacle(step); {
	case !blocked:
		say("linearizable")
	case o.Kind == linearize.Inversion:
		say("inversion of R[%v] at step %d", o.Read.Register, o.Step)
	default:
		say("impossible read at step %d", o.Step)
	}
	return all
}

func doing(s sim.State, p sim.Proc) string {
	proc, options := s.Process(p), s.Options(p)
	switch {
	case proc.Status == sim.Halted:
		return "decided " + proc.Value.String()
	case proc.Status == sim.Dead:
		return "crashed"
	case proc.Next == sim.Toss:
		return "flips next"
	case proc.Next == sim.Write:
		return "is writing " + proc.Value.String()
	case options.Arbitrary():
		return "may read anything"
	}
	var values []sim.Value
	for i := range options.Len() {
		values = append(values, options.At(i).Value)
	}
	return fmt.Sprint("may read ", values)
}

func odds(t *testing.T, s scenario.Scenario, step int) string {
	o, err := solver.NewTable(s.Config, s.Target, 0).Odds(t.Context(), s.Run().StateAt(step))
	if err != nil {
		t.Fatal(err)
	}
	return "odds " + o.Value.RatString()
}

func TestNotesTellTheTruth(t *testing.T) {
	entries := gallery.All()
	if len(entries) != len(claims) {
		t.Errorf("%d demos, but claims for %d", len(entries), len(claims))
	}
	for _, entry := range entries {
		t.Run(entry.ID, func(t *testing.T) {
			s, want := entry.Scenario, claims[entry.ID]
			if steps := slices.Sorted(maps.Keys(s.Notes)); !slices.Equal(steps, slices.Sorted(maps.Keys(want))) {
				t.Fatalf("the notes are at steps %v, and the claims are not", steps)
			}
			for step, claimed := range want {
				known := facts(s, step)
				if strings.Contains(claimed, "odds") {
					known = append(known, odds(t, s, step))
				}
				for claim := range strings.SplitSeq(claimed, "; ") {
					if !slices.Contains(known, claim) {
						t.Errorf("step %d: %q is not among %q", step, claim, known)
					}
				}
			}
		})
	}
}

// Some notes say what would have happened on another run.
func TestWhatTheNotesSuppose(t *testing.T) {
	const otherCoin = "in=01&target=4&moves=B-A-A0r1-A1r1-A-Anr1-A1r1-Af1"
	for link, want := range map[string]string{
		"in=01&target=4&reg=atomic": "odds 1/2",
		otherCoin + "-B0r1":         "odds 1/2",
		otherCoin + "-Bnr0":         "odds 0",
		"in=01&target=4&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Af1-Bnr1-Bnr1-Bf0": "odds 1",
	} {
		if s := simtest.Parse(t, link); odds(t, s, s.At) != want {
			t.Errorf("%s: %s, want %s", link, odds(t, s, s.At), want)
		}
	}

	// With the pause, B looks again after A has reached round 2, and must see it there.
	s := simtest.Parse(t, "moves=B-A-A0r1-A1r1-A-Anr1-A1r1-Af1-A-A1r2-A1r1-B0r1-B1r1-B")
	if known := facts(s, s.At); !slices.Contains(known, "A decided (1,2)") || !slices.Contains(known, "B may read [(1,2)]") {
		t.Errorf("with the pause: %q", known)
	}
}

func TestDemosAreFitToShow(t *testing.T) {
	notation := regexp.MustCompile(`\b[A-L]([01n]r\d|f[01]|x\b)`)
	for _, entry := range gallery.All() {
		s := entry.Scenario
		if s.Title == "" || entry.Summary == "" || s.At != 0 || s.Notes[0] == "" || s.Notes[len(s.Moves)] == "" {
			t.Errorf("%s needs a title, a summary, an introduction, a moral and its cursor at the start", entry.ID)
		}
		for step, note := range s.Notes {
			if notation.MatchString(note) {
				t.Errorf("%s, step %d: move notation in %q", entry.ID, step, note)
			}
		}
		if got := simtest.Parse(t, s.Query()); !reflect.DeepEqual(got, s) {
			t.Errorf("%s does not survive as a link: %+v", entry.ID, got)
		}
	}
}

func TestChangingADemoLeavesTheGalleryAsItWas(t *testing.T) {
	s := gallery.All()[0].Scenario
	want := s.Query()
	s.Proposals[0], s.Moves[0].Proc, s.Notes[0] = s.Proposals[0].Opposite(), 1-s.Moves[0].Proc, "changed"
	if got := gallery.All()[0].Scenario.Query(); got != want {
		t.Errorf("the demo became %s", got)
	}
}
