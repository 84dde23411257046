package odds

import (
	"hash/maphash"
	"sync"
	"sync/atomic"

	"strongadversary/sim/solver/internal/budget"
	"strongadversary/sim/solver/internal/dyadic"
	"strongadversary/sim/solver/internal/store"
)

// memo maps the keys of solved positions to their odds. It is split into shards
// so that searches seldom wait for each other, or for long while it grows.
type memo struct {
	seed   maphash.Seed
	count  atomic.Int64
	shards [32]shard
}

type shard struct {
	sync.Mutex
	store.Table
}

func newMemo(memory *budget.Memory) *memo {
	m := &memo{seed: maphash.MakeSeed()}
	for i := range m.shards {
		m.shards[i].Table = store.New(memory)
	}
	return m
}

func (m *memo) locate(key []byte) (*shard, uint32) {
	hash := maphash.Bytes(m.seed, key)
	return &m.shards[hash>>32%uint64(len(m.shards))], uint32(hash)
}

func (m *memo) get(key []byte) (value dyadic.ID, found bool) {
	s, hash := m.locate(key)
	s.Lock()
	defer s.Unlock()
	if ref := s.Find(key, hash); ref != 0 {
		return dyadic.ID(s.Word(ref)), true
	}
	return dyadic.Zero, false
}

func (m *memo) put(key []byte, value dyadic.ID) error {
	s, hash := m.locate(key)
	s.Lock()
	defer s.Unlock()
	if s.Find(key, hash) != 0 {
		return nil // another search was quicker
	}
	_, err := s.Add(key, hash, uint64(value))
	if err == nil {
		m.count.Add(1)
	}
	return err
}
