// Package outcome finds what a process can be made to conclude if it runs alone
// to the end of its pass, and the moves that lead there.
package outcome

import (
	"cmp"
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Outcome is one conclusion, with the way to it that leaves the adversary most freedom.
type Outcome struct {
	Moves   []sim.Move
	Reads   []Read
	Verdict *sim.Verdict
	After   sim.State
}

// Read is one of the reads among an outcome's moves.
type Read struct {
	Register     sim.Proc
	Value        sim.Value
	Source       sim.OpID
	Older, Newer int  // writes that it could have returned instead; of a safe read, only whether there is a newer
	Decisive     bool // its value is one of several, and the outcome turns on it
}

// Proc returns who runs.
func (o Outcome) Proc() sim.Proc { return o.Moves[0].Proc }

// String returns the moves as a link has them.
func (o Outcome) String() string {
	written := make([]string, len(o.Moves))
	for i, m := range o.Moves {
		written[i] = m.String()
	}
	return strings.Join(written, "-")
}

// Of returns p's outcomes in the order of their lines. A process that has
// stopped, or that needs a coin first, has none.
func Of(s sim.State, p sim.Proc) (outcomes []Outcome) {
	if process := s.Process(p); process.Status != sim.Running || process.Next == sim.Toss {
		return nil
	}
	pass := survey(s, p)
	for _, w := range pass.conclusions() {
		outcomes = append(outcomes, pass.play(w))
	}
	return outcomes
}

// conclusions keeps the cheapest way to each judgement. A write at top can land in
// as many rounds as a read has values, so of those it keeps the lowest and the highest.
func (p *pass) conclusions() []way {
	ways := p.ways()
	for i := range ways {
		ways[i].judgement = p.judge(ways[i].seen)
	}
	order := func(a, b way) int {
		x, y := a.judgement, b.judgement
		return cmp.Or(cmp.Compare(x.Line, y.Line), cmp.Compare(x.Verb, y.Verb), cmp.Compare(x.Pref, y.Pref))
	}
	slices.SortStableFunc(ways, func(a, b way) int {
		return cmp.Or(order(a, b), cmp.Compare(a.judgement.Rise, b.judgement.Rise), cmp.Compare(a.cost, b.cost))
	})
	ways = slices.CompactFunc(ways, func(a, b way) bool { return a.judgement == b.judgement })
	var kept []way
	for i, w := range ways {
		if i == 0 || i == len(ways)-1 || order(ways[i-1], w) != 0 || order(w, ways[i+1]) != 0 {
			kept = append(kept, w)
		}
	}
	// Two lines that do the same are one outcome.
	return slices.DeleteFunc(slices.Clone(kept), func(w way) bool {
		return slices.ContainsFunc(kept, func(other way) bool {
			return other.judgement.Outcome == w.judgement.Outcome &&
				cmp.Or(cmp.Compare(other.cost, w.cost), cmp.Compare(other.judgement.Line, w.judgement.Line)) < 0
		})
	})
}

func (p *pass) judge(seen []sim.Value) rule.Judgement {
	j := p.rule.Judge(rule.PassOf(p.proc, p.last, seen))
	if j.Fault != rule.NoFault {
		j.Outcome, j.Fault = rule.Outcome{Verb: rule.Stop}, rule.NoFault // all faults end alike
	}
	return j
}

// play turns a way into moves.
func (p *pass) play(w way) Outcome {
	o := Outcome{After: p.start}
	for o.Verdict == nil {
		options := o.After.Options(p.proc)
		m := options.Default()
		if m.Kind == sim.FinishRead {
			register := o.After.Process(p.proc).Reading()
			m.Value = w.seen[register]
			read := Read{Register: register, Value: m.Value, Source: options.Source(m.Value), Decisive: p.turnsOn(w, register)}
			if !options.Arbitrary() {
				read.Older = options.Index(m)
				read.Newer = options.Len() - 1 - read.Older
			} else if read.Source != sim.NoWrite && m != options.Default() {
				read.Newer = 1
			}
			o.Reads = append(o.Reads, read)
		}
		o.Moves = append(o.Moves, m)
		o.After, o.Verdict = apply(o.After, m)
	}
	return o
}

// turnsOn reports whether a way would end otherwise with another of a register's values.
func (p *pass) turnsOn(w way, register sim.Proc) bool {
	seen := slices.Clone(w.seen)
	values := p.values[register]
	for _, other := range []candidate{values[0], values[len(values)-1]} {
		if seen[register] = other.Value; p.judge(seen).Outcome != w.judgement.Outcome {
			return true
		}
	}
	return false
}

func apply(s sim.State, legal sim.Move) (sim.State, *sim.Verdict) {
	s, events, _ := s.Apply(legal)
	for _, e := range events {
		if e.Kind == sim.Judged {
			return s, e.Verdict
		}
	}
	return s, nil
}
