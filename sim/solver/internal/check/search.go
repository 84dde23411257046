// Package check searches all runs up to a round for a violation of agreement or
// validity, and finds a shortest one.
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
	"slices"

	"strongadversary/sim"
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
	queueEntryBytes = 8 // a Ref, and the slack of its slice
	progressEvery   = 1 << 14
)

type search struct {
	game
	memory *budget.Memory
	seed   maphash.Seed
	seen   store.Table   // each word has a distance above the Ref of the position before
	queue  [][]store.Ref // by distance
	key    []byte
}

// Run searches the runs from start that invoke no write past the given round.
// It stops early with the error of ctx or [budget.ErrMemory]. progress may be nil.
func Run(ctx context.Context, start sim.State, rounds int, memoryBytes int64, progress func(states int64)) (Result, error) {
	memory := budget.NewMemory(memoryBytes)
	s := &search{game: newGame(start, rounds), memory: memory, seed: maphash.MakeSeed(), seen: store.New(memory)}
	end, err := s.explore(ctx, progress)
	result := Result{States: int64(s.seen.Len())}
	if end != 0 {
		path := s.path(end)
		result.Property, result.Moves = s.broken(path[len(path)-1]), s.witness(path)
	}
	return result, err
}

// explore returns a nearest position that violates a property, or 0.
func (s *search) explore(ctx context.Context, progress func(states int64)) (store.Ref, error) {
	var x, y packed.Position
	s.initial(&x)
	if property := s.broken(&x); property == "" && ctx.Err() != nil {
		return 0, ctx.Err()
	}
	if err := s.reach(&x, 0, 0); err != nil {
		return 0, err
	}
	var pace budget.Pace
	reported := 0
	for distance := 0; distance < len(s.queue); distance++ {
		// A step can be free, so this list can grow while it is read.
		for i := 0; i < len(s.queue[distance]); i++ {
			ref := s.queue[distance][i]
			if int(s.seen.Word(ref)>>32) < distance {
				continue // a shorter way was found after this one
			}
			x.SetKey(s.seen.Key(ref))
			if s.broken(&x) != "" {
				return ref, nil
			}
			for step := range s.steps(&x, &y) {
				if err := s.reach(&y, ref, distance+step.moves); err != nil {
					return 0, err
				}
				if err := pace.Spend(ctx, len(s.key)); err != nil {
					return 0, err
				}
			}
			if progress != nil && s.seen.Len() >= reported+progressEvery {
				reported = s.seen.Len()
				progress(int64(reported))
			}
		}
		s.memory.Release(queueEntryBytes * len(s.queue[distance]))
		s.queue[distance] = nil
	}
	return 0, nil
}

// reach queues x, unless a way to it is known that is no longer.
func (s *search) reach(x *packed.Position, from store.Ref, distance int) error {
	s.key = x.AppendKey(s.key[:0])
	hash, word := uint32(maphash.Bytes(s.seed, s.key)), uint64(distance)<<32|uint64(from)
	ref := s.seen.Find(s.key, hash)
	switch {
	case ref == 0:
		var err error
		if ref, err = s.seen.Add(s.key, hash, word); err != nil {
			return err
		}
	case distance < int(s.seen.Word(ref)>>32):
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
