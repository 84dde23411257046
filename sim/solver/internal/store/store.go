// Package store is a hash table from byte strings to words, for millions of
// short keys. Unlike a map it knows its size to the byte, can refuse to grow,
// and holds next to no pointers for the garbage collector to follow.
package store

import (
	"bytes"
	"encoding/binary"

	"strongadversary/sim/solver/internal/budget"
)

// Ref names an entry for as long as its table lives. It is never 0.
type Ref uint32

const (
	chunkBytes   = 16 << 10
	alignment    = 4 // of entries, so that a Ref can address 16 GB
	refsPerChunk = chunkBytes / alignment
	maxChunks    = 1<<32/refsPerChunk - 1
	wordBytes    = 8
	minSlots     = 64
)

type slot struct {
	hash uint32
	ref  Ref
}

// Table is not safe for concurrent use. Callers hash their own keys.
type Table struct {
	memory *budget.Memory
	slots  []slot   // open addressing with linear probing
	chunks [][]byte // entries: the word, the length of the key, the key
	count  int
}

// New returns an empty table that charges what it allocates to memory.
func New(memory *budget.Memory) Table { return Table{memory: memory} }

// Len returns the number of entries.
func (t *Table) Len() int { return t.count }

// Find returns the entry for key, or 0.
func (t *Table) Find(key []byte, hash uint32) Ref {
	if t.count == 0 {
		return 0
	}
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := t.slots[i]; s.ref == 0 || s.hash == hash && bytes.Equal(t.Key(s.ref), key) {
			return s.ref
		}
	}
}

// Add makes an entry for a key that has none. If memory runs out, it adds nothing.
func (t *Table) Add(key []byte, hash uint32, word uint64) (Ref, error) {
	if err := t.reserve(wordBytes + binary.MaxVarintLen32 + len(key)); err != nil {
		return 0, err
	}
	chunk := &t.chunks[len(t.chunks)-1]
	ref := Ref(len(t.chunks)*refsPerChunk + len(*chunk)/alignment)
	entry := binary.LittleEndian.AppendUint64(*chunk, word)
	entry = append(binary.AppendUvarint(entry, uint64(len(key))), key...)
	*chunk = entry[:aligned(len(entry))]
	t.place(slot{hash, ref})
	t.count++
	return ref, nil
}

// Key returns an entry's key. Do not change it.
func (t *Table) Key(ref Ref) []byte {
	rest := t.entry(ref)[wordBytes:]
	length, size := binary.Uvarint(rest)
	return rest[size : size+int(length)]
}

// Word returns an entry's word.
func (t *Table) Word(ref Ref) uint64 { return binary.LittleEndian.Uint64(t.entry(ref)) }

// SetWord replaces an entry's word.
func (t *Table) SetWord(ref Ref, word uint64) { binary.LittleEndian.PutUint64(t.entry(ref), word) }

func (t *Table) entry(ref Ref) []byte {
	return t.chunks[ref/refsPerChunk-1][ref%refsPerChunk*alignment:]
}

func aligned(size int) int { return (size + alignment - 1) / alignment * alignment }

// reserve makes room for one more entry. One larger than a chunk gets its own.
func (t *Table) reserve(size int) error {
	if 4*(t.count+1) > 3*len(t.slots) {
		if err := t.growSlots(); err != nil {
			return err
		}
	}
	if n := len(t.chunks); n > 0 && len(t.chunks[n-1])+size <= chunkBytes {
		return nil
	}
	if len(t.chunks) == maxChunks {
		return budget.ErrMemory
	}
	size = max(aligned(size), chunkBytes)
	if err := t.memory.Take(size); err != nil {
		return err
	}
	t.chunks = append(t.chunks, make([]byte, 0, size))
	return nil
}

func (t *Table) growSlots() error {
	const slotBytes = 8
	old := t.slots
	size := max(minSlots, 2*len(old))
	if err := t.memory.Take(size * slotBytes); err != nil {
		return err
	}
	t.slots = make([]slot, size)
	for _, s := range old {
		if s.ref != 0 {
			t.place(s)
		}
	}
	t.memory.Release(len(old) * slotBytes)
	return nil
}

func (t *Table) place(s slot) {
	mask := uint32(len(t.slots) - 1)
	i := s.hash & mask
	for t.slots[i].ref != 0 {
		i = (i + 1) & mask
	}
	t.slots[i] = s
}
