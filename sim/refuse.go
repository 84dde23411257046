package sim

import "fmt"

// refuse says why m is illegal, or returns nil.
func (s State) refuse(m Move) error {
	if m.Proc < 0 || m.Proc >= s.N() {
		return fmt.Errorf("there is no process %v; the last is %v", m.Proc, s.N()-1)
	}
	p, options := s.Process(m.Proc), s.Options(m.Proc)
	switch {
	case p.Status != Running:
		return fmt.Errorf("%v has %v and takes no more steps", m.Proc, p.Status)
	case m == Move{Proc: m.Proc, Kind: Crash}, options.Index(m) >= 0:
		return nil
	case m.Kind == Invoke && !s.config.Manual:
		return fmt.Errorf("invoking is a move only with invoke=manual; %s", nextStep(p, options))
	case m.Kind == TakeEffect && s.config.Registers != Strong:
		return fmt.Errorf("taking effect is a move only with reg=strong; %s", nextStep(p, options))
	case m.Kind == Flip && options.kind == Flip:
		return fmt.Errorf("%v's coin comes up 0 or 1", m.Proc)
	case m.Kind == FinishRead && options.kind == FinishRead && m.Value.Pref <= Bot:
		return fmt.Errorf("%v's read of R[%v] cannot return %v: %s", m.Proc, p.Reading(), m.Value, s.whyUnreadable(p, options, m.Value))
	}
	return fmt.Errorf("%s", nextStep(p, options))
}

func nextStep(p Process, o Options) string {
	operation := fmt.Sprintf("its write of %v", p.Value)
	if p.Next == Read {
		operation = fmt.Sprintf("its read of R[%v]", p.Reading())
	}
	step := "finish " + operation
	switch o.kind {
	case Flip:
		step = "flip its coin"
	case Invoke:
		step = "invoke " + operation
	case TakeEffect:
		step = "let " + operation + " take effect"
	}
	return fmt.Sprintf("%v's next step is to %s", o.proc, step)
}

func (s State) whyUnreadable(p Process, o Options, v Value) string {
	kind, owner := s.config.Registers, p.Reading()
	w := readable{initial, s.procs[owner].register.invoked}.find(v)
	switch {
	case o.wild:
		return fmt.Sprintf("even a safe read returns no round past %d now", s.top+1)
	case w == nil:
		return fmt.Sprintf("%v has not written that", owner)
	case kind == Strong:
		return fmt.Sprintf("the register held %v when the read took effect", o.writes.oldest.value)
	case kind == Atomic:
		return fmt.Sprintf("an atomic read returns the last completed write, %v", o.writes.oldest.value)
	case kind == Linearizable && w.seq+1 == o.writes.oldest.seq:
		return fmt.Sprintf("the newer %v had been written or read before this read began", o.writes.oldest.value)
	}
	return "a newer write had completed before this read began"
}
