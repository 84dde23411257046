// Package check searches all runs up to a round for a violation of agreement,
// validity or progress, and finds a shortest one.
//
// Here coins are the adversary's choice too, so it learns nothing by waiting,
// and any read can be moved to an instant at which its value was in the
// register. Such reads leave no trace on the registers. The search therefore
// does not choose them one by one: a pass is the set of all digests that the
// process could have come to since it began, and the only steps are commits and
// the ends of passes. Reads are filled in afterwards, for the one run reported.
//
// Each step is weighted by the moves of sim that it stands for, and positions
// are visited in order of distance, as in Dijkstra's algorithm.
package check

import (
	"context"
	"hash/maphash"
	"runtime"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/packed"
	"strongadversary/sim/solver/internal/store"
)

// Result is what a search found.
type Result struct {
	States   int64
	Property string     // the one violated, or empty
	Moves    []sim.Move // a shortest run that violates it
}

const (
	queueEntryBytes = 8       // a Ref, and the slack of its slice
	progressEvery   = 1 << 14 // states
)

// batchBytes is how many bytes of keys a batch holds: about a millisecond of work.
func batchBytes() int {
	if runtime.GOARCH == "wasm" {
		return 2 << 10 // it is slower there, and a player's move waits for the batch
	}
	return 32 << 10
}

type search struct {
	game
	ctx      context.Context
	pace     budget.Pace
	memory   *budget.Memory
	progress func(states int64)

	seed    maphash.Seed
	seen    store.Table   // each word has a distance above the Ref of the position before
	queue   [][]store.Ref // by distance
	batches [2]batch
}

// Run searches the runs from start that invoke no write past the given round.
// It stops early with the error of ctx or [budget.ErrMemory]. progress may be nil.
func Run(ctx context.Context, start sim.State, rounds int, memoryBytes int64, progress func(states int64)) (Result, error) {
	if property := safety.EndsOf(start).Broken(start.Config().Proposals); property != "" {
		return Result{States: 1, Property: property}, nil
	}
	g, err := newGame(start, rounds)
	if err != nil {
		return Result{}, err
	}
	memory := budget.NewMemory(memoryBytes)
	s := &search{game: g, ctx: ctx, memory: memory, progress: progress, seed: maphash.MakeSeed(), seen: store.New(memory)}
	end, err := s.explore()
	result := Result{States: int64(s.seen.Len())}
	if end != 0 {
		path := s.path(end)
		result.Property, result.Moves = s.broken(path[len(path)-1]), s.witness(path)
	}
	return result, err
}

// explore returns a nearest position that violates a property, or 0.
func (s *search) explore() (violation store.Ref, err error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	var first batch
	s.initial(&first.x)
	first.add(&first.x, 0, 0, s.seed)
	err = s.record(&first, 0)
	for distance := 0; distance < len(s.queue) && violation == 0 && err == nil; distance++ {
		violation, err = s.visit(distance)
	}
	return violation, err
}

// visit expands the positions at one distance, until one violates a property.
// One core expands a batch while the other records the batch before. The order
// of work is fixed, so the count of states and the run reported never vary.
func (s *search) visit(distance int) (violation store.Ref, err error) {
	ready, next := &s.batches[0], &s.batches[1]
	for recorded := true; ; ready, next = next, ready {
		s.fill(next, distance)
		switch {
		case recorded && len(next.nodes) == 0:
			s.queue[distance] = nil
			return 0, nil
		case recorded:
			next.expand(&s.game, s.seed)
		case len(next.nodes) == 0:
			err = s.record(ready, distance) // a step can be free, so this can queue more here
		default:
			wait := aside(func() { next.expand(&s.game, s.seed) })
			err = s.record(ready, distance)
			wait()
		}
		if err != nil || next.violation != 0 {
			return next.violation, err
		}
		recorded = len(next.nodes) == 0
	}
}

// fill moves positions from the queue to b.
func (s *search) fill(b *batch, distance int) {
	b.nodes = b.nodes[:0]
	queue, size := s.queue[distance], 0
	for ; len(queue) > 0 && size < batchBytes(); queue = queue[1:] {
		if ref := queue[0]; s.distance(ref) == distance { // or else a shorter way was found since
			key := s.seen.Key(ref)
			b.nodes, size = append(b.nodes, node{ref, key}), size+len(key)
		}
	}
	s.memory.Release(queueEntryBytes * (len(s.queue[distance]) - len(queue)))
	s.queue[distance] = queue
}

func (s *search) distance(ref store.Ref) int { return int(s.seen.Word(ref) >> 32) }

// record follows the edges of b, which start at the given distance.
func (s *search) record(b *batch, distance int) error {
	before, keyStart := s.seen.Len(), uint32(0)
	for _, e := range b.edges {
		if err := s.reach(b.keys[keyStart:e.keyEnd], e, distance+int(e.moves)); err != nil {
			return err
		}
		keyStart = e.keyEnd
	}
	if s.progress != nil && s.seen.Len()/progressEvery > before/progressEvery {
		s.progress(int64(s.seen.Len()))
	}
	return s.pace.Spend(s.ctx, len(b.keys))
}

// reach queues the position at the end of e, unless a way to it is known that is no longer.
func (s *search) reach(key []byte, e edge, distance int) (err error) {
	word := uint64(distance)<<32 | uint64(e.from)
	ref := s.seen.Find(key, e.hash)
	switch {
	case ref == 0:
		if ref, err = s.seen.Add(key, e.hash, word); err != nil {
			return err
		}
	case distance < s.distance(ref):
		s.seen.SetWord(ref, word)
	default:
		return nil
	}
	for len(s.queue) <= distance {
		s.queue = append(s.queue, nil)
	}
	s.queue[distance] = append(s.queue[distance], ref)
	return s.memory.Take(queueEntryBytes)
}

// path returns the positions from the start to end.
func (s *search) path(end store.Ref) []*packed.Position {
	var path []*packed.Position
	for ref := end; ref != 0; ref = store.Ref(s.seen.Word(ref)) {
		x := &packed.Position{Board: s.origin.Board}
		x.SetKey(s.seen.Key(ref))
		path = append(path, x)
	}
	slices.Reverse(path)
	return path
}
