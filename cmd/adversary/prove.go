package main

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"strongadversary/internal/report"
	"strongadversary/sim/solver"
)

type proveCommand struct {
	JSON bool `help:"Print JSON."`
	budget
	linkArgument
}

func (p *proveCommand) Run(ctx context.Context, c console) error {
	g, err := p.open(c)
	if err != nil {
		return err
	}
	s := g.Scenario
	ctx, release := p.enforce(ctx)
	defer release()
	var states atomic.Int64
	done := c.showProgress("states", -1, states.Load)
	result := solver.Prove(ctx, s.Run().StateAt(s.At), solver.ProveOptions{MemoryBytes: p.Memory << 20, Progress: states.Store})
	done()

	var outcome error
	switch {
	case result.Safety == solver.Violated || result.Termination == solver.Violated:
		outcome = exit{code: exitViolated}
	case result.Safety == solver.Unknown || result.Termination == solver.Unknown:
		outcome = exit{code: exitUnknown}
	}
	r := report.NewProof(s, result)
	if p.JSON {
		return errors.Join(c.printJSON(r), outcome)
	}
	fmt.Fprintf(c.out, "safety %s: %s\n", r.Safety, safetyDetail(r, result))
	fmt.Fprintf(c.out, "termination %s: %s\n", r.Termination, terminationDetail(r, result))
	if r.Reason != "" {
		fmt.Fprintln(c.out, reasons[r.Reason])
	}
	fmt.Fprintf(c.out, "%s Covered %d states.\n", question(s), r.States)
	return outcome
}

var reasons = map[string]string{
	"time":           "Time ran out; see --timeout.",
	"memory":         "Memory ran out; see --memory.",
	"cancelled":      "The search was interrupted.",
	"safe registers": "On safe registers a fault can be found, but nothing can be proved.",
	"abstraction":    "The proof failed, but no real run was found to show a fault.",
}

func safetyDetail(r report.Proof, result solver.ProveResult) string {
	switch {
	case result.Safety == solver.Holds:
		return "agreement, validity and progress, in every run and every round"
	case result.Safety == solver.Violated:
		return fmt.Sprintf("%s, after %d more moves\n  %s", r.Property, len(result.Moves), r.Counterexample)
	case r.CheckedRounds > 0:
		return fmt.Sprintf("no run up to round %d is a violation", r.CheckedRounds)
	}
	return "no round was covered"
}

func terminationDetail(r report.Proof, result solver.ProveResult) string {
	switch {
	case r.ExpectedRounds != "":
		return fmt.Sprintf("with probability 1; against the worst adversary, the expected highest round is %s", r.ExpectedRounds)
	case r.ExpectedRoundsAtMost != "":
		return fmt.Sprintf("with probability 1; against the worst adversary, the expected highest round is at most %s", r.ExpectedRoundsAtMost)
	case result.Termination == solver.Holds:
		return "with probability 1"
	case r.Forever != "":
		return fmt.Sprintf("the best adversary goes on for ever with probability %s; the perfect bot does from here:\n  %s", r.Forever, r.Stall)
	case result.Termination == solver.Violated:
		return fmt.Sprintf("the perfect bot goes on for ever from here:\n  %s", r.Stall)
	}
	return "no way to go on for ever was found"
}
