// Package proof checks the paper's lemmas on a run, in the form that a finite
// run can falsify, and follows its termination argument round by round. The
// numbers are those of Hadzilacos, Hu and Toueg, "Randomized Consensus with
// Regular Registers". docs/model.md lists the statements.
package proof

import "strongadversary/sim/internal/safety"

// Statement is one claim of the paper.
type Statement struct {
	Name     string // in JSON and in goals, such as "lemma6"
	Label    string // such as "Lemma 12 · Validity"
	Sentence string // the claim in plain words
}

// claim is a statement's place in the table.
type claim int

const (
	agreement claim = iota
	validity
	lemma6
	lemma7
	lemma8
	lemma9
	lemma13
	lemma16
	lemma17
	lemma18
	progress
	claims
)

var table = [claims]struct {
	Statement
	awaits string // the detail while it is Idle
}{
	agreement: {Statement{safety.Agreement, "Lemma 14 · Agreement",
		"No two processes decide different values."},
		"Nobody has decided yet."},
	validity: {Statement{safety.Validity, "Lemma 12 · Validity",
		"A process decides only a value that someone proposed."},
		"Nobody has decided yet."},
	lemma6: {Statement{"lemma6", "Lemma 6 · No lone switch",
		"A process switches value from one round to the next only if another already has the new value, in the round it leaves or later."},
		"Nobody has switched value yet."},
	lemma7: {Statement{"lemma7", "Lemma 7 · No lone switch, ever",
		"A process that once wrote one value writes the other only if someone else already has it, in that round or later."},
		"Nobody has written both values yet."},
	lemma8: {Statement{"lemma8", "Lemma 8 · No comeback",
		"A value that is missing from a round is missing from all later rounds."},
		"Nobody has written in round 2 yet."},
	lemma9: {Statement{"lemma9", "Lemma 9 · No pause without conflict",
		"Nobody pauses in a round unless both values appear in it and in every round before."},
		"Nobody has paused yet."},
	lemma13: {Statement{"lemma13", "Lemma 13 · A decision owns its round",
		"If a process decides a value in a round, nobody ever writes the other value in that round."},
		"Nobody has decided yet."},
	lemma16: {Statement{"lemma16", "Lemma 16 · One value ends it",
		"If a round has only one value, everyone who finishes reading in the next round decides."},
		"Nobody has read all registers in round 2 yet."},
	lemma17: {Statement{"lemma17", "Lemma 17 · The first to finish leads",
		"Unless a coin says otherwise, a round has only the value whose write completed first in the round before."},
		"Nobody has written in round 2 yet."},
	lemma18: {Statement{"lemma18", "Lemma 18 · Matching coins end it",
		"If a round's coins all match the write that completed first in the round before, everyone decides by the next round."},
		"Nobody has read all registers in round 3 yet."},
	progress: {Statement{safety.Progress, "Progress · Every step moves on",
		"A process decides a 0 or 1, writes in a higher round, or gives up its value in the round it is in."},
		"Nobody has read all registers yet."},
}

// Statements lists what a [Monitor] checks: agreement and validity, the lemmas
// in the paper's order, and progress, which only an edited rule can break.
func Statements() []Statement {
	statements := make([]Statement, claims)
	for c, entry := range table {
		statements[c] = entry.Statement
	}
	return statements
}
