package check

import (
	"hash/maphash"

	"strongadversary/sim/solver/internal/packed"
	"strongadversary/sim/solver/internal/store"
)

// batch is some positions at one distance, and then all the steps from them.
// Expanding it touches nothing shared, so that can run on another core.
type batch struct {
	nodes     []node
	edges     []edge
	keys      []byte    // of the edges, end to end
	violation store.Ref // the first of nodes that breaks a property
	x, y      packed.Position
}

type node struct {
	ref store.Ref
	key []byte
}

type edge struct {
	from   store.Ref
	moves  uint32
	hash   uint32
	keyEnd uint32
}

func (b *batch) expand(g *game, seed maphash.Seed) {
	b.edges, b.keys, b.x.Board = b.edges[:0], b.keys[:0], g.origin.Board
	for _, n := range b.nodes {
		b.x.SetKey(n.key)
		if g.broken(&b.x) != "" {
			b.violation = n.ref
			return
		}
		for step := range g.steps(&b.x, &b.y) {
			b.add(&b.y, n.ref, step.moves, seed)
		}
	}
}

func (b *batch) add(to *packed.Position, from store.Ref, moves int, seed maphash.Seed) {
	start := len(b.keys)
	b.keys = to.AppendKey(b.keys)
	b.edges = append(b.edges, edge{from, uint32(moves), uint32(maphash.Bytes(seed, b.keys[start:])), uint32(len(b.keys))})
}
