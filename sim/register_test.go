package sim_test

import (
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

// allowed applies the definition of the run's kind of register to the recorded
// intervals: what may read return if it responds in the move after step?
func allowed(run *sim.Run, step int, read sim.Op) (values []sim.Value) {
	writes := []sim.Op{{Value: sim.Value{Pref: sim.Bot}}} // the initial value, complete at step 0
	var earlierReads []sim.Op
	top := 0
	for _, op := range run.Ops() {
		switch {
		case op.Action == sim.Write && op.Invoked <= step:
			if top = max(top, op.Value.Round); op.Register == read.Register {
				writes = append(writes, op)
			}
		case op.Action == sim.Read && op.Register == read.Register && op.Returned <= read.Invoked:
			earlierReads = append(earlierReads, op)
		}
	}
	last := func(is func(sim.Op) bool) (index int) {
		for i, w := range writes {
			if is(w) {
				index = i
			}
		}
		return index
	}

	oldest, newest := last(func(w sim.Op) bool { return w.Returned <= read.Invoked }), len(writes)-1
	switch run.Config().Registers {
	case sim.Atomic:
		oldest = last(func(w sim.Op) bool { return w.Returned <= step })
		newest = oldest
	case sim.Strong:
		oldest = last(func(w sim.Op) bool { return w.Effect < read.Effect })
		newest = oldest
	case sim.Linearizable:
		for _, earlier := range earlierReads {
			oldest = max(oldest, last(func(w sim.Op) bool { return w.Value == earlier.Value }))
		}
	case sim.Safe:
		if slices.ContainsFunc(writes, func(w sim.Op) bool { return w.Returned > read.Invoked }) {
			return everyValue(top + 1)
		}
	}
	for _, w := range writes[oldest : newest+1] {
		values = append(values, w.Value)
	}
	return values
}

func everyValue(lastRound int) (values []sim.Value) {
	for round := range lastRound + 1 {
		for pref := range sim.Bot + 1 {
			values = append(values, sim.Value{Pref: pref, Round: round})
		}
	}
	return values
}

func TestReadsAreOfferedExactlyWhatTheDefinitionAllows(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		t.Run(kind.String(), func(t *testing.T) {
			most := 0
			for run := range simtest.Runs(kind, sim.Paper, 150, 120) {
				for step := range run.Len() + 1 {
					most = max(most, checkPendingReads(t, run, step))
				}
			}
			if instantaneous := kind == sim.Atomic || kind == sim.Strong; instantaneous && most != 1 || !instantaneous && most < 4 {
				t.Errorf("the widest choice was of %d values", most)
			}
		})
	}
}

// checkPendingReads returns the most values that any of them was offered.
func checkPendingReads(t *testing.T, run *sim.Run, step int) (most int) {
	s := run.StateAt(step)
	for p := range s.N() {
		options := s.Options(p)
		if options.Len() == 0 || options.Kind() != sim.FinishRead {
			continue
		}
		var offered []sim.Value
		for i := range options.Len() {
			offered = append(offered, options.At(i).Value)
		}
		want := allowed(run, step, run.Ops()[s.Process(p).Op])
		if !slices.Equal(offered, want) {
			t.Fatalf("%s: %v is offered %v, want %v", simtest.Link(run, step), p, offered, want)
		}
		for _, v := range everyValue(s.TopRound() + 2) {
			m := sim.Move{Proc: p, Kind: sim.FinishRead, Value: v}
			if got := options.Index(m); got != slices.Index(want, v) {
				t.Fatalf("%s: %v has index %d among %v", simtest.Link(run, step), m, got, want)
			}
		}
		most = max(most, len(offered))
	}
	return most
}

func TestPorcupineAcceptsTheStrongerRegisters(t *testing.T) {
	for _, kind := range []sim.RegisterKind{sim.Atomic, sim.Strong, sim.Linearizable} {
		for run := range simtest.Runs(kind, sim.Paper, 400, 150) {
			if !simtest.Linearizable(run, run.Len(), sim.NoWrite) {
				t.Fatalf("not linearizable: %s", simtest.Link(run, run.Len()))
			}
		}
	}
}

func TestPorcupineRejectsANewOldInversion(t *testing.T) {
	// While B writes (1,1), A reads it, and then reads the initial value.
	run := simtest.Parse(t, "in=01&moves=A-A0r1-A1r1-A-Anr1-Anr0").Run()
	if last := run.Len(); !simtest.Linearizable(run, last-1, sim.NoWrite) || simtest.Linearizable(run, last, sim.NoWrite) {
		t.Error("the last read, and nothing before it, should rule out a linearization")
	}
}
