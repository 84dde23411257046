package words

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"strongadversary/sim"
)

// outcome completes "A …" with what a verdict makes it do.
func outcome(algo sim.Algo, v *sim.Verdict) string {
	switch {
	case v.Line == sim.LineDecide:
		return "decides " + v.Value.Pref.String()
	case v.Line == sim.LineAdopt:
		return "moves on with " + v.Value.Pref.String()
	case v.Line == sim.LinePause:
		return "pauses"
	case algo == sim.NoCoin:
		return "keeps its old value"
	}
	return "must flip a coin"
}

var lineNumber = regexp.MustCompile(` \(line \d+\)`)

// WithoutLines drops the references to the code, for a page that does not show it.
func WithoutLines(text string) string { return lineNumber.ReplaceAllString(text, "") }

// Judgement walks through lines 5 to 12 as p did.
func Judgement(p sim.Proc, algo sim.Algo, v *sim.Verdict) []string {
	seen := make([]string, len(v.Seen))
	for q, value := range v.Seen {
		seen[q] = sim.Proc(q).String() + "\u00a0" + value.String()
	}
	saw := fmt.Sprintf("%v saw %s, so %s %s, being in the highest round.", p, strings.Join(seen, ", "), List(v.Leaders), Pick(len(v.Leaders), "leads", "lead"))
	if v.Line == sim.LineDecide {
		return []string{saw, fmt.Sprintf("It may decide (line 5): %v leads, and %s. So it decides and halts (line 6).", p, whyClear(p, algo, v))}
	}
	return []string{saw, "It cannot decide (line 5): " + whyBlocked(p, algo, v) + ". " + nextLine(p, algo, v)}
}

func whyClear(p sim.Proc, algo sim.Algo, v *sim.Verdict) string {
	mine := v.Seen[p]
	switch {
	case !slices.ContainsFunc(v.Seen, func(theirs sim.Value) bool { return theirs.Pref != mine.Pref }):
		return "nobody disagrees"
	case algo == sim.BotAgrees && sim.Paper.Judge(p, v.Seen).Line != sim.LineDecide:
		return "this variant takes ⊥ for agreement"
	}
	return "all who disagree trail by at least " + Count(algo.Lead(), "round")
}

func whyBlocked(p sim.Proc, algo sim.Algo, v *sim.Verdict) string {
	switch n := len(v.Blockers); {
	case !slices.Contains(v.Leaders, p):
		return p.String() + " is not a leader"
	case v.Seen[p].Pref == sim.Bot:
		return p.String() + " holds ⊥"
	default:
		reason := fmt.Sprintf("%s %s not %s behind", List(v.Blockers), Pick(n, "disagrees and is", "disagree and are"), Count(algo.Lead(), "round"))
		if slices.ContainsFunc(v.Blockers, func(q sim.Proc) bool { return v.Seen[q].Pref == sim.Bot }) {
			reason += " (⊥ agrees with nothing)"
		}
		return reason
	}
}

func nextLine(p sim.Proc, algo sim.Algo, v *sim.Verdict) string {
	if v.Line == sim.LineAdopt {
		return fmt.Sprintf("The %s %v (line 7), so %v writes %v (line 8).",
			Pick(len(v.Leaders), "only leader holds", "leaders agree on"), v.Value.Pref, p, v.Value)
	}
	split := "It cannot follow the leaders (line 7): they hold both 0 and 1."
	if slices.ContainsFunc(v.Leaders, func(q sim.Proc) bool { return v.Seen[q].Pref == sim.Bot }) {
		split = "It cannot follow the leaders (line 7): one holds ⊥."
	}
	switch {
	case v.Line == sim.LinePause:
		return fmt.Sprintf("%s So %v gives up its value and writes %v (line 10).", split, p, v.Value)
	case algo == sim.NoCoin:
		return fmt.Sprintf("%s %v has paused already, and this variant writes its old value in round %d (line 12).", split, p, v.Value.Round)
	case algo == sim.NoPause:
		return fmt.Sprintf("%s This variant does not pause, so %v flips for round %d (line 12).", split, p, v.Value.Round)
	}
	return fmt.Sprintf("%s %v has paused already, so it flips for round %d (line 12).", split, p, v.Value.Round)
}

// Decisions says who has decided what and who has crashed, or "" if nobody has.
func Decisions(s sim.State) string {
	var values []sim.Value
	deciders := map[sim.Value][]sim.Proc{}
	var crashed []sim.Proc
	for id := range s.N() {
		switch p := s.Process(id); p.Status {
		case sim.Dead:
			crashed = append(crashed, id)
		case sim.Halted:
			if deciders[p.Value] == nil {
				values = append(values, p.Value)
			}
			deciders[p.Value] = append(deciders[p.Value], id)
		}
	}
	var parts []string
	for _, v := range values {
		parts = append(parts, fmt.Sprintf("%s decided %v in round %d", List(deciders[v]), v.Pref, v.Round))
	}
	if crashed != nil {
		parts = append(parts, List(crashed)+" crashed")
	}
	return Sentence(strings.Join(parts, "; "))
}
