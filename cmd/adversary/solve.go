package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"strongadversary/internal/report"
	"strongadversary/internal/resolve"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// budget bounds one search.
type budget struct {
	Timeout time.Duration `default:"10m" help:"Give up after this long."`
	Memory  int64         `default:"2048" help:"Give up past this many megabytes."`
}

func (b budget) Validate() error {
	if b.Timeout <= 0 || b.Memory < 1 || b.Memory > 1<<30 {
		return errors.New("--timeout and --memory must be above 0")
	}
	return nil
}

// enforce returns a context that ends at the timeout. Until release, the collector frees outgrown
// tables before the process passes the budget; by itself it would wait for the heap to double.
func (b budget) enforce(ctx context.Context) (_ context.Context, release func()) {
	const restOfProgram = 64 << 20
	before := debug.SetMemoryLimit(-1) // reads GOMEMLIMIT
	debug.SetMemoryLimit(min(before, b.Memory<<20+restOfProgram))
	ctx, cancel := context.WithTimeout(ctx, b.Timeout)
	return ctx, func() {
		cancel()
		debug.SetMemoryLimit(before)
	}
}

// question spells out what an answer is about, since a mistyped parameter is ignored.
func question(s scenario.Scenario) string {
	algorithm := "algo=" + s.Algo.String()
	if s.Rule != nil {
		algorithm = fmt.Sprintf("the rule %q", s.Rule)
	}
	return fmt.Sprintf("For proposals %v, reg=%v and %s, from step %d.", s.Proposals, s.Registers, algorithm, s.At)
}

type oddsCommand struct {
	JSON bool `help:"Print JSON."`
	budget
	linkArgument
}

func (o *oddsCommand) Run(ctx context.Context, c console) error {
	g, err := o.open(c)
	if err != nil {
		return err
	}
	s := g.Scenario
	ctx, release := o.enforce(ctx)
	defer release()
	table := solver.NewTable(s.Config, s.Target, o.Memory<<20)
	done := c.showProgress("states", -1, table.States)
	odds, err := table.Odds(ctx, s.Run().StateAt(s.At))
	done()
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return exit{exitUnknown, fmt.Errorf("no odds within --timeout %v; try a nearer target", o.Timeout)}
	case errors.Is(err, solver.ErrTooLarge):
		return exit{exitUnknown, fmt.Errorf("%w within --memory %d; try a nearer target", err, o.Memory)}
	case err != nil:
		return exit{exitUnknown, fmt.Errorf("no odds: %w", err)}
	}
	r := report.NewOdds(s, odds)
	if o.JSON {
		return c.printJSON(r)
	}
	chance, _ := odds.Value.Float64()
	fmt.Fprintf(c.out, "The best adversary reaches round %d with probability %s (%.4g%%).\n", r.Target, r.Odds, 100*chance)
	fmt.Fprintln(c.out, question(s))
	for _, move := range slices.Sorted(maps.Keys(r.Moves)) {
		fmt.Fprintf(c.out, "  after %-7s %s\n", move, r.Moves[move])
	}
	if r.Best != "" {
		fmt.Fprintf(c.out, "A best move: %s\n", r.Best)
	}
	return nil
}

type checkCommand struct {
	JSON   bool   `help:"Print JSON."`
	Rounds string `required:"" placeholder:"R" help:"Cover the runs that invoke no write past this round."`
	budget
	linkArgument
}

func (k *checkCommand) Run(ctx context.Context, c console) error {
	rounds, err := resolve.Rounds(k.Rounds)
	if err != nil {
		return fmt.Errorf("--%w", err)
	}
	g, err := k.open(c)
	if err != nil {
		return err
	}
	s := g.Scenario
	ctx, release := k.enforce(ctx)
	defer release()
	var states atomic.Int64
	done := c.showProgress("states", -1, states.Load)
	result := solver.Check(ctx, s.Run().StateAt(s.At), solver.CheckOptions{Rounds: rounds, MemoryBytes: k.Memory << 20, Progress: states.Store})
	done()

	r := report.NewCheck(s, rounds, result)
	properties := "agreement and validity"
	if s.Rule != nil { // the five variants never fault
		properties = "agreement, validity and progress"
	}
	text := fmt.Sprintf("holds: %s, in every run up to round %d (%d states)", properties, rounds, r.States)
	var outcome error
	switch result.Verdict {
	case solver.Violated:
		text = fmt.Sprintf("violated: %s, after %d more moves (%d states)", r.Property, len(result.Moves), r.States)
		outcome = exit{code: exitViolated}
	case solver.Unknown:
		text = fmt.Sprintf("unknown: stopped after %d states (%s); see --timeout and --memory", r.States, r.Reason)
		outcome = exit{code: exitUnknown}
	}
	if k.JSON {
		return errors.Join(c.printJSON(r), outcome)
	}
	fmt.Fprintf(c.out, "%s\n%s\n", text, question(s))
	if r.Counterexample != "" {
		fmt.Fprintln(c.out, r.Counterexample)
	}
	return outcome
}
