package sim_test

import (
	"fmt"
	"log"

	"strongadversary/sim"
)

// A process that runs alone gets two rounds ahead of the other, and decides.
func Example() {
	s, _, err := sim.New(sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}, Registers: sim.Atomic})
	const a = sim.Proc(0)
	for err == nil && s.Process(a).Status == sim.Running {
		var events []sim.Event
		s, events, err = s.Apply(s.Options(a).Default())
		for _, e := range events {
			if e.Kind == sim.Judged {
				fmt.Printf("%v saw %v: line %d with %v\n", e.Proc, e.Verdict.Seen, e.Line, e.Value)
			}
		}
	}
	// Output:
	// A saw [(0,1) (⊥,0)]: line 8 with (0,2)
	// A saw [(0,2) (⊥,0)]: line 6 with (0,2)
}

// A read of a regular register that overlaps a write may return the old value or the new.
func ExampleState_Legal() {
	run, err := sim.NewRun(sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}},
		sim.Move{Kind: sim.FinishWrite},
		sim.Move{Kind: sim.FinishRead, Value: sim.Value{Pref: sim.Zero, Round: 1}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run.StateAt(run.Len()).Legal())
	// Output: [Anr0 A1r1 Ax B Bx]
}

func ExampleRun_Play() {
	run, err := sim.NewRun(sim.Config{Proposals: []sim.Pref{sim.One}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run.Play(sim.Flipped(0, sim.Zero)))
	fmt.Println(run.Play(sim.Move{Kind: sim.FinishWrite}))
	write := run.Ops()[0]
	fmt.Println("the write of", write.Value, "lasted from step", write.Invoked, "to", write.Returned)
	// Output:
	// A's next step is to finish its write of (1,1)
	// <nil>
	// the write of (1,1) lasted from step 0 to 1
}
