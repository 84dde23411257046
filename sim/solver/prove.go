package solver

import (
	"context"
	"errors"
	"math/big"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/mdp"
	"strongadversary/sim/solver/internal/prove"
)

// ProveOptions limit a [Prove].
type ProveOptions struct {
	MemoryBytes int64              // 0 allows 1 GB
	Progress    func(states int64) // if not nil, called now and then by the goroutine that proves
}

// ProveResult is what a [Prove] established. Holds is a proof, and Violated has
// a run of sim behind it.
type ProveResult struct {
	// Safety is about agreement, validity and progress.
	Safety   Verdict
	Property string // if Violated: the one broken
	// Moves, if Violated, is a continuation that shows it: a shortest one, unless
	// the search for that ran out of time or memory.
	Moves         []sim.Move
	CheckedRounds int // if Unknown: no run up to this round is a violation; 0 if no round was covered

	// Termination is whether every adversary's chance of an endless run is 0.
	Termination Verdict
	Stall       *Stall   // if Violated
	Forever     *big.Rat // if Violated, and known exactly: the best chance of an endless run
	// ExpectedRounds is the highest round invoked, on average, against the worst
	// adversary. If Termination Holds and only a bound was proved, that is in
	// ExpectedRoundsAtMost instead. Both are nil if time ran out before either.
	ExpectedRounds, ExpectedRoundsAtMost *big.Rat

	States int64 // how many were covered; each stands for many states of sim
	// Reason says why a verdict is Unknown or the expected rounds are missing:
	// "time", "memory", "cancelled", "safe registers" (nothing is proved of them),
	// or "abstraction" (the finite game has a fault that no real run was found to have).
	Reason string
}

// Stall is a way to go on for ever.
type Stall struct {
	// Moves lead to a position from which a [Staller] goes on whatever the coins say.
	Moves []sim.Move
	// Loop is how it goes on if they all come up 0, until that position is back
	// in later rounds. Only what lags too far for the rule to tell may lag more.
	// It is empty if that takes thousands of moves.
	Loop []sim.Move
}

// Prove answers for every run from s on, with no bound on rounds.
func Prove(ctx context.Context, s sim.State, o ProveOptions) ProveResult {
	found, err := prove.Run(ctx, s, orDefault(o.MemoryBytes), o.Progress)
	result := ProveResult{States: found.States}
	switch {
	case found.Safe:
		result.Safety = Holds
	case found.Property != "":
		result.Safety, result.Property, result.Moves = Violated, found.Property, found.Moves
	default:
		result.CheckedRounds = found.CheckedRounds
	}
	switch {
	case found.RoundsExact:
		result.Termination, result.ExpectedRounds = Holds, found.Rounds
	case found.Terminates:
		result.Termination, result.ExpectedRoundsAtMost = Holds, found.Rounds
	case found.Stalls:
		result.Termination, result.Stall, result.Forever = Violated, &Stall{found.Stall, found.Loop}, found.Forever
	}
	if result.Safety == Unknown || found.Rounds == nil && result.Stall == nil {
		result.Reason = whyUnproved(ctx, s, err)
	}
	return result
}

func whyUnproved(ctx context.Context, s sim.State, err error) string {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return "cancelled"
	case ctx.Err() != nil:
		return "time"
	case s.Config().Registers == sim.Safe:
		return "safe registers"
	case err == nil, errors.Is(err, mdp.ErrOverflow):
		return "abstraction"
	}
	return "memory"
}
