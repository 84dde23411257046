package words

import (
	"fmt"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Registers names a kind of register and explains it in a line.
func Registers(kind sim.RegisterKind) (name, meaning string) {
	switch kind {
	case sim.Atomic:
		return "atomic", "Every operation happens in one instant."
	case sim.Strong:
		return "strongly linearizable", "An operation takes effect at one moment, which you fix as you go."
	case sim.Linearizable:
		return "linearizable", "A read during a write may return old or new, but never old after another read saw new."
	case sim.Safe:
		return "safe", "A read during a write may return anything at all."
	}
	return "regular", "A read during a write may return the old value or the new one."
}

// Algo names a variant and explains it in a line.
func Algo(algo sim.Algo) (name, meaning string) {
	name = [...]string{"the paper's", "lead of one", "⊥ agrees", "no pause", "no coin"}[algo]
	if algo == sim.Paper {
		return name, "Aspnes and Herlihy's algorithm, unchanged."
	}
	summary := rule.Examples()[algo].Summary
	return name, "Faulty: " + strings.ToLower(summary[:1]) + summary[1:]
}

// Rule names the rule that a game follows, or is "" for the paper's.
func Rule(c sim.Config) string {
	if ruleOf(c).IsPaper() {
		return ""
	}
	if name, _ := Algo(c.Algo); c.Rule == nil {
		return "faulty variant: " + name
	}
	for _, example := range rule.Examples() {
		if example.Rule.String() == c.Rule.String() {
			return "rule “" + example.Title + "”"
		}
	}
	return "a custom rule"
}

// Setup sums up the rules of a scenario.
func Setup(s scenario.Scenario) string {
	var proposals []string
	for _, p := range s.Proposals {
		proposals = append(proposals, p.String())
	}
	n := len(proposals)
	registers, _ := Registers(s.Registers)
	parts := []string{
		fmt.Sprintf("%d %s %s", n, Pick(n, "process proposes", "processes propose"), strings.Join(proposals, ", ")),
		registers + " registers",
	}
	if name := Rule(s.Config); name != "" {
		parts = append(parts, name)
	}
	if s.Manual {
		parts = append(parts, "you start each operation")
	}
	if ruleOf(s.Config).Facts().Flips {
		parts = append(parts, [...]string{"fair coins", "you choose the coins", "coins from seed " + s.Coins.String()}[s.Coins.Mode])
	}
	return strings.Join(parts, " · ")
}
