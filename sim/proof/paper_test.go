package proof_test

import (
	"iter"
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/proof"
)

// This file follows the paper from Observation 5 to the termination proof. Each
// statement is written out naively, with no help from the package under test.

// history is what has happened in a run by some step.
type history struct {
	proposals []sim.Pref
	writes    []sim.Event // invocations
	completed []sim.Event
	flips     []sim.Event
	decisions []sim.Event
	failures  []int // the rounds at which line 5 failed
	faulted   bool
}

// histories yields the history of each step.
func histories(run *sim.Run) iter.Seq2[int, history] {
	return func(yield func(int, history) bool) {
		h := history{proposals: run.Config().Proposals}
		for step := range run.Len() + 1 {
			for _, e := range run.Events(step) {
				switch {
				case e.Kind == sim.Invoked && e.Action == sim.Write:
					h.writes = append(h.writes, e)
				case e.Kind == sim.Returned && e.Action == sim.Write:
					h.completed = append(h.completed, e)
				case e.Kind == sim.Tossed:
					h.flips = append(h.flips, e)
				case e.Kind == sim.Decided:
					h.decisions = append(h.decisions, e)
				case e.Kind == sim.Faulted:
					h.faulted = true
				case e.Kind == sim.Judged && !e.Verdict.Decides:
					h.failures = append(h.failures, e.Verdict.Seen[e.Proc].Round)
				}
			}
			if !yield(step, h) {
				return
			}
		}
	}
}

func has(events []sim.Event, v sim.Pref, r int) bool {
	return slices.ContainsFunc(events, func(e sim.Event) bool { return e.Value == sim.Value{Pref: v, Round: r} })
}

// absent yields each (v, r), up to the highest round, such that (v,r) is not invoked.
func (h history) absent(yield func(sim.Pref, int) bool) {
	top := 0
	for _, w := range h.writes {
		top = max(top, w.Value.Round)
	}
	for r := 1; r <= top; r++ {
		for v := range sim.Bot {
			if !has(h.writes, v, r) && !yield(v, r) {
				return
			}
		}
	}
}

// matched yields each (v, r) such that the first round r−1 write to complete
// was v, and no flip for round r gave the other value.
func (h history) matched(yield func(sim.Pref, int) bool) {
	reached := map[int]bool{}
	for _, w := range h.completed {
		if v, r := w.Value.Pref, w.Value.Round; !reached[r] {
			reached[r] = true
			if v != sim.Bot && !has(h.flips, v.Opposite(), r+1) && !yield(v, r+1) {
				return
			}
		}
	}
}

// switchesFollowOthers is Lemma 7 for writes at most span rounds apart.
func (h history) switchesFollowOthers(span int) bool {
	for i, w := range h.writes {
		for _, old := range h.writes[:i] {
			switched := old.Proc == w.Proc && w.Value.Pref != sim.Bot && old.Value.Pref == w.Value.Pref.Opposite()
			if switched && w.Value.Round-old.Value.Round <= span && !slices.ContainsFunc(h.writes[:i], func(q sim.Event) bool {
				return q.Proc != w.Proc && q.Value.Pref == w.Value.Pref && q.Value.Round >= old.Value.Round
			}) {
				return false
			}
		}
	}
	return true
}

// afterAbsence reports whether, with v absent from a round, no write from that round on is forbidden.
func (h history) afterAbsence(forbidden func(absent, written sim.Pref) bool) bool {
	for v, r := range h.absent {
		if slices.ContainsFunc(h.writes, func(w sim.Event) bool { return w.Value.Round >= r && forbidden(v, w.Value.Pref) }) {
			return false
		}
	}
	return true
}

func (h history) everyDecision(ok func(sim.Value) bool) bool {
	return !slices.ContainsFunc(h.decisions, func(d sim.Event) bool { return !ok(d.Value) })
}

func (h history) nobodyFailsAfter(rounds iter.Seq2[sim.Pref, int]) bool {
	for _, r := range rounds {
		if slices.Contains(h.failures, r+1) {
			return false
		}
	}
	return true
}

var statements = map[string]func(history) bool{
	"lemma6": func(h history) bool { return h.switchesFollowOthers(1) },
	"lemma7": func(h history) bool { return h.switchesFollowOthers(sim.Never) },
	"lemma8": func(h history) bool {
		return h.afterAbsence(func(absent, written sim.Pref) bool { return written == absent })
	},
	"lemma9": func(h history) bool {
		return h.afterAbsence(func(_, written sim.Pref) bool { return written == sim.Bot })
	},
	"validity": func(h history) bool {
		return h.everyDecision(func(d sim.Value) bool { return slices.Contains(h.proposals, d.Pref) })
	},
	"lemma13": func(h history) bool {
		return h.everyDecision(func(d sim.Value) bool { return !has(h.writes, d.Pref.Opposite(), d.Round) })
	},
	"agreement": func(h history) bool {
		return h.everyDecision(func(d sim.Value) bool { return d.Pref == h.decisions[0].Value.Pref })
	},
	"lemma16": func(h history) bool { return h.nobodyFailsAfter(h.absent) },
	"lemma17": func(h history) bool {
		for v, r := range h.matched {
			if has(h.writes, v.Opposite(), r) {
				return false
			}
		}
		return true
	},
	"lemma18":  func(h history) bool { return h.nobodyFailsAfter(h.matched) },
	"progress": func(h history) bool { return !h.faulted },
}

