package odds

import (
	"context"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/dyadic"
	"strongadversary/sim/solver/internal/packed"
)

const (
	frameBytes  = 3 << 10 // a frame, its slices and its share of the goroutine's stack
	maxDepth    = 200_000 // keeps that stack well below the size at which Go gives up
	captureWork = 1 << 10 // counted for packing a state, whose open reads can be long
)

// search is one goroutine's depth-first walk. After an error it unwinds, and
// stores nothing on the way.
type search struct {
	*Solver
	ctx    context.Context
	pace   budget.Pace
	err    error
	frames []*frame
}

// frame is the scratch space for one depth of the walk.
type frame struct {
	packed.Position
	depth int
	key   []byte
	// options has the ways in which each process can take part in the move at hand.
	options [sim.MaxProcesses]packed.Set
}

// frame returns the frame for a depth, or one to throw away if memory has run out.
func (s *search) frame(depth int) *frame {
	if depth == len(s.frames) && s.err == nil {
		s.err = budget.ErrMemory
		if depth < maxDepth && s.memory.Take(frameBytes) == nil {
			s.frames, s.err = append(s.frames, &frame{depth: depth}), nil
		}
	}
	if depth == len(s.frames) {
		return new(frame)
	}
	return s.frames[depth]
}

func (s *search) child(f *frame) *frame {
	c := s.frame(f.depth + 1)
	c.Set(&f.Position)
	return c
}

func (s *search) release() { s.memory.Release(frameBytes * len(s.frames)) }

func (s *search) root(state sim.State) dyadic.ID {
	if state.TopRound() >= s.target {
		return dyadic.One
	}
	s.err = s.pace.Spend(s.ctx, captureWork)
	f := s.frame(0)
	if s.err == nil {
		s.err = f.Capture(state)
	}
	f.Ends = 0 // the odds do not depend on it
	return s.value(f)
}

// value returns the odds from f, which it is free to change.
func (s *search) value(f *frame) dyadic.ID {
	if s.err != nil {
		return dyadic.Zero
	}
	for p := range f.N {
		refresh(&f.Position, p)
	}
	f.Orient()
	f.key = f.AppendKey(f.key[:0])
	if s.err = s.pace.Spend(s.ctx, len(f.key)); s.err != nil {
		return dyadic.Zero
	}
	value, found := s.memo.get(f.key)
	if !found {
		value = s.bestMove(f)
		if s.err == nil {
			s.err = s.memo.put(f.key, value)
		}
	}
	return value
}

// refresh lets p's open read see its register as it is now.
func refresh(x *packed.Position, p int) {
	if len(x.Passes[p]) == 0 {
		return
	}
	x.TrimPass(p)
	pass := x.Passes[p]
	if d := pass[0]; d.Wild() || x.Instant() || d.At() == x.N {
		x.Passes[p] = pass[:1] // the digest alone says what the read can return
	} else {
		x.Passes[p] = x.Read(pass, p, d)
	}
}

func (s *search) bestMove(f *frame) dyadic.ID {
	for p := range f.N {
		f.options[p] = f.ReadUpTo(append(f.options[p][:0], f.Passes[p]...), p, f.N)
		for _, d := range f.options[p].From(f.N) {
			// A process that decides or faults is worth no more than one left waiting.
			if d.Stops() {
				continue
			}
			if v, _ := f.Write(p, d); v.Round() >= s.target {
				return dyadic.One
			}
			if f.Passes[p][0].At() == f.N {
				return s.finish(f, p, d) // it has nothing left to read, so nothing to wait for
			}
		}
	}
	best := dyadic.Zero
	for p := range f.N {
		for _, d := range f.options[p].From(f.N) {
			if !d.Stops() && !s.settled(best) {
				best = s.fractions.Max(best, s.finish(f, p, d))
			}
		}
	}
	for q := range f.N {
		if f.CanCommit(q) && !s.settled(best) {
			best = s.fractions.Max(best, s.commit(f, q))
		}
	}
	return best
}

// settled reports that no further move is worth trying.
func (s *search) settled(best dyadic.ID) bool { return best == dyadic.One || s.err != nil }

// finish returns the odds after p completes its pass with digest d.
func (s *search) finish(f *frame, p int, d packed.Digest) dyadic.ID {
	v, coin := f.Write(p, d)
	value := s.invoke(f, p, v)
	if coin {
		other := s.invoke(f, p, v+1)
		if s.err == nil {
			value, s.err = s.fractions.Mean(value, other)
		}
	}
	return value
}

func (s *search) invoke(f *frame, p int, v packed.Value) dyadic.ID {
	c := s.child(f)
	c.Invoke(p, v)
	return s.value(c)
}

// commit returns the best odds after q's write commits, over all the ways in
// which the others can first read on to catch the old value.
func (s *search) commit(f *frame, q int) dyadic.ID {
	for p := range f.N {
		f.options[p] = catches(f.options[p][:0], &f.Position, p, q)
	}
	best := dyadic.Zero
	var choice [sim.MaxProcesses]int // 0 to stay, or one more than an index in options
	for {
		c := s.child(f)
		for p := range f.N {
			if choice[p] > 0 {
				c.Passes[p] = append(c.Passes[p][:0], f.options[p][choice[p]-1])
				refresh(&c.Position, p)
			}
		}
		c.Commit(q)
		best = s.fractions.Max(best, s.value(c))

		p := 0
		for ; p < f.N && choice[p] == len(f.options[p]); p++ {
			choice[p] = 0
		}
		if p == f.N || s.settled(best) {
			return best
		}
		choice[p]++
	}
}

// catches returns, in the storage of into, the digests with which p can have
// secured the stored value of q: by opening its read of q or, if reads are
// instant, by completing it. Those to which the new value would do the same as
// the old are left out, since p can still come to them after the commit.
func catches(into packed.Set, x *packed.Position, p, q int) packed.Set {
	pass := x.Passes[p]
	if len(pass) == 0 || pass[0].At() > q {
		return into
	}
	if x.Instant() && x.After(p, q) == x.N || !x.Instant() && pass[0].At() == q {
		return into // finishing the pass is a move of its own, and an open read keeps the value
	}
	reached := x.ReadUpTo(append(into, pass...), p, q)
	r, useful := x.Registers[q], reached[:0]
	for _, d := range reached.From(q) {
		old := x.Trim(p, x.Fold(p, d, r.Stored))
		switch {
		case !d.Wild() && old == x.Trim(p, x.Fold(p, d, r.Newest)):
		case x.Instant():
			useful = useful.With(old)
		default:
			useful = useful.With(d)
		}
	}
	return useful
}
