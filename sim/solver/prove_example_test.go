package solver_test

import (
	"context"
	"fmt"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

func ExampleProve() {
	start, _, _ := sim.New(sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}, Algo: sim.NoPause})
	r := solver.Prove(context.Background(), start, solver.ProveOptions{})
	fmt.Println(r.Safety, r.Property, len(r.Moves))
	fmt.Println(r.Termination, r.ExpectedRounds)
	// Output:
	// violated agreement 21
	// holds 26/5
}
