package goal

import (
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// ObstacleKind says how something stood in the way of a goal.
type ObstacleKind uint8

// The kinds.
const (
	Unmissable  ObstacleKind = iota // a write that Read could not miss
	SeenBefore                      // a read that had already returned what Read then had to
	OneValue                        // a read that happened in an instant, and so had no choice
	FirstFixed                      // the write that was first in its round before the coin at Step
	LineTaken                       // a line that settled the pass which ended at Step
	LineRepeats                     // a line by which an endless run that the prover found enters new rounds
)

// Obstacle is a write, a read or a line that stopped an attempt.
type Obstacle struct {
	Kind ObstacleKind
	Op   sim.OpID // unless it is a line
	Line int      // 0 unless it is a line
	Step int
	Read sim.OpID
	// Missed, for Unmissable, is an older value with which the pass would have gone the player's way.
	Missed sim.Value
}

// blockers returns the operations that have kept a run from the goal since its start.
func (g Goal) blockers(run *sim.Run) (found []Obstacle) {
	kind := run.Config().Registers
	switch w := g.watcher.(type) {
	case inversion, unfinishedRead, staleRead:
		for _, op := range run.Ops() {
			if op.Action != sim.Read || op.Register == op.Proc || op.Returned <= g.from {
				continue
			}
			if (kind == sim.Atomic || kind == sim.Strong) && op.Returned != sim.Never {
				found = append(found, Obstacle{Kind: OneValue, Op: op.ID, Read: op.ID, Step: op.Returned})
			} else if kind == sim.Linearizable {
				found = append(found, seenBefore(run, op)...)
			}
		}
	case firstWrite:
		return firstFixed(run, w.round, g.from)
	default:
		for step, e := range passes(run, g.from) {
			found = append(found, g.unmissable(run, step, e)...)
		}
	}
	return found
}

// seenBefore finds the reads that had returned a write which was still unfinished when read began.
func seenBefore(run *sim.Run, read sim.Op) (found []Obstacle) {
	ops := run.Ops()
	for _, op := range ops[:read.ID] {
		if op.Action == sim.Read && op.Register == read.Register && op.Returned <= read.Invoked && op.Source >= 0 && ops[op.Source].Returned > read.Invoked {
			found = append(found, Obstacle{Kind: SeenBefore, Op: op.ID, Read: read.ID, Step: read.Invoked})
		}
	}
	return found
}

// firstFixed finds the write that took effect first in a round, once a coin for the next has landed.
func firstFixed(run *sim.Run, round, from int) []Obstacle {
	first := sim.NoWrite
	for step := 1; step <= run.Len(); step++ {
		switch e := run.Events(step)[0]; {
		case e.Kind == sim.Tossed && e.Value.Round == round+1 && first >= 0 && step > from:
			return []Obstacle{{Kind: FirstFixed, Op: first, Read: sim.NoWrite, Step: step}}
		case first >= 0 || e.Action != sim.Write || e.Value.Round != round:
		case e.Kind == sim.TookEffect, e.Kind == sim.Returned && run.Config().Registers == sim.Atomic:
			first = e.Op
		}
	}
	return nil
}

// unmissable finds the writes that a pass had to see, and without which it would have served the goal.
func (g Goal) unmissable(run *sim.Run, step int, judged sim.Event) (found []Obstacle) {
	ops, r := run.Ops(), (*rule.Rule)(run.Config().ActiveRule())
	reads := slices.DeleteFunc(slices.Clone(run.OpsDuring(judged.Proc, 0, step)), func(op sim.Op) bool { return op.Action != sim.Read || op.Returned > step })
	for _, read := range reads[len(reads)-len(judged.Verdict.Seen):] {
		if read.Register == read.Proc {
			continue
		}
		helps := func(v sim.Value) bool {
			seen := slices.Clone(judged.Verdict.Seen)
			seen[read.Register] = v
			j := r.Judge(rule.PassOf(read.Proc, judged.Verdict.Last, seen))
			return j.Fault == rule.NoFault && g.wants(run, j.Verb, sim.Value{Pref: sim.Pref(j.Pref), Round: seen[read.Proc].Round + j.Rise})
		}
		// Going up the register's history, keep the writes since the last value that would have helped.
		var since []Obstacle
		missed := sim.Value{Pref: sim.Bot}
		open := helps(missed)
		for _, write := range ops {
			switch {
			case write.Action != sim.Write || write.Proc != read.Register || write.Invoked >= read.Returned:
			case helps(write.Value):
				since, missed, open = nil, write.Value, true
			case open && write.Returned <= boundAt(run, read):
				since = append(since, Obstacle{Kind: Unmissable, Op: write.ID, Read: read.ID, Step: step, Missed: missed})
			}
		}
		found = append(found, since...)
	}
	return found
}

// boundAt returns the step by which a write must have finished for a read to be unable to miss it.
func boundAt(run *sim.Run, read sim.Op) int {
	switch run.Config().Registers {
	case sim.Atomic:
		return read.Returned
	case sim.Strong:
		return read.Effect
	}
	return read.Invoked
}

// wants reports whether the goal needs a pass to end with this action.
func (g Goal) wants(run *sim.Run, verb rule.Verb, v sim.Value) bool {
	written := func(v sim.Value) bool {
		return slices.ContainsFunc(run.Ops(), func(op sim.Op) bool { return op.Action == sim.Write && op.Value == v })
	}
	switch w := g.watcher.(type) {
	case carry:
		return verb == rule.Write && v == w.value
	case flipFor:
		return verb == rule.Flip && v.Round == w.round || verb == rule.Write && v == sim.Value{Pref: sim.Bot, Round: w.round - 1}
	case decisionBy:
		return verb == rule.Decide && v.Round <= w.round
	case decision, violation, targetRound, freePlay:
		// These need the value that a round lacks.
		return verb == rule.Write && v.Pref != sim.Bot && !written(v) && written(sim.Value{Pref: v.Pref.Opposite(), Round: v.Round})
	}
	return false
}
