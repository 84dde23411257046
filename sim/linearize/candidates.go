package linearize

import "strongadversary/sim"

// Candidates returns, in order of invocation, the writes of a round that come
// first among that round's in some linearization of the run up to a step. There
// are none after an [Obstacle].
//
// On atomic and strong registers the first write to take effect is the only
// candidate. Until there is one, every write that can still take effect is.
func (a *Analysis) Candidates(step, round int) []sim.Op {
	if _, blocked := a.Obstacle(step); blocked {
		return nil
	}
	if a.hasRealPoints() {
		return a.realCandidates(step, round)
	}
	// A write's own deadline is after its earliest step, so it does no harm here.
	deadline := sim.Never
	for _, w := range a.rounds[round] {
		deadline = min(deadline, a.deadline(w))
	}
	var candidates []sim.Op
	for _, w := range a.rounds[round] {
		if op := a.op(w.id); op.Invoked <= step && a.earliest(w, step) < deadline {
			candidates = append(candidates, op)
		}
	}
	return candidates
}

func (a *Analysis) realCandidates(step, round int) []sim.Op {
	var candidates []sim.Op
	first := sim.Op{Effect: sim.Never, Returned: sim.Never}
	for _, w := range a.rounds[round] {
		op := a.op(w.id)
		if realPoint(op) < realPoint(first) {
			first = op
		}
		if op.Invoked <= step && a.registers[op.Proc].crashed > step {
			candidates = append(candidates, op)
		}
	}
	if realPoint(first) <= step {
		return []sim.Op{first}
	}
	return candidates
}
