package words

import (
	"fmt"
	"slices"
	"strings"

	ahead "strongadversary/internal/outcome"
	"strongadversary/sim"
)

// GaveUp says which freedom of the adversary's a legal move from s takes away.
func GaveUp(s sim.State, m sim.Move) string {
	after, events, _ := s.Apply(m)
	p, kind := s.Process(m.Proc), s.Config().Registers
	switch v := verdictOf(events); {
	case m.Kind == sim.Crash:
		return fmt.Sprintf("%v has crashed, so it brings no value into another round.", m.Proc)
	case m.Kind == sim.Flip:
		return fmt.Sprintf("%v’s coin has it take %v into round %d.", m.Proc, m.Value.Pref, p.CoinRound)
	case v != nil:
		return fmt.Sprintf("%v’s read of %v from %s ended its pass, so it %s.%s", m.Proc, m.Value, Register(p.Reading()), did(after, m.Proc, v), otherwise(s, after, m.Proc, v))
	case m.Kind == sim.Invoke:
		return fmt.Sprintf("%v’s operation has begun, so it can no longer be held back.", m.Proc)
	case p.Next == sim.Read:
		lost := slices.DeleteFunc(effects(s, m.Proc), func(e string) bool { return slices.Contains(effects(after, m.Proc), e) })
		if len(lost) > 0 {
			return fmt.Sprintf("%v’s read of %s is settled, so this pass can no longer end in %s.", m.Proc, Register(p.Reading()), either(lost))
		}
		return fmt.Sprintf("%v’s read of %s is settled, so you can no longer choose its value later.", m.Proc, Register(p.Reading()))
	}
	for q := range s.N() {
		reader := s.Process(q)
		begun := reader.Next == sim.Read && reader.Reading() == m.Proc && reader.Phase != sim.Waiting
		switch {
		case q == m.Proc || reader.Status != sim.Running:
		case kind == sim.Atomic || kind == sim.Strong:
			return fmt.Sprintf("%v’s write of %v has happened, so no read from now on can miss it.", m.Proc, p.Value)
		case !begun:
			return fmt.Sprintf("%v’s read of %s had not begun, so it can no longer miss %v’s write of %v.", q, Register(m.Proc), m.Proc, p.Value)
		}
	}
	return fmt.Sprintf("%v’s write of %v has finished, so no read that begins from now on can miss it.", m.Proc, p.Value)
}

func effects(s sim.State, p sim.Proc) (all []string) {
	for _, o := range ahead.Of(s, p) {
		all = append(all, Effect(o))
	}
	return all
}

func concluded(after sim.State, p sim.Proc, v *sim.Verdict) ahead.Outcome {
	return ahead.Outcome{Moves: []sim.Move{{Proc: p}}, Verdict: v, After: after}
}

func did(after sim.State, p sim.Proc, v *sim.Verdict) string {
	_, told := effect(concluded(after, p, v))
	return told
}

func otherwise(before, after sim.State, p sim.Proc, v *sim.Verdict) string {
	others := slices.DeleteFunc(effects(before, p), func(e string) bool { return e == Effect(concluded(after, p, v)) })
	if len(others) == 0 {
		return ""
	}
	return " Until then it could still end in " + either(others) + "."
}

func either(effects []string) string { return "“" + strings.Join(effects, "” or “") + "”" }
