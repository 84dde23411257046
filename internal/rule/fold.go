package rule

// fold is one thing that a rule asks of a group. It is worked out a read at a
// time in one byte, its accumulator, which starts at 0:
//
//	all     1 once a member has failed
//	any     1 once a member has passed
//	most    the members that passed, less those that failed
//	common  1 + the preference that the members share, or 1 + None
//	first   1 + the first 0 or 1
type fold struct {
	name       string
	group      Group
	quantifier *Test // nil for common and first
	first      bool
}

// add returns the accumulator after the member s.q.
func (f *fold) add(acc byte, s *scope) byte {
	mark := 1 + byte(s.q.Pref)
	switch {
	case f.quantifier != nil:
		switch kind, passes := f.quantifier.Kind, s.holds(f.quantifier.Parts[0]); {
		case kind == Most && passes:
			return acc + 1
		case kind == Most:
			return acc - 1
		case passes == (kind == Any):
			return 1
		}
	case acc == 0 && (!f.first || s.q.Pref != None):
		return mark
	case !f.first && acc != mark:
		return 1 + byte(None)
	}
	return acc
}

// partial is a pass in progress, with rounds counted from the reader's own.
type partial struct {
	mine, last Pref
	left       int    // the reads to come, the reader's own not counted
	before     int    // those of them that precede its own, if the rule uses first
	top        int    // at most Facts.Ahead, which stands for any round from there on
	folds      string // the accumulators
}

func (p *partial) quantify(t *Test) bool {
	if t.Kind == All {
		return p.folds[t.fold] == 0
	}
	return int8(p.folds[t.fold]) > 0
}

func (p *partial) pick(term PrefTerm) Pref {
	if acc := p.folds[term.fold]; acc != 0 {
		return Pref(acc - 1)
	}
	return None
}

// begin returns a pass that knows only the reader's own value. That is folded
// in at once, but for first, where it must wait for its turn.
func (r *Rule) begin(p partial) partial {
	folds := make([]byte, len(r.folds))
	r.addOwn(p, folds, false)
	if p.before == 0 {
		r.addOwn(p, folds, true)
	}
	p.folds = string(folds)
	return p
}

func (r *Rule) addOwn(p partial, folds []byte, first bool) {
	s := scope{mine: Value{Pref: p.mine}, q: Value{Pref: p.mine}, last: p.last}
	for i := range r.folds {
		if f := &r.folds[i]; f.first == first && (f.group == Everyone || f.group == Leaders && p.top == 0) {
			folds[i] = f.add(folds[i], &s)
		}
	}
}

// read returns p after a read of another process's v, whose round is below
// (negative), at (0) or above the highest so far.
func (r *Rule) read(p partial, v Value, versusTop int) partial {
	if versusTop > 0 {
		p = r.overtake(p, v.Round)
	}
	folds := []byte(p.folds)
	s := scope{mine: Value{Pref: p.mine}, q: v, last: p.last}
	for i := range r.folds {
		if f := &r.folds[i]; f.group != Leaders || versusTop >= 0 {
			folds[i] = f.add(folds[i], &s)
		}
		if t := r.folds[i].quantifier; t != nil && t.Kind == Most { // a margin that no reads can undo is as good as any larger
			folds[i] = byte(max(1-p.left, min(p.left, int(int8(folds[i])))))
		}
	}
	if p.before == 1 {
		r.addOwn(p, folds, true)
	}
	p.left, p.before, p.folds = p.left-1, max(0, p.before-1), string(folds)
	return p
}

// overtake starts the folds over the leaders again, at a new highest round.
func (r *Rule) overtake(p partial, top int) partial {
	folds := []byte(p.folds)
	for i := range r.folds {
		if r.folds[i].group == Leaders {
			folds[i] = 0
		}
	}
	p.top, p.folds = top, string(folds)
	return p
}

// mirror exchanges 0 and 1 in p.
func (r *Rule) mirror(p partial) partial {
	other := [...]Pref{One, Zero, None}
	folds := []byte(p.folds)
	for i, acc := range folds {
		if r.folds[i].quantifier == nil && acc != 0 {
			folds[i] = 1 + byte(other[acc-1])
		}
	}
	p.mine, p.last, p.folds = other[p.mine], other[p.last], string(folds)
	return p
}
