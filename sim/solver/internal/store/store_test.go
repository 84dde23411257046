package store

import (
	"bytes"
	"errors"
	"hash/crc32"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/solver/internal/budget"
)

func TestTableActsLikeAMapUntilMemoryRunsOut(t *testing.T) {
	const limit = 1 << 20
	rng, memory := simtest.Rand(0), budget.NewMemory(limit)
	table, refs := New(memory), map[string]Ref{}
	hash := func(key []byte) uint32 { return crc32.ChecksumIEEE(key) &^ 0xffff0003 } // many collide
	for {
		key := make([]byte, rng.IntN(12))
		if rng.IntN(1000) == 0 {
			key = make([]byte, 2*chunkBytes+rng.IntN(9))
		}
		for i := range key {
			key[i] = byte(rng.IntN(3))
		}
		if got := table.Find(key, hash(key)); got != refs[string(key)] {
			t.Fatalf("Find(%v) = %d, want %d", key, got, refs[string(key)])
		} else if got != 0 {
			continue
		}
		ref, err := table.Add(key, hash(key), uint64(len(key)))
		if errors.Is(err, budget.ErrMemory) {
			break
		}
		refs[string(key)] = ref
	}
	if table.Len() != len(refs) || memory.Used() > limit || memory.Used() < limit/2 {
		t.Errorf("%d entries in %d bytes, want %d in up to %d", table.Len(), memory.Used(), len(refs), limit)
	}
	for key, ref := range refs {
		table.SetWord(ref, ^table.Word(ref))
		if !bytes.Equal(table.Key(ref), []byte(key)) || table.Word(ref) != ^uint64(len(key)) {
			t.Fatalf("entry %d is %v with %#x, want %v", ref, table.Key(ref), table.Word(ref), []byte(key))
		}
	}
}
