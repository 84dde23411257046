package words

import (
	"fmt"
	"regexp"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

func ruleOf(c sim.Config) *rule.Rule { return (*rule.Rule)(c.ActiveRule()) }

// outcome completes "A …" with what the end of a pass makes it do.
func outcome(p sim.Proc, c sim.Config, v *sim.Verdict) string {
	j := ruleOf(c).Judge(rule.PassOf(p, v.Last, v.Seen))
	switch {
	case j.Verb == rule.Stop:
		return "faults on line " + fmt.Sprint(j.Line)
	case j.Verb == rule.Decide:
		return "decides " + sim.Pref(j.Pref).String()
	case j.Verb == rule.Flip:
		return "must flip a coin"
	case j.Rise == 0:
		return "pauses"
	}
	return "moves on with " + sim.Pref(j.Pref).String()
}

var lineNumber = regexp.MustCompile(` \(line \d+\)| on line \d+`)

// WithoutLines drops the references to the code, for a page that does not show it.
func WithoutLines(text string) string { return lineNumber.ReplaceAllString(text, "") }

// Judgement walks through the rule as p did, a paragraph each for what it saw,
// what it concluded and any fault.
func Judgement(p sim.Proc, c sim.Config, v *sim.Verdict) []string {
	seen := make([]string, len(v.Seen))
	for q, value := range v.Seen {
		seen[q] = sim.Proc(q).String() + "\u00a0" + value.String()
	}
	saw := fmt.Sprintf("%v saw %s, so %s %s, being in the highest round.", p, strings.Join(seen, ", "), List(v.Leaders), Pick(len(v.Leaders), "leads", "lead"))

	r, branches := reader{rule.PassOf(p, v.Last, v.Seen)}, ruleOf(c).Branches()
	trace := ruleOf(c).Explain(r.Pass)
	var steps []string
	so := "So"
	if len(branches) == 1 {
		so = "Its rule has no test, so"
	}
	for i, f := range trace.Tests {
		switch aim, why, line := aim(branches[i].Action), r.reason(f), branches[i].TestLine; {
		case !f.Holds && aim == "pause" && why == p.String()+" holds ⊥":
			steps = append(steps, fmt.Sprintf("It has paused already (line %d).", line))
		case !f.Holds:
			steps = append(steps, fmt.Sprintf("It cannot %s (line %d): %s.", aim, line, why))
		case aim == "pause" && trace.Verb == rule.Write && why == p.String()+" holds "+v.Seen[p].Pref.String():
			so = fmt.Sprintf("It has not paused yet (line %d), so", line)
		case trace.Verb == rule.Decide:
			steps = append(steps, fmt.Sprintf("It may decide (line %d): %s.", line, why))
		default:
			so = fmt.Sprintf("%s (line %d), so", strings.TrimSuffix(Sentence(why), "."), line)
		}
	}
	steps = append(steps, fmt.Sprintf("%s %v %s (line %d).", so, p, r.deed(branches[trace.Branch], trace), trace.Line))
	paragraphs := []string{saw, strings.Join(steps, " ")}
	if v.Fault != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("That is a fault of the rule: %s. %v stops for good, like a program that has crashed.", v.Fault, p))
	}
	return paragraphs
}

// aim completes "It cannot …" with what an action is for.
func aim(a rule.Action) string {
	switch {
	case a.Verb == rule.Decide && a.Pref.Kind == rule.MyPref:
		return "decide"
	case a.Verb == rule.Decide:
		return "decide " + source(a.Pref)
	case a.Verb == rule.Flip:
		return "flip"
	case a.Pref.Kind == rule.NonePref && a.Round == rule.RoundTerm{}:
		return "pause"
	case a.Pref.Kind == rule.Common:
		return "follow the " + groupNames[a.Pref.Group].many
	}
	return "write " + source(a.Pref)
}

// source names the preference that an action uses.
func source(term rule.PrefTerm) string {
	switch name := groupNames[term.Group]; term.Kind {
	case rule.MyPref:
		return "its own value"
	case rule.LastPref:
		return "its last 0 or 1"
	case rule.Common:
		return "the value of the " + name.many + " it saw"
	case rule.First:
		return "the value of the first " + name.one + " that had one"
	}
	return sim.Pref(term.Kind).String()
}

// deed completes "So A …" with the action taken, and where its value came from if the test has not said.
func (r reader) deed(b rule.Branch, t rule.Trace) string {
	value := sim.Value{Pref: sim.Pref(t.Pref), Round: r.Seen[r.Me].Round + t.Rise}
	var origin string
	if term := b.Action.Pref; b.Action.Verb != rule.Flip && term.Kind > rule.MyPref && (b.Test == nil || !strings.Contains(b.Test.String(), term.String())) {
		origin = ", as " + merged([]claim{r.value(term, nobody, t.Pref)})[0]
	}
	switch verb, faults := b.Action.Verb, t.Verb == rule.Stop; {
	case faults && verb == rule.Decide:
		return "tries to decide ⊥" + origin
	case faults && verb == rule.Flip:
		return fmt.Sprintf("tries to flip for round %d, which it is in", value.Round)
	case faults && t.Pref == r.Seen[r.Me].Pref:
		return fmt.Sprintf("tries to write %v again%s", value, origin)
	case faults:
		return fmt.Sprintf("tries to write %v over %v%s", value, sim.Value{Pref: sim.Pref(r.Seen[r.Me].Pref), Round: value.Round}, origin)
	case verb == rule.Decide:
		return fmt.Sprintf("decides %v and halts%s", value.Pref, origin)
	case verb == rule.Flip:
		return fmt.Sprintf("flips for round %d", value.Round)
	case t.Rise == 0:
		return fmt.Sprintf("gives up its value and writes %v%s", value, origin)
	}
	return fmt.Sprintf("writes %v%s", value, origin)
}

// Decisions says who has decided what and who has crashed or faulted, or "" if nobody has.
func Decisions(s sim.State) string {
	var values []sim.Value
	deciders := map[sim.Value][]sim.Proc{}
	var crashed, faulted []sim.Proc
	for id := range s.N() {
		switch p := s.Process(id); p.Status {
		case sim.Dead:
			crashed = append(crashed, id)
		case sim.Stuck:
			faulted = append(faulted, id)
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
	if faulted != nil {
		parts = append(parts, List(faulted)+" faulted")
	}
	return Sentence(strings.Join(parts, "; "))
}
