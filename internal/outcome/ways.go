package outcome

import (
	"cmp"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// What a value costs a way. Each is more than all of a pass's lesser costs together.
const (
	// The register has since been overwritten. That constrains nobody, but is the less obvious reading.
	overwritten = 1
	// On a linearizable register, no later read can miss a write that some read has returned.
	unfinished   = overwritten * 16
	neverWritten = unfinished * 16
)

// mostWays bounds the search of a rule that is too intricate to have digests.
const mostWays = 512

// pass is the choice of values that one process has ahead of it. It reads each
// register once and nobody else moves, so no choice affects another.
type pass struct {
	start  sim.State
	proc   sim.Proc
	rule   *rule.Rule
	last   sim.Pref
	values [][]candidate // by register, with the oldest write first and the newest last
}

type candidate struct {
	sim.Value
	cost int
}

// way is a value for each register so far.
type way struct {
	seen      []sim.Value
	cost      int
	digest    rule.Digest
	judgement rule.Judgement
}

func survey(s sim.State, id sim.Proc) *pass {
	process := s.Process(id)
	p := &pass{start: s, proc: id, rule: (*rule.Rule)(s.Config().ActiveRule()), last: process.Last}
	for _, v := range process.Seen {
		p.values = append(p.values, []candidate{{Value: v}})
	}
	for len(p.values) < int(s.N()) {
		options := s.Options(id)
		if options.Kind() == sim.FinishRead {
			p.values = append(p.values, p.candidates(s, options))
		}
		s, _ = apply(s, options.Default())
	}
	return p
}

func (p *pass) candidates(s sim.State, options sim.Options) (values []candidate) {
	reader := s.Process(p.proc)
	stored, newest := s.Register(reader.Reading()), options.Default().Value
	add := func(v sim.Value) {
		c := candidate{Value: v}
		switch {
		case options.Source(v) == sim.NoWrite:
			c.cost = neverWritten
		case v == stored, options.Len() == 1:
		case v == newest:
			c.cost = unfinished
		default:
			c.cost = overwritten
		}
		values = append(values, c)
	}
	if !options.Arbitrary() {
		for i := range options.Len() {
			add(options.At(i).Value)
		}
		return values
	}
	// A safe read has three values for every round. The rule can tell apart only the
	// rounds near the reader's, and beyond those it matters only who leads.
	add(stored)
	facts, mine, highest := p.rule.Facts(), reader.Value.Round, s.TopRound()+1
	for round := max(mine-facts.Behind, 0); round <= highest; round++ {
		if round > mine+facts.Ahead+1 {
			round = max(round, highest-1)
		}
		for pref := range sim.Bot + 1 {
			add(sim.Value{Pref: pref, Round: round})
		}
	}
	add(newest)
	return values
}

// ways reads register after register. Ways with the same digest end alike, so
// keeping the cheapest of them makes the work grow slowly with the processes.
func (p *pass) ways() []way {
	mine := p.values[p.proc][0]
	digester, intricate := p.rule.Digester(len(p.values))
	ways := []way{{}}
	if intricate == nil {
		ways[0].digest = digester.Start(int(p.proc), rule.Pref(mine.Pref), rule.Pref(p.last))
	}
	for register, values := range p.values {
		var longer []way
		known := map[rule.Digest]int{}
		for _, w := range ways {
			for _, c := range values {
				next := way{cost: w.cost + c.cost, digest: w.digest}
				if intricate == nil && register != int(p.proc) {
					next.digest = digester.Read(w.digest, rule.Pref(c.Pref), c.Round-mine.Round)
				}
				i, found := known[next.digest]
				if !found || intricate != nil {
					i, known[next.digest], longer = len(longer), len(longer), append(longer, next)
				} else if longer[i].cost <= next.cost {
					continue
				}
				next.seen = append(slices.Clip(w.seen), c.Value)
				longer[i] = next
			}
		}
		slices.SortStableFunc(longer, func(a, b way) int { return cmp.Compare(a.cost, b.cost) })
		ways = longer[:min(len(longer), mostWays)]
	}
	return ways
}
