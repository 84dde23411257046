package proof_test

import (
	"fmt"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/proof"
)

func TestOutlook(t *testing.T) {
	const tied = "in=01&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1" // both are about to flip
	for _, c := range []struct{ name, link, want string }{
		{"nothing has completed", "in=01", "round 2 too early, survived 0 of 0"},
		{"equal proposals", "in=111", "round 2 doomed to 1 by 2, unanimous, survived 0 of 0"},
		{"the only 1 is never invoked", "in=01&invoke=manual&moves=Bx", "round 2 doomed to 0 by 2, unanimous, survived 0 of 0"},
		{"nothing is", "in=01&invoke=manual&moves=Bx-Ax", "round 2 doomed to ⊥ by 2, unanimous, survived 0 of 0"},
		{"before the coins", tied, "round 2 undecided [A B], survived 0 of 0"},
		{"one coin matches", tied + "-Af0", "round 2 undecided [B], survived 0 of 0"},
		{"both coins match", tied + "-Af0-Bf0", "round 2 doomed to 0 by 3, survived 0 of 1"},
		{"the other flipper crashes", tied + "-Af0-Bx", "round 2 doomed to 0 by 3, survived 0 of 1"},
		{"a coin differs", tied + "-Af1", "round 2 escaped, survived 1 of 1"},
		{"until a write completes", tied + "-Af1-Bf0", "round 2 escaped, survived 1 of 1"},
		{"an escape is seen even if one has", tied + "-Af0-A-Bf1", "round 2 escaped, survived 1 of 1"},
		{"and then the next round is current", tied + "-Af0-A-Bf1-B", "round 3 undecided [A B], survived 1 of 1"},
		{"both coins differ", tied + "-Af1-Bf1-A", "round 3 doomed to 1 by 3, unanimous, survived 1 of 2"},
		{"a flipper can catch a runaway", tied + "-Af0-A-A0r2-Anr1", "round 2 undecided [B], survived 0 of 0"},
		{"but not one who is two rounds ahead", tied + "-Af0-A-A0r2-Anr1-A", "round 3 doomed to 0 by 4, survived 0 of 1"},
		{"whatever its coin", tied + "-Af0-A-A0r2-Anr1-A-Bf1", "round 3 doomed to 0 by 4, survived 1 of 2"},
		{"a sleeper could still miss round 2", "in=01&moves=A-A0r1-Anr0", "round 2 undecided [B], survived 0 of 0"},
		{"a sleeper must see round 2", "in=01&moves=A-A0r1-Anr0-A", "round 2 doomed to 0 by 3, survived 0 of 1"},
		{"an open read can miss it", "in=01&moves=A-B-B0r1-B1r1-B-A0r1-Anr1-A-Anr1-Anr1-Af0-A", "round 2 undecided [B], survived 0 of 0"},
		{"an atomic one cannot", "in=01&reg=atomic&moves=A-B-B0r1-B1r1-B-A0r1-Anr1-A-Anr1-Anr1-Af0-A", "round 2 doomed to 0 by 3, survived 0 of 1"},
	} {
		m, step := monitor(t, c.link)
		o := m.Outlook(step)
		got := fmt.Sprintf("round %d %v", o.Round, o.Fate)
		if o.Open != nil {
			got += fmt.Sprint(" ", o.Open)
		}
		if o.Fate == proof.Doomed {
			got += fmt.Sprintf(" to %v by %d", o.Decision, o.By)
		}
		if o.Unanimous {
			got += ", unanimous"
		}
		if got += fmt.Sprintf(", survived %d of %d", o.Survived, o.Rounds); got != c.want || !o.Applies {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestOutlookClaimsNothingWhereTheProofDoesNotApply(t *testing.T) {
	for run := range everyRun(t, simtest.Sample(10)) {
		config, o := run.Config(), proof.NewMonitor(run).Outlook(run.Len())
		if o.Applies != ((*rule.Rule)(config.ActiveRule()).IsPaper() && config.Registers != sim.Safe) || !o.Applies && o.Fate != proof.TooEarly {
			t.Fatalf("%s: %+v", simtest.Link(run, run.Len()), o)
		}
	}
}

// refute searches every continuation for an event that a Doomed outlook rules
// out. Crashes only take continuations away.
func refute(s sim.State, o proof.Outlook, seen map[string]bool) (sim.Event, bool) {
	if seen[s.Key()] {
		return sim.Event{}, false
	}
	seen[s.Key()] = true
	for _, m := range s.Legal() {
		if m.Kind == sim.Crash {
			continue
		}
		next, events, _ := s.Apply(m)
		for _, e := range events {
			writes := e.Kind == sim.Invoked && e.Action == sim.Write
			if (e.Kind == sim.Decided || writes && e.Value.Round >= o.By-1) && (e.Value.Pref != o.Decision || e.Value.Round > o.By) {
				return e, true
			}
		}
		if e, found := refute(next, o, seen); found {
			return e, true
		}
	}
	return sim.Event{}, false
}

func TestDoomedIsNeverWrong(t *testing.T) {
	searched := 0
	for run := range realRuns(simtest.Sample(250)) {
		m, config := proof.NewMonitor(run), run.Config()
		if n := len(config.Proposals); n > 3 || n == 3 && (config.Manual || searched%8 != 0) {
			continue // too many continuations for a quick test
		}
		var last proof.Outlook
		for step := range run.Len() + 1 {
			o := m.Outlook(step)
			if o.Fate == proof.Doomed && o.By != last.By {
				searched++
				if e, found := refute(run.StateAt(step), o, map[string]bool{}); found {
					t.Fatalf("%s: %+v, yet later %+v", simtest.Link(run, step), o, e)
				}
			}
			last = o
		}
	}
	if searched < simtest.Sample(400) {
		t.Errorf("only %d positions were doomed", searched)
	}
}

func TestOutlookOnlyMovesForward(t *testing.T) {
	fates := map[proof.Fate]bool{}
	for run := range realRuns(simtest.Sample(600)) {
		m := proof.NewMonitor(run)
		last := m.Outlook(0)
		for step := 1; step <= run.Len(); step++ {
			o, mover := m.Outlook(step), run.Moves()[step-1].Proc
			fault := ""
			switch {
			case o.Round < last.Round && last.Fate != proof.Doomed || o.Survived < last.Survived || o.Rounds < last.Rounds:
				fault = "a count fell"
			case last.Fate == proof.Doomed && (o.Fate != proof.Doomed || o.By > last.By || o.Decision == last.Decision.Opposite()):
				fault = "doom was taken back"
			case o.Fate == proof.Doomed && run.StateAt(step).TopRound() > o.By:
				fault = "someone outran doom"
			case o.Survived > last.Survived && last.Fate == proof.Undecided && !slices.Contains(last.Open, mover):
				fault = "the coin that differed was not open"
			case o.Fate == proof.Undecided && last.Fate == proof.Undecided && o.Round == last.Round &&
				slices.ContainsFunc(o.Open, func(p sim.Proc) bool { return !slices.Contains(last.Open, p) }):
				fault = "a process became open again"
			case run.Events(step)[len(run.Events(step))-1].Kind == sim.Decided && o.Fate != proof.Doomed:
				fault = "someone decided, and yet there is hope"
			}
			if fault != "" {
				t.Fatalf("%s: %s\nbefore %+v\nafter  %+v", simtest.Link(run, step), fault, last, o)
			}
			last, fates[o.Fate] = o, true
		}
	}
	if len(fates) != 4 {
		t.Errorf("the runs met only %v", fates)
	}
}
