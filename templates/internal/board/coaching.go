package board

import (
	"fmt"

	"strongadversary/sim"
	"strongadversary/sim/goal"
)

// coaching is what a lesson or challenge has to say before its end.
type coaching struct {
	text      string
	warn      bool
	label, do string // a button to offer
}

func (b *Board) coaching() coaching {
	switch {
	case b.reviewing():
		return b.review()
	case b.Claiming():
		return b.ruling()
	case b.Aim.Tree() && b.leafNews().text != "":
		return b.leafNews()
	case b.Lens.Hinting():
		return b.hinting()
	case b.Aim.Design():
		return coaching{text: b.shortfall()}
	case b.Aim.Tree():
		return coaching{text: b.sideToPlay()}
	}
	return coaching{text: b.nearMiss()}
}

// nearMiss says why a read that has just returned a write did not meet the goal "unfinished".
func (b *Board) nearMiss() string {
	if b.Goal != "unfinished" || b.At <= b.From || b.NoHints {
		return ""
	}
	e := b.Run.Events(b.At)[0]
	if e.Kind != sim.Returned || e.Action != sim.Read || e.Register == e.Proc || e.Source < 0 {
		return ""
	}
	return fmt.Sprintf("%v read %v, but that write had already finished.", e.Proc, e.Value)
}

// shortfall says what a design lacks, where the report card does not.
func (b *Board) shortfall() string {
	switch here := b.Advice.Here; {
	case here.Value.Shortfall == "coin":
		return "This rule still flips a coin."
	case here.Value.Shortfall == "rounds":
		return "This rule is safe and ends, but no sooner than the paper’s."
	case here.Value.Shortfall != "":
		return fmt.Sprintf("This rule breaks %s.", here.Value.Shortfall)
	case here.Ready && here.Value.Reach == goal.Unknown:
		return "The prover gave up on this rule, so it does not count."
	}
	return ""
}
