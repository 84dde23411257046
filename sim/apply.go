package sim

import "slices"

// Apply returns the state after m and what happened, in order. If m is not
// legal, the error says why.
func (s State) Apply(m Move) (State, []Event, error) {
	if err := s.refuse(m); err != nil {
		return s, nil, err
	}
	t := transition{State: s, events: make([]Event, 0, 3)}
	t.procs = slices.Clone(s.procs)
	t.focus(m.Proc)
	switch m.Kind {
	case Invoke:
		t.invoke()
	case TakeEffect:
		t.takeEffect()
	case FinishWrite:
		t.finishWrite()
	case FinishRead:
		t.finishRead(m.Value)
	case Flip:
		t.flip(m.Value.Pref)
	case Crash:
		t.p.Status = Dead
		t.emit(Event{Kind: Crashed})
	}
	return t.State, t.events, nil
}

// transition is a private copy of a state while one process changes it.
type transition struct {
	State
	id     Proc
	p      *process
	events []Event
}

func (t *transition) focus(id Proc) { t.id, t.p = id, &t.procs[id] }

func (t *transition) emit(e Event) {
	e.Proc, e.Line, e.Op = t.id, t.p.Line, t.p.Op
	t.events = append(t.events, e)
}

func (t *transition) emitWrite(kind EventKind) {
	t.emit(Event{Kind: kind, Action: Write, Register: t.id, Value: t.p.Value})
}

func (t *transition) beginWrite(line int, v Value) {
	t.p.Value = v
	if v.Pref != Bot {
		t.p.Last = v.Pref
	}
	t.begin(Write, line)
}

func (t *transition) begin(action Action, line int) {
	t.p.Next, t.p.Line, t.p.Phase = action, line, Waiting
	if !t.config.Manual {
		t.invoke()
	}
}

func (t *transition) invoke() {
	p := t.p
	p.Phase, p.Op = Open, t.ops
	t.ops++
	if p.Next == Read {
		p.oldest = t.procs[p.Reading()].register.oldestReadable(t.config.Registers)
		t.emit(Event{Kind: Invoked, Action: Read, Register: p.Reading()})
		return
	}
	last := p.register.invoked
	p.register.invoked = &write{value: p.Value, op: p.Op, seq: last.seq + 1, prev: last}
	t.top = max(t.top, p.Value.Round)
	t.emitWrite(Invoked)
}

func (t *transition) takeEffect() {
	p := t.p
	p.Phase = Effective
	if p.Next == Write {
		p.register.stored = p.register.invoked
		t.emitWrite(TookEffect)
		return
	}
	p.oldest = t.procs[p.Reading()].register.stored
	t.emit(Event{Kind: TookEffect, Action: Read, Register: p.Reading(), Value: p.oldest.value, Source: p.oldest.op})
}

func (t *transition) finishWrite() {
	t.p.register.stored = t.p.register.invoked
	t.emitWrite(Returned)
	t.begin(Read, LineRead)
}

func (t *transition) finishRead(v Value) {
	p := t.p
	source := NoWrite
	if w := t.readable(p).find(v); w != nil {
		source = w.op
		if r := &t.procs[p.Reading()].register; w.seq > r.returned.seq {
			r.returned = w
		}
	}
	t.emit(Event{Kind: Returned, Action: Read, Register: p.Reading(), Value: v, Source: source})
	p.oldest = nil
	p.Seen = append(slices.Clip(p.Seen), v)
	if p.Reading() < t.N() {
		t.begin(Read, LineRead)
		return
	}
	t.follow(t.config.ActiveRule().judge(t.id, p.Last, p.Seen))
}

func (t *transition) follow(v Verdict) {
	p, value := t.p, v.Value
	p.Seen, p.Line, p.Phase = nil, v.Line, Waiting
	if t.config.Rule == nil && v.Line == LineFlip {
		v.Value.Pref = Bot // as from Algo.Judge, which does not know Last
	}
	t.emit(Event{Kind: Judged, Value: v.Value, Verdict: &v})
	switch {
	case v.Fault != "":
		p.Status, p.Fault = Stuck, v.Fault
		t.emit(Event{Kind: Faulted, Value: value})
	case v.Decides:
		p.Status, p.Value = Halted, value
		t.emit(Event{Kind: Decided, Value: value})
	case v.Flips:
		p.Next, p.CoinRound = Toss, value.Round
	default:
		t.beginWrite(v.Line, value)
	}
}

func (t *transition) flip(coin Pref) {
	v := Value{coin, t.p.CoinRound}
	t.p.CoinRound = 0
	t.emit(Event{Kind: Tossed, Value: v})
	t.beginWrite(t.p.Line, v)
}
