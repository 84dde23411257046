package solver

import (
	"context"
	"errors"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/check"
)

// Verdict is the outcome of a [Check].
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota // the search was cut short
	Holds
	Violated
)

// String returns the verdict's name in JSON.
func (v Verdict) String() string { return [...]string{"unknown", "holds", "violated"}[v] }

// CheckOptions bound a [Check].
type CheckOptions struct {
	Rounds      int                // no write past this round is invoked from here on
	MemoryBytes int64              // 0 allows 1 GB
	Progress    func(states int64) // if not nil, called now and then by the goroutine that checks
}

// CheckResult is what a [Check] found.
type CheckResult struct {
	Verdict Verdict
	States  int64 // how many were covered; each stands for many states of sim

	Property string     // if Violated: "agreement", "validity" or "progress"
	Moves    []sim.Move // if Violated: a shortest continuation that shows it

	Reason string // if Unknown: "time", "memory" or "cancelled"
}

// Check covers every schedule, read value and coin from s on, for agreement,
// validity and progress. If s already breaks one, the verdict is Violated with no moves.
func Check(ctx context.Context, s sim.State, o CheckOptions) CheckResult {
	found, err := check.Run(ctx, s, o.Rounds, orDefault(o.MemoryBytes), o.Progress)
	result := CheckResult{States: found.States, Property: found.Property, Moves: found.Moves}
	switch {
	case errors.Is(err, ErrTooLarge):
		result.Reason = "memory"
	case errors.Is(err, context.DeadlineExceeded):
		result.Reason = "time"
	case err != nil:
		result.Reason = "cancelled"
	case found.Property != "":
		result.Verdict = Violated
	default:
		result.Verdict = Holds
	}
	return result
}
