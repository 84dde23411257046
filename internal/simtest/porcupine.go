package simtest

import (
	"math"

	"github.com/anishathalye/porcupine"

	"strongadversary/sim"
)

// Linearizable asks Porcupine whether the run up to a step has a linearization.
// Unless first is [sim.NoWrite], that write must precede the others of its round.
func Linearizable(run *sim.Run, step int, first sim.OpID) bool {
	var history []porcupine.Operation
	for _, op := range run.Ops() {
		// Porcupine takes equal times for concurrent, and a step's response precedes its invocation.
		entry := porcupine.Operation{ClientId: int(op.Proc), Input: op, Call: 2*int64(op.Invoked) + 1, Return: 2 * int64(op.Returned)}
		if op.Returned > step {
			entry.Return = math.MaxInt64 // it may go last, which is as good as never
		}
		if op.Returned <= step || op.Invoked <= step && op.Action == sim.Write {
			history = append(history, entry)
		}
	}
	start := memory{Registers: NewRegisters()}
	if first != sim.NoWrite {
		start.reserved = run.Ops()[first].Value.Round
	}
	return porcupine.CheckOperations(porcupine.Model{
		Init: func() any { return start },
		Step: func(state, input, _ any) (bool, any) {
			m, op := state.(memory), input.(sim.Op)
			if op.ID == first {
				m.reserved = 0
			}
			jumpsQueue := op.Action == sim.Write && op.Value.Round == m.reserved
			legal := m.Do(op) && !jumpsQueue
			return legal, m
		},
	}, history)
}

type memory struct {
	Registers
	reserved int // the round whose first write is spoken for, or 0
}

// Registers is the sequential specification of a game's registers.
type Registers [sim.MaxProcesses]sim.Value

// NewRegisters returns registers that nobody has written.
func NewRegisters() (r Registers) {
	for p := range r {
		r[p].Pref = sim.Bot
	}
	return r
}

// Do performs op at once, and reports whether it could have its value.
func (r *Registers) Do(op sim.Op) bool {
	if op.Action == sim.Write {
		r[op.Register] = op.Value
	}
	return r[op.Register] == op.Value
}
