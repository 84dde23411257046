package words

import (
	"fmt"

	"strongadversary/sim"
)

// Task says what p's lane is waiting for, or how it ended.
func Task(s sim.State, id sim.Proc) string {
	p, options := s.Process(id), s.Options(id)
	switch {
	case p.Status == sim.Dead:
		return "Crashed"
	case p.Status == sim.Stuck:
		return fmt.Sprintf("Faulted on line %d", p.Line)
	case p.Status == sim.Halted:
		return fmt.Sprintf("Decided %v in round %d", p.Value.Pref, p.Value.Round)
	case p.Next == sim.Toss:
		return fmt.Sprintf("Needs a coin for round %d", p.CoinRound)
	case p.Next == sim.Write && p.Line == sim.LinePropose:
		return "Writes its proposal"
	case p.Next == sim.Write && p.Value.Pref == sim.Bot:
		return "Pauses"
	case p.Next == sim.Write:
		return fmt.Sprintf("Moves to round %d", p.Value.Round)
	case options.Arbitrary():
		return "Reads " + Register(p.Reading()) + " in mid-write: any value"
	case options.Len() > 1:
		return "Reads " + Register(p.Reading()) + ": you pick the value"
	case p.Reading() == id:
		return "Reads its own register"
	}
	return "Reads " + Register(p.Reading())
}

// Age marks one of a read's several values: "oldest", "older", "old", "new", or "" if there is no
// choice or the value is arbitrary.
func Age(options sim.Options, m sim.Move) string {
	switch {
	case m.Kind != sim.FinishRead || options.Len() == 1 || options.Source(m.Value) == sim.NoWrite:
		return ""
	case m == options.Default():
		return "new"
	case options.Len() > 2 && !options.Arbitrary() && m == options.At(0):
		return "oldest"
	case !options.Arbitrary() && options.Index(m) < options.Len()-2:
		return "older"
	}
	return "old"
}

// Move describes a legal move without its notation, as "A: …" would go on.
func Move(s sim.State, m sim.Move) string {
	p := s.Process(m.Proc)
	operation := "writing " + p.Value.String()
	if p.Next == sim.Read {
		operation = "reading " + Register(p.Reading())
	}
	switch m.Kind {
	case sim.Crash:
		return "crash " + m.Proc.String()
	case sim.Flip:
		if m == sim.Unflipped(m.Proc) {
			return fmt.Sprintf("flip %v’s coin", m.Proc)
		}
		return fmt.Sprintf("make %v’s coin land on %v", m.Proc, m.Value.Pref)
	case sim.Invoke:
		return fmt.Sprintf("let %v start %s", m.Proc, operation)
	case sim.TakeEffect:
		return fmt.Sprintf("let %v’s %s take effect", m.Proc, [...]string{"write", "read"}[p.Next])
	case sim.FinishRead:
		value := m.Value.String()
		if age := Age(s.Options(m.Proc), m); age != "" {
			value = "the " + age + " value " + value
		}
		return fmt.Sprintf("let %v read %s from %s", m.Proc, value, Register(p.Reading()))
	}
	return fmt.Sprintf("let %v finish %s", m.Proc, operation)
}

// Preview says what a legal read would lead to.
func Preview(s sim.State, m sim.Move) string {
	owner, options := s.Process(m.Proc).Reading(), s.Options(m.Proc)
	start := fmt.Sprintf("If %v reads %v, it ", m.Proc, m.Value)
	_, events, _ := s.Apply(m)
	switch v, newest := verdictOf(events), options.Default().Value; {
	case v != nil:
		return start + "has seen every register and " + outcome(m.Proc, s.Config(), v) + "."
	case options.Source(m.Value) == sim.NoWrite:
		return start + "believes something that is not so."
	case m.Value != newest:
		return fmt.Sprintf("%sdoes not learn of %v’s %v.", start, owner, newest)
	case owner == m.Proc:
		return start + "finds what it wrote itself."
	case m.Value.Round == 0:
		return fmt.Sprintf("%slearns that %v has written nothing.", start, owner)
	}
	return fmt.Sprintf("%ssees %v’s latest value.", start, owner)
}
