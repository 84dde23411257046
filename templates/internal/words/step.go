package words

import (
	"fmt"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Headline says in one sentence what happened at a step.
func Headline(run *sim.Run, step int) string {
	if step == 0 {
		return "Nothing happens until you say so."
	}
	events := run.Events(step)
	e := events[0]
	who := e.Proc.String()
	switch {
	case e.Kind == sim.Crashed:
		return who + " crashed."
	case e.Kind == sim.Tossed:
		return who + " flipped its coin and got " + e.Value.Pref.String() + "."
	case e.Kind == sim.Invoked && e.Action == sim.Write:
		return who + " began writing " + e.Value.String() + "."
	case e.Kind == sim.Invoked:
		return who + " began reading " + Register(e.Register) + "."
	case e.Kind == sim.TookEffect && e.Action == sim.Write:
		return who + "’s write of " + e.Value.String() + " took effect."
	case e.Kind == sim.TookEffect:
		return who + "’s read of " + Register(e.Register) + " took effect."
	case e.Action == sim.Write:
		return who + " finished writing " + e.Value.String() + "."
	}
	read := who + " read " + e.Value.String() + " from " + Register(e.Register)
	if v := verdictOf(events); v != nil {
		return read + ", and " + outcome(e.Proc, run.Config(), v) + "."
	}
	return read + "."
}

func verdictOf(events []sim.Event) *sim.Verdict {
	for _, e := range events {
		if e.Kind == sim.Judged {
			return e.Verdict
		}
	}
	return nil
}

// Explain gives the reasons behind a step, a short paragraph each. after is the
// state at that step.
func Explain(run *sim.Run, step int, after sim.State) []string {
	if step == 0 {
		return opening(after)
	}
	events := run.Events(step)
	e := events[0]
	var paragraphs []string
	switch {
	case e.Kind == sim.Crashed:
		paragraphs = []string{crash(e.Proc, after)}
	case e.Kind == sim.Tossed:
		paragraphs = []string{fmt.Sprintf("Only you have seen it. %v writes %v next, and you decide when the others find out.", e.Proc, e.Value)}
	case e.Kind == sim.Invoked && e.Action == sim.Write:
		paragraphs = []string{purpose(e, after) + " The write stays open until you finish it."}
	case e.Kind == sim.Invoked:
		paragraphs = []string{"The read stays open until you finish it."}
	case e.Kind == sim.TookEffect && e.Action == sim.Write:
		paragraphs = []string{"Every read that takes effect from now on gets this value or a later one."}
	case e.Kind == sim.TookEffect:
		paragraphs = []string{fmt.Sprintf("It will return %v, whatever is written before it finishes.", e.Value)}
	case e.Action == sim.Write:
		paragraphs = []string{purpose(e, after) + " " + standing(e.Proc, after), stillOpen(e.Proc, after)}
	default:
		paragraphs = []string{origin(run, step, e)}
		if v := verdictOf(events); v != nil {
			paragraphs = append(paragraphs, Judgement(e.Proc, after.Config(), v)...)
		} else {
			paragraphs = append(paragraphs, fmt.Sprintf("%v acts once it has read every register. Next is %s.", e.Proc, Register(e.Register+1)))
		}
	}
	return slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" })
}

func opening(s sim.State) []string {
	first := "has begun to write"
	if s.Config().Manual || s.Config().Registers == sim.Atomic {
		first = "is about to write"
	}
	mine := sim.Value{Pref: s.Config().Proposals[0], Round: 1}
	return []string{
		fmt.Sprintf("The processes must agree on 0 or 1. Each has a register that all can read, and %s its proposal there: %v means “I prefer %v, in round 1”.", first, mine, mine.Pref),
		"You are their adversary. At the end of each lane, play that process’s next step, or pick what it should conclude.",
	}
}

func crash(p sim.Proc, s sim.State) string {
	text := "It takes no more steps, and the others cannot tell it from a slow process."
	process, kind := s.Process(p), s.Config().Registers
	if process.Next == sim.Write && process.Phase == sim.Open && kind != sim.Atomic && kind != sim.Strong {
		text += fmt.Sprintf(" Its write of %v never finishes, so every later read of %s overlaps it.", process.Value, Register(p))
	}
	return text
}

// purpose says where the value of a write comes from.
func purpose(e sim.Event, s sim.State) string {
	branches := ruleOf(s.Config()).Branches()
	i := slices.IndexFunc(branches, func(b rule.Branch) bool { return b.ActionLine == e.Line })
	switch {
	case i < 0:
		return "That is its proposal."
	case branches[i].Action.Verb == rule.Flip:
		return "That value came from its coin."
	case e.Value.Pref == sim.Bot:
		return "⊥ says that it has paused and prefers neither value."
	case branches[i].Action.Pref.Kind < rule.NonePref:
		return "Its rule fixes that value."
	}
	return "That is " + source(branches[i].Action.Pref) + "."
}

func standing(p sim.Proc, s sim.State) string {
	round := s.Register(p).Round
	var level, ahead []sim.Proc
	for q := range s.N() {
		if r := s.Register(q).Round; r > round {
			ahead = append(ahead, q)
		} else if r == round && q != p {
			level = append(level, q)
		}
	}
	switch {
	case ahead != nil:
		return fmt.Sprintf("It is still behind %s.", List(ahead))
	case level != nil:
		return fmt.Sprintf("It shares the lead in round %d with %s.", round, List(level))
	}
	return fmt.Sprintf("It leads alone, in round %d.", round)
}

func stillOpen(writer sim.Proc, s sim.State) string {
	var readers []sim.Proc
	for p := range s.N() {
		if o := s.Options(p); o.Kind() == sim.FinishRead && o.Len() > 1 && s.Process(p).Reading() == writer {
			readers = append(readers, p)
		}
	}
	if readers == nil {
		return fmt.Sprintf("Now %v reads every register, one at a time, starting with R[A].", writer)
	}
	what := "an old value"
	if s.Config().Registers == sim.Safe {
		what = "anything"
	}
	return fmt.Sprintf("%s began reading %s before this write finished, so %s may still return %s. You choose.",
		List(readers), Register(writer), Pick(len(readers), "that read", "those reads"), what)
}

// origin says where a read's value came from.
func origin(run *sim.Run, step int, e sim.Event) string {
	if e.Source == sim.NoWrite {
		return "No regular register could return that. A safe one may, because a write overlapped the read."
	}
	owner := e.Register
	latest := run.StateAt(step - 1).Process(owner)
	begun := latest.Next == sim.Write && latest.Phase != sim.Waiting
	switch stored := run.StateAt(step - 1).Register(owner); {
	case e.Source >= 0 && run.Ops()[e.Source].Returned > step:
		return fmt.Sprintf("%v has not finished writing that, but a read that overlaps a write may see it.", owner)
	case e.Value != stored && run.Config().Registers == sim.Strong:
		return fmt.Sprintf("That is what the register held when the read took effect; now it holds %v.", stored)
	case e.Value != stored:
		return fmt.Sprintf("That is an old value: %v has since written %v, but the read began before that write finished.", owner, stored)
	case begun && latest.Value != stored && run.Config().Registers != sim.Atomic:
		return fmt.Sprintf("That is the old value: it misses %v, which %v has not finished writing.", latest.Value, owner)
	case e.Source == sim.InitialValue:
		return fmt.Sprintf("%v has written nothing yet.", owner)
	}
	return ""
}
