// Package bot has simple adversaries. Each sees only the present state and
// asks for a coin with [sim.Unflipped], so none can know a flip in advance.
package bot

import (
	"math/rand/v2"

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
