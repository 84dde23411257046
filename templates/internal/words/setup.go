package words

import (
	"fmt"
	"strings"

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
	switch algo {
	case sim.Lead1:
		return "lead of one", "Faulty: decides with a lead of one round instead of two."
	case sim.BotAgrees:
		return "⊥ agrees", "Faulty: counts a paused process as agreeing."
	case sim.NoPause:
		return "no pause", "Faulty: flips at once, without pausing first."
	case sim.NoCoin:
		return "no coin", "Faulty: keeps its last value instead of flipping."
	}
	return "the paper's", "Aspnes and Herlihy's algorithm, unchanged."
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
	if name, _ := Algo(s.Algo); s.Algo != sim.Paper {
		parts = append(parts, "faulty variant: "+name)
	}
	if s.Manual {
		parts = append(parts, "you start each operation")
	}
	if s.Algo != sim.NoCoin {
		parts = append(parts, [...]string{"fair coins", "you choose the coins", "coins from seed " + s.Coins.String()}[s.Coins.Mode])
	}
	return strings.Join(parts, " · ")
}

// CodeLine is one line of the pseudocode.
type CodeLine struct {
	Number, Indent int
	Text           string
	Changed        bool // by the variant
}

// Code returns the twelve lines as a variant runs them.
func Code(algo sim.Algo) []CodeLine {
	lines := []CodeLine{
		{1, 0, "R[me] ← (my proposal, 1)", false},
		{2, 0, "repeat:", false},
		{3, 1, "read every register", false},
		{4, 1, "(x, r) ← what R[me] held", false},
		{5, 1, "if I lead and all who disagree trail by 2:", false},
		{6, 2, "decide x and halt", false},
		{7, 1, "else if the leaders agree on v:", false},
		{8, 2, "R[me] ← (v, r+1)", false},
		{9, 1, "else if x ≠ ⊥:", false},
		{10, 2, "R[me] ← (⊥, r)", false},
		{11, 1, "else:", false},
		{12, 2, "R[me] ← (flip(), r+1)", false},
	}
	change := func(number int, text string) { lines[number-1].Text, lines[number-1].Changed = text, true }
	switch algo {
	case sim.Lead1:
		change(5, "if I lead and all who disagree trail by 1:")
	case sim.BotAgrees:
		change(5, "if I lead and all who hold 1−x trail by 2:")
	case sim.NoPause:
		change(9, "(removed)")
		change(10, "(removed)")
	case sim.NoCoin:
		change(12, "R[me] ← (my last 0 or 1, r+1)")
	}
	return lines
}
