package card

import (
	"context"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// Prover is [solver.Prove] within some limits.
type Prover func(ctx context.Context, s sim.State, progress func(states int64)) solver.ProveResult

// Fill grades the rule of c for so many processes, on c's own kind of register
// first. It shows the card as it grows.
func Fill(ctx context.Context, prove Prover, c sim.Config, processes int, show func(Card)) Card {
	card, inputs := Blank(c.ActiveRule(), processes), proposals(c.ActiveRule(), processes)
	card.Proofs = len(card.Columns) * len(inputs)
	show(card)
	others := slices.DeleteFunc(sim.RegisterKinds(), func(kind sim.RegisterKind) bool { return kind == c.Registers })
	for _, kind := range slices.Insert(others, 0, c.Registers) {
		var proofs []answer
		for _, in := range inputs {
			config := sim.Config{Proposals: in, Registers: kind, Algo: c.Algo, Rule: c.Rule}
			start, _, _ := sim.New(config) // as valid as c
			result := prove(ctx, start, func(states int64) {
				soFar := card
				soFar.States += states
				show(soFar)
			})
			proofs = append(proofs, answer{config, result})
			card.Done, card.States, card.Columns = card.Done+1, card.States+result.States, slices.Clone(card.Columns)
			card.Columns[slices.Index(sim.RegisterKinds(), kind)] = sum(kind, proofs, len(proofs) < len(inputs))
			show(card)
		}
	}
	return card
}

// proposals lists what the processes may start with, equal values last. If the
// rule names neither 0 nor 1, a game and its mirror image are the same.
func proposals(r *sim.Rule, processes int) (all [][]sim.Pref) {
	count := 1 << processes
	if !(*rule.Rule)(r).Facts().Literals {
		count /= 2
	}
	for i := range count {
		in := make([]sim.Pref, processes)
		for p := range in {
			in[p] = sim.Pref((i + 1) % count >> (processes - 1 - p) & 1)
		}
		all = append(all, in)
	}
	return all
}
