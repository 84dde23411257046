// Package bot has simple adversaries. Each sees only the present state and
// asks for a coin with [sim.Unflipped], so none can know a flip in advance.
package bot

import (
	"math/rand/v2"
	"slices"

	"strongadversary/sim"
)

// Bot picks a move in a run that is not over. last is the process that moved
// before, or -1. No bot crashes a process.
type Bot func(s sim.State, last sim.Proc, rng *rand.Rand) sim.Move

// Named returns the bot called "random", "round-robin" or "spoiler", or nil.
func Named(name string) Bot {
	switch name {
	case "random":
		return random
	case "round-robin":
		return roundRobin
	case "spoiler":
		return spoiler
	}
	return nil
}

// inTurn lists the running processes, starting after last.
func inTurn(s sim.State, last sim.Proc) (procs []sim.Proc) {
	for i := range s.N() {
		if p := (last + 1 + i) % s.N(); s.Process(p).Status == sim.Running {
			procs = append(procs, p)
		}
	}
	return procs
}

func random(s sim.State, last sim.Proc, rng *rand.Rand) sim.Move {
	procs := inTurn(s, last)
	options := s.Options(procs[rng.IntN(len(procs))])
	if options.Kind() == sim.Flip {
		return options.Default()
	}
	return options.At(rng.IntN(options.Len()))
}

func roundRobin(s sim.State, last sim.Proc, _ *rand.Rand) sim.Move {
	return s.Options(inTurn(s, last)[0]).Default()
}

// spoiler keeps the race tied: it moves whoever is furthest behind, and shows
// each reader a rival in its own round.
func spoiler(s sim.State, last sim.Proc, _ *rand.Rand) sim.Move {
	p := slices.MinFunc(inTurn(s, last), func(a, b sim.Proc) int {
		return slices.Compare(progress(s.Process(a)), progress(s.Process(b)))
	})
	options := s.Options(p)
	if options.Kind() == sim.FinishRead {
		mine := s.Process(p).Value
		for _, pref := range []sim.Pref{s.Process(p).Last.Opposite(), sim.Bot, mine.Pref} {
			tie := sim.Move{Proc: p, Kind: sim.FinishRead, Value: sim.Value{Pref: pref, Round: mine.Round}}
			if options.Index(tie) >= 0 {
				return tie
			}
		}
	}
	return options.Default()
}

// progress orders processes by how far they are through the algorithm.
func progress(p sim.Process) []int {
	paused := 0
	if p.Value.Pref == sim.Bot {
		paused = 1
	}
	return []int{p.Value.Round, paused, int(p.Next), len(p.Seen), int(p.Phase)}
}
