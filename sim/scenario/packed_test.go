package scenario_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// grow plays the moves that next chooses, among processes that propose 0 and 1 by turns.
func grow(t *testing.T, processes int, kind sim.RegisterKind, length int, next func(sim.State) sim.Move) scenario.Scenario {
	s := simtest.Endless(processes, 0)
	s.Registers = kind
	run := s.Run()
	for step := range length {
		if err := run.Play(next(run.StateAt(step))); err != nil {
			t.Fatal(err)
		}
	}
	s.Moves, s.At = run.Moves(), length
	return s
}

// tied plays at random, except that nobody gets a round ahead or changes value,
// and so nobody decides.
func tied(rng *rand.Rand) func(sim.State) sim.Move {
	return func(s sim.State) sim.Move {
		lowest := s.TopRound()
		for p := range s.N() {
			lowest = min(lowest, s.Process(p).Value.Round)
		}
		for {
			p := sim.Proc(rng.IntN(int(s.N())))
			options := s.Options(p)
			m := options.At(rng.IntN(options.Len()))
			switch {
			case s.Process(p).Value.Round > lowest:
			case m.Kind == sim.Flip:
				return sim.Flipped(p, sim.Pref(p%2))
			case m.Kind != sim.FinishRead || m.Value.Round <= lowest && options.Source(m.Value) != sim.NoWrite:
				return m
			}
		}
	}
}

// runaway makes the costliest run known. The others never finish their first
// write, so the last process reads all their safe registers at will, and picks
// from more rounds on each pass.
func runaway(s sim.State) sim.Move {
	options := s.Options(s.N() - 1)
	m := options.At(0)
	if options.Arbitrary() {
		m.Value = sim.Value{Pref: sim.One, Round: s.TopRound() + 1}
	}
	return m
}

func packed(t *testing.T, s scenario.Scenario) string {
	t.Helper()
	link := s.Query()
	if !strings.Contains(link, "&z=") {
		t.Fatalf("%.80s is not packed", link)
	}
	if got := simtest.Parse(t, strings.ToUpper(link)); !slices.Equal(got.Moves, s.Moves) {
		t.Fatalf("%.80s came back with other moves", link)
	}
	return link
}

func TestPackingRoundTrips(t *testing.T) {
	count, ended, crashes := 0, 0, 0
	for seed := range simtest.Sample(400) {
		rng, s := simtest.Rand(seed), scenario.Default()
		s.Config = simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], sim.MaxProcesses)
		s.Algo = sim.Algos()[seed/5%5]
		run := simtest.RandomRun(rng, s.Config, 700)
		if s.Moves = run.Moves(); run.Len() > 300 {
			packed(t, s)
			count++
			crashes += strings.Count(spell(s.Moves), "x")
			if run.StateAt(run.Len()).Over() {
				ended++
			}
		}
	}
	if ended == 0 || ended == count || crashes == 0 {
		t.Errorf("of %d packed runs %d were over, with %d crashes", count, ended, crashes)
	}
}

func TestACutAnywhereIsReportedAndKeepsTheMovesBeforeIt(t *testing.T) {
	s := grow(t, 3, sim.Regular, 320, tied(simtest.Rand(0)))
	link := packed(t, s)
	for end := strings.Index(link, "z=") + len("z="); end < len(link); end++ {
		got, err := scenario.Parse(link[:end], nil)
		_, partial := errors.AsType[*scenario.MoveError](err)
		if !partial || !strings.Contains(err.Error(), "parameter z is cut off") || !slices.Equal(got.Moves, s.Moves[:len(got.Moves)]) {
			t.Fatalf("%s: %d moves, %v", link[:end], len(got.Moves), err)
		}
	}
	if got, err := scenario.Parse(link+"a", nil); err == nil || !strings.Contains(err.Error(), "goes on after its end") || len(got.Moves) != len(s.Moves) {
		t.Errorf("with a letter too many: %d moves, %v", len(got.Moves), err)
	}
}

// A link of 5,000 moves should fit the 8 KB that proxies commonly allow. Only a
// runaway on safe registers does not, as each move picks one of hundreds of values.
func TestPackedSize(t *testing.T) {
	check := func(style string, processes int, kind sim.RegisterKind, next func(sim.State) sim.Move, limit int) {
		size := len(packed(t, grow(t, processes, kind, 5000, next)))
		t.Logf("%s, %d processes, %v registers: %d characters", style, processes, kind, size)
		if size >= limit {
			t.Errorf("that is not under %d", limit)
		}
	}
	for _, processes := range []int{3, sim.MaxProcesses} {
		for _, kind := range sim.RegisterKinds() {
			check("tied", processes, kind, tied(simtest.Rand(0)), 8000)
		}
	}
	check("runaway", 3, sim.Safe, runaway, 8000)
	check("runaway", 4, sim.Safe, runaway, 12_000)
	check("runaway", sim.MaxProcesses, sim.Safe, runaway, 12_000)
}

func TestWriterEqualsQuery(t *testing.T) {
	whole := grow(t, 4, sim.Safe, 500, tied(simtest.Rand(1)))
	var w scenario.Writer
	rng := simtest.Rand(0)
	for length := 0; length <= len(whole.Moves); length += rng.IntN(4) {
		s := whole
		s.Moves, s.At = whole.Moves[:length], rng.IntN(length+1)
		if got, want := w.Query(s), s.Query(); got != want {
			t.Fatalf("after %d moves\ngot  %s\nwant %s", length, got, want)
		}
	}
}
