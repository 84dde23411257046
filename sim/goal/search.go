package goal

import (
	"context"
	"iter"

	"strongadversary/internal/yield"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// The limits of one search. They count work and not time, so a position gets
// the same verdict on every machine.
const (
	maxMoves = 400_000
	maxBytes = 32 << 20

	// What a position costs beyond its key, while it is remembered and, for
	// each process, while it waits in the queue.
	visitedBytes = 160
	queuedBytes  = 200
)

// search is a breadth-first search for a shortest win.
type search struct {
	coins   scenario.Coins
	rounds  int
	crashes bool

	visited map[position]struct{}
	trail   []step
	queue   []node
	bytes   int
	bounded bool // some run was cut off at the last round
}

type position struct {
	key     string
	watcher watcher
}

type node struct {
	state   sim.State
	watcher watcher
	last    int // in the trail; -1 at the root
}

type step struct {
	move     sim.Move
	previous int
}

// shortestWin searches the runs from start that invoke no write past a round.
func shortestWin(ctx context.Context, start sim.State, w watcher, coins scenario.Coins, rounds int) Assessment {
	// To the others a crashed process looks like one that is never scheduled,
	// so crashes matter only to the goal that asks for them.
	_, crashes := w.(survivor)
	s := search{coins: coins, rounds: rounds, crashes: crashes, visited: map[position]struct{}{}}
	s.visit(node{start, w, -1})
	reach, moves := s.run(ctx)
	a := Assessment{Reach: reach, Rounds: rounds, States: int64(len(s.visited)), Bounded: s.bounded}
	a.suggest(moves, coins)
	return a
}

func (s *search) run(ctx context.Context) (Reach, []sim.Move) {
	for tried := 0; len(s.queue) > 0; {
		from := s.pop()
		for m := range s.moves(from.state) {
			if tried++; tried%64 == 0 {
				yield.Now()
			}
			if tried > maxMoves || s.bytes > maxBytes || tried%256 == 0 && ctx.Err() != nil {
				return Unknown, nil
			}
			state, events, _ := from.state.Apply(m) // moves yields only legal ones
			switch w, result := from.watcher.see(events, state); {
			case result == won:
				return Reachable, s.path(step{m, from.last})
			case result == lost:
			case state.TopRound() > s.rounds:
				s.bounded = true
			case s.visit(node{state, w, len(s.trail)}):
				s.trail = append(s.trail, step{m, from.last})
			}
		}
	}
	return Unreachable, nil
}

// moves yields the legal moves that the coins allow.
func (s *search) moves(state sim.State) iter.Seq[sim.Move] {
	return func(yield func(sim.Move) bool) {
		for p := range state.N() {
			options := state.Options(p)
			if options.Len() == 0 {
				continue
			}
			if s.crashes && !yield(sim.Move{Proc: p, Kind: sim.Crash}) {
				return
			}
			for i := range options.Len() {
				m := options.At(i)
				if s.allows(state, m) && !yield(m) {
					return
				}
			}
		}
	}
}

func (s *search) allows(state sim.State, m sim.Move) bool {
	return m.Kind != sim.Flip || s.coins.Mode != scenario.Seeded || m == s.coins.Settle(state, sim.Unflipped(m.Proc), nil)
}

// visit queues n and reports true, unless its position has been seen.
func (s *search) visit(n node) bool {
	at := position{n.state.Key(), n.watcher}
	known := len(s.visited)
	if s.visited[at] = struct{}{}; len(s.visited) == known {
		return false
	}
	s.queue = append(s.queue, n)
	s.bytes += len(at.key) + visitedBytes + queuedBytes*int(n.state.N())
	return true
}

func (s *search) pop() node {
	n := s.queue[0]
	s.queue[0], s.queue = node{}, s.queue[1:]
	s.bytes -= queuedBytes * int(n.state.N())
	return n
}

func (s *search) path(last step) []sim.Move {
	if last.previous < 0 {
		return []sim.Move{last.move}
	}
	return append(s.path(s.trail[last.previous]), last.move)
}
