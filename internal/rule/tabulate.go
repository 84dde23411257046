package rule

import (
	"cmp"
	"encoding/binary"
)

// maxWork bounds the time and memory that one digester takes, in steps of a fold.
const (
	maxWork  = 1 << 25
	stepWork = 16 // the rest of a read
	passWork = 64 // remembering a pass
)

// tabulator builds a [Digester] from the last read back to the first. Passes
// with the same row of successors, or the same outcome, share a state.
type tabulator struct {
	Digester
	rule     *Rule
	byPass   map[partial]uint32
	byRow    map[string]uint32
	examples []partial // a pass in each state
	work     int
}

func tabulate(r *Rule, n int) (*Digester, error) {
	t := tabulator{rule: r, byPass: map[partial]uint32{}, byRow: map[string]uint32{}}
	t.behind, t.ahead = r.facts.Behind, r.facts.Ahead
	t.width = 3 * (t.behind + t.ahead + 3)
	t.starts = make([][None + 1][None]uint32, n)
	for me := range n {
		for mine := range None + 1 {
			for last := range None {
				t.starts[me][mine][last] = t.stateOf(r.begin(t.reader(n, me, mine, last)))
			}
		}
	}
	for i := 0; i < len(t.states) && t.work <= maxWork; i++ { // the loop adds states
		p, overtaken, mirror := t.examples[i], uint32(i), uint32(i)
		if p.left > 0 {
			overtaken = t.stateOf(r.overtake(p, 1))
		}
		if !r.facts.Literals {
			mirror = t.stateOf(r.mirror(p))
		}
		t.states[i].overtaken, t.states[i].mirror = overtaken, mirror
	}
	if t.work > maxWork {
		return nil, ErrTooIntricate
	}
	g := t.Digester // a copy, which does not keep the maps alive
	return &g, nil
}

// reader leaves out of a new pass what the rule does not use.
func (t *tabulator) reader(n, me int, mine, last Pref) partial {
	p := partial{mine: mine, last: mine, left: n - 1}
	if t.rule.facts.Last && mine == None {
		p.last = last
	}
	if t.rule.facts.First {
		p.before = me
	}
	return p
}

func (t *tabulator) stateOf(p partial) uint32 {
	t.work += stepWork + len(p.folds)
	id, found := t.byPass[p]
	if found || t.work > maxWork {
		return id
	}
	t.work += passWork
	s, row := state{top: int32(p.top)}, make([]uint32, t.width)
	var key []byte
	if p.left == 0 {
		s.outcome, s.keepsTop = t.outcome(p)
		key = []byte{byte(s.outcome.Verb), byte(s.outcome.Pref), byte(s.outcome.Rise), byte(s.keepsTop)}
	} else {
		s.keepsTop = t.fill(row, p)
		for _, next := range row {
			key = binary.AppendUvarint(key, uint64(next))
		}
	}
	if id, found = t.byRow[string(key)]; !found {
		id = uint32(len(t.states))
		t.byRow[string(key)] = id
		t.states, t.examples, t.next = append(t.states, s), append(t.examples, p), append(t.next, row...)
	}
	t.byPass[p] = id
	return id
}

// outcome judges a complete pass. A write at a far top gets its rise from
// Digest.Ahead, so that must be kept.
func (t *tabulator) outcome(p partial) (o Outcome, keepsTop int32) {
	s := scope{mine: Value{Pref: p.mine}, last: p.last, top: p.top, groups: &p}
	j := s.judge(t.rule)
	switch {
	case j.Verb == Stop:
		return Outcome{Verb: Stop, Pref: None}, 0
	case p.top == t.ahead && t.rule.branches[j.Branch].Action.Round.Kind == TopRound:
		j.Rise -= p.top
		return j.Outcome, -1
	}
	return j.Outcome, 0
}

// fill makes row the successors of p, in the columns of [Digester.Read].
func (t *tabulator) fill(row []uint32, p partial) (keepsTop int32) {
	for i := range row {
		lead := i/3 - t.behind
		v := Value{Pref(i % 3), min(lead, t.ahead)}
		versusTop := cmp.Compare(v.Round, p.top)
		if v.Round == t.ahead && p.top == t.ahead {
			versusTop = lead - t.ahead - 1
		}
		row[i] = t.stateOf(t.rule.read(p, v, versusTop))
		if t.work > maxWork {
			return 0
		}
		if keepsTop |= t.states[row[i]].keepsTop; lead > t.ahead && row[i] != row[i-3] {
			keepsTop = -1
		}
	}
	return keepsTop
}