// realRuns yields runs of the paper's algorithm on regular and stronger registers.
func realRuns(count int) iter.Seq[*sim.Run] {
	return func(yield func(*sim.Run) bool) {
		for _, kind := range sim.RegisterKinds() {
			for run := range simtest.Runs(kind, sim.Paper, count, 200) {
				if kind != sim.Safe && !yield(run) {
					return
				}
			}
		}
	}
}

func always(t *testing.T, holds func(history) bool) {
	t.Helper()
	for run := range realRuns(100) {
		for step, h := range histories(run) {
			if !holds(h) {
				t.Fatalf("fails at %s", simtest.Link(run, step))
			}
		}
	}
}

// A process writes a 0 or 1, then perhaps a ⊥, in round 1, then in round 2, and
// so on. That is parts (a) to (e) together.
func TestObservation5(t *testing.T) {
	always(t, func(h history) bool {
		last := simtest.NewRegisters()
		for _, w := range h.writes {
			v, before := w.Value, last[w.Proc]
			advances := v.Pref < sim.Bot && v.Round == before.Round+1
			pauses := v.Pref == sim.Bot && before.Pref != sim.Bot && v.Round == before.Round
			if !advances && !pauses {
				return false
			}
			last[w.Proc] = v
		}
		return true
	})
}

func TestLemma6(t *testing.T) { always(t, statements["lemma6"]) }
func TestLemma7(t *testing.T) { always(t, statements["lemma7"]) }
func TestLemma8(t *testing.T) { always(t, statements["lemma8"]) }
func TestLemma9(t *testing.T) { always(t, statements["lemma9"]) }

func TestCorollary10(t *testing.T) {
	always(t, func(h history) bool {
		return h.afterAbsence(func(absent, written sim.Pref) bool { return written != absent.Opposite() })
	})
}

func TestLemma12Validity(t *testing.T)  { always(t, statements["validity"]) }
func TestLemma13(t *testing.T)          { always(t, statements["lemma13"]) }
func TestLemma14Agreement(t *testing.T) { always(t, statements["agreement"]) }

// Nobody gets stuck: within two writes and two passes of its own, a process
// decides or moves on to its next round.
func TestObservation15(t *testing.T) {
	for run := range realRuns(100) {
		const movesPerOperation = 3 // invoke, take effect, return
		n := len(run.Config().Proposals)
		moves, rounds := make([]int, n), make([]int, n)
		for step, m := range run.Moves() {
			if r := run.StateAt(step).Process(m.Proc).Value.Round; r > rounds[m.Proc] {
				moves[m.Proc], rounds[m.Proc] = 0, r
			}
			if moves[m.Proc]++; moves[m.Proc] > 2*(1+n)*movesPerOperation+1 {
				t.Fatalf("%v is stuck at %s", m.Proc, simtest.Link(run, step))
			}
		}
	}
}

func TestLemma16(t *testing.T) { always(t, statements["lemma16"]) }
func TestLemma17(t *testing.T) { always(t, statements["lemma17"]) }
func TestLemma18(t *testing.T) { always(t, statements["lemma18"]) }

// The heart of Lemma 19: the value that a round's coins must match is fixed before the first of them.
func TestLemma19Termination(t *testing.T) {
	always(t, func(h history) bool {
		return !slices.ContainsFunc(h.flips, func(flip sim.Event) bool {
			return !has(h.completed, sim.Zero, flip.Value.Round-1) && !has(h.completed, sim.One, flip.Value.Round-1)
		})
	})
}

func TestMonitorAgreesWithTheNaiveStatements(t *testing.T) {
	for run := range everyRun(t, 25) {
		m, want := proof.NewMonitor(run), []string{}
		for step, h := range histories(run) {
			for name, holds := range statements {
				if !slices.Contains(want, name) && !holds(h) {
					want = append(want, name)
				}
			}
			if slices.Sort(want); !slices.Equal(m.Broken(step), want) {
				t.Fatalf("%s\nbroken %v\nwant   %v", simtest.Link(run, step), m.Broken(step), want)
			}
		}
	}
}
