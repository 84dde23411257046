package capped

import (
	"bytes"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/solver/internal/mdp"
)

// Step is one choice of the adversary.
type Step struct {
	To    [2][]byte // the key after each outcome of a coin; without one, the second is nil
	Rises bool      // the highest round rises by one
	Kind  mdp.Kind  // whether every position with this key has the step
}

// Expander finds the steps from keys. It is not safe for concurrent use.
type Expander struct {
	*Game
	from, recalled, next *position
	keys                 []byte
	steps                []Step
}

// NewExpander returns an expander for g.
func (g *Game) NewExpander() *Expander {
	return &Expander{Game: g, from: g.newPosition(), recalled: g.newPosition(), next: g.newPosition()}
}

// Expand returns the steps from a key, which are valid until the next call, and
// whether it violates agreement, validity or progress.
func (e *Expander) Expand(key []byte) (steps []Step, broken bool) {
	x := e.from
	x.setKey(key)
	e.keys, e.steps = e.keys[:0], e.steps[:0]
	for p := range x.procs {
		switch proc := &x.procs[p]; {
		case e.canCommit(proc):
			e.next.set(x)
			e.commit(e.next, p)
			e.steps = append(e.steps, Step{To: [2][]byte{e.nextKey()}})
		case !proc.reading():
		case len(proc.choices)+len(proc.old) == 0:
			e.read(x, p, e.fold(proc, x.procs[proc.at].stored))
		default:
			for _, d := range proc.choices {
				e.read(x, p, d)
			}
			e.recall(p)
		}
	}
	return e.steps, x.ends.Broken(e.proposals) != ""
}

func (e *Expander) nextKey() []byte {
	start := len(e.keys)
	e.keys = e.appendKey(e.keys, e.next)
	return e.keys[start:]
}

// read adds the steps in which p's open read yields d.
func (e *Expander) read(x *position, p int, d rule.Digest) {
	if after(p, x.procs[p].at) >= e.n {
		if o := e.digests.Outcome(d); o.Rise > int(d.Ahead) {
			e.writeAbove(x, p, d, x.procs[p].stored.Round+o.Rise)
			return
		}
	}
	e.steps = append(e.steps, e.readStep(x, p, d, 0, 0))
}

// readStep returns the step in which p's open read yields d, if the rounds from
// first up are in truth higher by some amount.
func (e *Expander) readStep(x *position, p int, d rule.Digest, first, by int) (step Step) {
	for coin := range step.To {
		if e.next.set(x); by > 0 {
			e.next.shift(first, by)
		}
		flipped := e.finishRead(e.next, p, d, sim.Pref(coin))
		if step.To[coin] = e.nextKey(); !flipped {
			break
		}
	}
	return step
}

// writeAbove is read for a last read after which p writes a round that is above
// all it has seen. There is a step for each width that matters of the gap in which it lands.
func (e *Expander) writeAbove(x *position, p int, d rule.Digest, round int) {
	var storage [32]int
	inUse := x.rounds(storage[:0])
	above, _ := slices.BinarySearch(inUse, round)
	first := len(e.steps)
	e.steps = append(e.steps, e.readStep(x, p, d, 0, 0))
	if above == len(inUse) {
		e.steps[first].Rises = true
		return
	}
	below := inUse[above-1]
	for widen := 1; widen <= round-below && inUse[above]-below >= e.limit; widen++ {
		step := e.readStep(x, p, d, inUse[above], widen)
		if last := e.steps[len(e.steps)-1]; !slices.EqualFunc(step.To[:], last.To[:], bytes.Equal) {
			e.steps[first].Kind, step.Kind = mdp.Either, mdp.Or
			e.steps = append(e.steps, step)
		}
	}
}
