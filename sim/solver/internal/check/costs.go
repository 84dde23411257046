package check

import (
	"strongadversary/sim"
	"strongadversary/sim/solver/internal/packed"
)

// costs says how many moves of sim each step stands for. A shortest run leaves
// no pass half done, so a pass can be charged all at once.
type costs struct {
	commit int
	finish int // a pass that began after the start, up to its last read
	invoke int

	first [sim.MaxProcesses]firstPass
}

// firstPass is a pass that is under way at the start.
type firstPass struct {
	underWay bool
	value    packed.Value // in the process's register, which never holds it again
	left     int
}

func newCosts(start sim.State, origin *packed.Position) costs {
	var c costs
	if start.Config().Manual {
		c.invoke = 1
	}
	read := c.invoke + 1
	if origin.Kind == sim.Strong {
		read++
	}
	pass := origin.N * read
	switch origin.Kind {
	case sim.Atomic:
		c.commit, c.finish = 1, pass
	case sim.Strong: // the write takes effect, and returns only if the process goes on
		c.commit, c.finish = 1, 1+pass
	case sim.Linearizable: // a read can commit the write
		c.commit, c.finish = 0, 1+pass
	default:
		// This commit only takes choices from the others, so a shortest run goes on
		// to finish the pass. Charging for that now keeps idle commits out of the search.
		c.commit, c.finish = 1+pass, 0
	}
	for p := range origin.N {
		process := start.Process(sim.Proc(p))
		first := firstPass{underWay: len(origin.Passes[p]) > 0, value: origin.Registers[p].Stored}
		switch {
		case process.Next == sim.Read:
			first.left = pass - len(process.Seen)*read
			if process.Phase != sim.Waiting {
				first.left -= c.invoke
			}
			if process.Phase == sim.Effective {
				first.left--
			}
		case process.Next == sim.Write && process.Phase != sim.Waiting:
			first.left = 1 + pass
		}
		c.first[p] = first
	}
	return c
}

// pass returns the cost of ending p's pass in x, without a flip or an invocation.
func (c *costs) pass(x *packed.Position, p int) int {
	if first := &c.first[p]; first.underWay && first.value == x.Registers[p].Stored {
		return first.left
	}
	return c.finish
}
