package sim

// Options is the list of one process's legal moves, but for its crash. A slow
// or safe read can have thousands, so the list is computed on demand.
//
// The order is fixed, as packed links depend on it: coins 0 then 1; reads from
// the oldest write to the newest; arbitrary reads by round, then 0, 1, ⊥.
type Options struct {
	proc   Proc
	kind   MoveKind
	count  int
	writes readable
	wild   bool
}

// Options returns p's legal moves other than Crash.
func (s State) Options(id Proc) Options {
	p := &s.procs[id]
	o := Options{proc: id, count: 1}
	switch {
	case p.Status != Running:
		o.count = 0
	case p.Next == Toss:
		o.kind, o.count = Flip, 2
	case p.Phase == Waiting:
		o.kind = Invoke
	case p.Phase == Open && s.config.Registers == Strong:
		o.kind = TakeEffect
	case p.Next == Write:
		o.kind = FinishWrite
	default:
		o.kind, o.writes = FinishRead, s.readable(p)
		o.count = o.writes.len()
		if s.config.Registers == Safe && o.count > 1 {
			o.wild, o.count = true, 3*(s.top+2)
		}
	}
	return o
}

// Len returns the number of moves, which is 0 once the process has stopped.
func (o Options) Len() int { return o.count }

// Kind returns the kind that all the moves share.
func (o Options) Kind() MoveKind { return o.kind }

// Arbitrary reports a safe read that overlaps a write and may return anything.
func (o Options) Arbitrary() bool { return o.wild }

// At returns move i, for 0 ≤ i < Len.
func (o Options) At(i int) Move {
	m := Move{Proc: o.proc, Kind: o.kind}
	switch {
	case o.kind == Flip:
		m.Value.Pref = Pref(i)
	case o.wild:
		m.Value = Value{Pref(i % 3), i / 3}
	case o.kind == FinishRead:
		m.Value = o.writes.at(i).value
	}
	return m
}

// Index returns the position of m in the list, or -1.
func (o Options) Index(m Move) int {
	i := 0
	switch {
	case m.Kind != o.kind || m.Value.Pref > Bot:
		return -1
	case o.kind == Flip:
		i = int(m.Value.Pref)
	case o.wild:
		i = 3*m.Value.Round + int(m.Value.Pref)
	case o.kind == FinishRead:
		w := o.writes.find(m.Value)
		if w == nil {
			return -1
		}
		i = w.seq - o.writes.oldest.seq
	}
	if i < 0 || i >= o.count || o.At(i) != m {
		return -1
	}
	return i
}

// Default returns the plain next step of a running process: a read returns the
// newest write that it may, and a flip is [Unflipped].
func (o Options) Default() Move {
	switch o.kind {
	case Flip:
		return Unflipped(o.proc)
	case FinishRead:
		return Move{Proc: o.proc, Kind: FinishRead, Value: o.writes.newest.value}
	}
	return o.At(0)
}

// Source returns the write from which the pending read would take v.
func (o Options) Source(v Value) OpID {
	if o.kind == FinishRead {
		if w := o.writes.find(v); w != nil {
			return w.op
		}
	}
	return NoWrite
}

// Legal returns every legal move, by process, with each one's crash last.
func (s State) Legal() []Move {
	var moves []Move
	for p := range Proc(len(s.procs)) {
		options := s.Options(p)
		for i := range options.Len() {
			moves = append(moves, options.At(i))
		}
		if options.Len() > 0 {
			moves = append(moves, Move{Proc: p, Kind: Crash})
		}
	}
	return moves
}
