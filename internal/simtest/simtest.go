// Package simtest gives tests their runs: from links, from the reference
// results, and from seeded random play.
package simtest

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"testing"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Rand returns a generator that depends on the seed alone.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Parse returns the scenario of a link that must be valid.
func Parse(t testing.TB, link string) scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse(link, Rand(0).Uint64)
	if err != nil {
		t.Fatalf("%s: %v", link, err)
	}
	return s
}

// State returns the position at a link's cursor.
func State(t testing.TB, link string) sim.State {
	t.Helper()
	s := Parse(t, link)
	return s.Run().StateAt(s.At)
}

// Lines decodes a file with one JSON value on each line.
func Lines[T any](t testing.TB, path string) []T {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var values []T
	for line := range bytes.Lines(data) {
		var value T
		if err := json.Unmarshal(line, &value); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		values = append(values, value)
	}
	if len(values) == 0 {
		t.Fatalf("%s is empty", path)
	}
	return values
}

// RandomConfig returns the paper's algorithm with 1 to most processes and
// either way of invoking.
func RandomConfig(rng *rand.Rand, kind sim.RegisterKind, most int) sim.Config {
	config := sim.Config{Registers: kind, Manual: rng.IntN(4) == 0}
	for range 1 + rng.IntN(most) {
		config.Proposals = append(config.Proposals, sim.Pref(rng.IntN(2)))
	}
	return config
}

// RandomRun plays up to limit moves. Processes move in bursts, so that reads
// stay open across several writes, and now and then one crashes.
func RandomRun(rng *rand.Rand, config sim.Config, limit int) *sim.Run {
	run := scenario.Scenario{Config: config}.Run()
	var p sim.Proc
	for s := run.StateAt(0); run.Len() < limit && !s.Over(); s = run.StateAt(run.Len()) {
		if rng.IntN(2) == 0 {
			p = sim.Proc(rng.IntN(int(s.N())))
		}
		options := s.Options(p)
		if options.Len() == 0 {
			continue
		}
		m := options.At(rng.IntN(options.Len()))
		if rng.IntN(150) == 0 {
			m = sim.Move{Proc: p, Kind: sim.Crash}
		}
		if err := run.Play(m); err != nil {
			panic(err)
		}
	}
	return run
}

// Endless returns a scenario of the given length in which nobody decides: the
// processes move in lockstep, and the coins keep them tied.
func Endless(processes, moves int) scenario.Scenario {
	s := scenario.Scenario{Coins: scenario.Coins{Mode: scenario.Chosen}, Target: scenario.MaxRound, At: moves}
	for p := range processes {
		s.Proposals = append(s.Proposals, sim.Pref(p%2))
	}
	run := s.Run()
	for step := range moves {
		p := sim.Proc(step % processes)
		options := run.StateAt(step).Options(p)
		m := options.At(0)
		if m.Kind == sim.Flip {
			m = options.At(int(p % 2))
		}
		if err := run.Play(m); err != nil {
			panic(err)
		}
	}
	s.Moves = run.Moves()
	return s
}
