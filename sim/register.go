package sim

// write is one entry in a register's history. Entries never change, so states
// share them and copying a state costs the same however long the run is.
type write struct {
	value Value
	op    OpID
	seq   int // how many writes came before
	prev  *write
}

var initial = &write{value: Value{Pref: Bot}, op: InitialValue}

// register is a single-writer register with its history.
type register struct {
	invoked  *write // the newest write
	stored   *write // the newest that completed or, if Strong, took effect
	returned *write // the newest that any read has returned
}

// oldestReadable is the oldest write that a read invoked now may return.
func (r register) oldestReadable(kind RegisterKind) *write {
	if kind == Linearizable && r.returned.seq > r.stored.seq {
		return r.returned
	}
	return r.stored
}

// readable is the stretch of a register's history open to a pending read.
type readable struct{ oldest, newest *write }

// readable returns what p's pending read may return now.
func (s State) readable(p *process) readable {
	r := s.procs[p.Reading()].register
	switch s.config.Registers {
	case Atomic:
		return readable{r.stored, r.stored}
	case Strong:
		return readable{p.oldest, p.oldest}
	}
	return readable{p.oldest, r.invoked}
}

func (r readable) len() int { return r.newest.seq - r.oldest.seq + 1 }

func (r readable) at(i int) *write {
	if i == 0 {
		return r.oldest
	}
	w := r.newest
	for w.seq > r.oldest.seq+i {
		w = w.prev
	}
	return w
}

// find returns the write of v, or nil. Every write moves forward, so no value
// is written twice.
func (r readable) find(v Value) *write {
	if r.oldest.value == v {
		return r.oldest
	}
	for w := r.newest; w != r.oldest; w = w.prev {
		if w.value == v {
			return w
		}
	}
	return nil
}
