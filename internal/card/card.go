// Package card grades a rule: what is proved of it, and what is refuted, on each
// kind of register and over all proposals.
package card

import (
	"cmp"
	"math/big"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// Property is a row of the card.
type Property int

// The properties. The first three are safety.
const (
	Agreement Property = iota
	Validity
	Progress
	Termination
	Properties // how many there are
)

// String returns the name that the solver uses.
func (p Property) String() string {
	return [...]string{"agreement", "validity", "progress", "termination"}[p]
}

// Mark is what is known of a property. Over several proposals, the highest counts.
type Mark int

// The marks.
const (
	Proved  Mark = iota
	Unknown      // the prover gave up
	Hidden       // the search stopped at another property's violation
	Pending
	Broken
)

// Grade is a mark with its grounds.
type Grade struct {
	Mark   Mark
	Reason string            // if Unknown: as in [solver.ProveResult]
	Run    scenario.Scenario // if Broken: a shortest violation, or a stall with two turns of its loop
	// CheckedRounds is, for Unknown safety, the round up to which there is no violation.
	CheckedRounds int
}

// outweighs prefers, among equal marks, the shorter run and the weaker assurance.
func (g Grade) outweighs(other Grade) bool {
	return cmp.Or(cmp.Compare(other.Mark, g.Mark), cmp.Compare(g.Run.At, other.Run.At), cmp.Compare(g.CheckedRounds, other.CheckedRounds)) < 0
}

// Column is the verdict on one kind of register.
type Column struct {
	Registers sim.RegisterKind
	Grades    [Properties]Grade
	// Rounds are expected against the worst adversary and proposals, if
	// termination is Proved and they are known. AtMost makes them a bound.
	Rounds *big.Rat
	AtMost bool
}

// Card is a rule's report, perhaps unfinished.
type Card struct {
	Rule         string // canonical
	Processes    int
	Columns      []Column // in the order of [sim.RegisterKinds]
	Done, Proofs int
	States       int64
}

// Column returns the verdict on a kind of register.
func (c Card) Column(kind sim.RegisterKind) Column {
	return c.Columns[slices.Index(sim.RegisterKinds(), kind)]
}

// Blank returns the card of a rule before any proof.
func Blank(r *sim.Rule, processes int) Card {
	c := Card{Rule: r.String(), Processes: processes}
	for _, kind := range sim.RegisterKinds() {
		c.Columns = append(c.Columns, sum(kind, nil, true))
	}
	return c
}

// answer is the prover's, from the start of a game.
type answer struct {
	config sim.Config
	solver.ProveResult
}

func (p answer) grade(property Property) Grade {
	verdict := p.Safety
	if property == Termination {
		verdict = p.Termination
	}
	switch proposals := p.config.Proposals; {
	case verdict == solver.Holds, property == Validity && slices.Min(proposals) != slices.Max(proposals): // both values were proposed
		return Grade{Mark: Proved}
	case verdict == solver.Unknown && property == Termination:
		return Grade{Mark: Unknown, Reason: p.Reason}
	case verdict == solver.Unknown:
		return Grade{Mark: Unknown, Reason: p.Reason, CheckedRounds: p.CheckedRounds}
	case property == Termination:
		return Grade{Mark: Broken, Run: p.run(p.twoTurns())}
	case p.Property == property.String():
		return Grade{Mark: Broken, Run: p.run(p.Moves)}
	}
	return Grade{Mark: Hidden}
}

// sum joins the proofs for several proposals. more says that others are to come.
func sum(kind sim.RegisterKind, proofs []answer, more bool) Column {
	c := Column{Registers: kind}
	for property := range Properties {
		worst := &c.Grades[property]
		if more {
			worst.Mark = Pending
		}
		for _, p := range proofs {
			if g := p.grade(property); g.outweighs(*worst) {
				*worst = g
			}
		}
	}
	if c.Grades[Termination].Mark == Proved {
		c.Rounds, c.AtMost = worstRounds(proofs)
	}
	return c
}

// worstRounds is exact if no bound is above the highest exact figure.
func worstRounds(proofs []answer) (worst *big.Rat, atMost bool) {
	for _, p := range proofs {
		rounds, bound := p.ExpectedRounds, p.ExpectedRounds == nil
		if bound {
			rounds = p.ExpectedRoundsAtMost
		}
		switch {
		case rounds == nil:
			return nil, false
		case worst == nil || rounds.Cmp(worst) > 0:
			worst, atMost = rounds, bound
		case rounds.Cmp(worst) == 0:
			atMost = atMost && bound
		}
	}
	return worst, atMost
}
