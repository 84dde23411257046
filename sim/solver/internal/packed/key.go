package packed

import (
	"encoding/binary"

	"strongadversary/sim"
)

// AppendKey appends bytes that identify x among the positions of one game.
func (x *Position) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(x.Crashed)<<2|uint64(x.Decided))
	for p := range x.N {
		r := &x.Registers[p]
		key = binary.AppendUvarint(key, uint64(r.Stored))
		// A pending write is at most one round ahead, so the difference fits in three bits.
		key = binary.AppendUvarint(key, uint64(len(x.Passes[p]))<<4|uint64(r.Newest-r.Stored)<<1|uint64(r.last))
		for _, d := range x.Passes[p] {
			key = append(key, byte(d.At())<<4|byte(d&flagBits))
			key = binary.AppendUvarint(key, uint64(d.round()))
		}
	}
	return key
}

// SetKey makes x the position that key identifies. x must be of the same game.
func (x *Position) SetKey(key []byte) {
	next := func() uint64 {
		number, size := binary.Uvarint(key)
		key = key[size:]
		return number
	}
	head := next()
	x.Crashed, x.Decided = uint16(head>>2), uint8(head&3)
	for p := range x.N {
		stored, rest := Value(next()), next()
		x.Registers[p] = Register{stored, stored + Value(rest>>1&7), sim.Pref(rest & 1)}
		x.Passes[p] = x.Passes[p][:0]
		for range rest >> 4 {
			small := key[0]
			key = key[1:]
			x.Passes[p] = append(x.Passes[p], digest(int(small>>4), int(next()), Digest(small)&flagBits))
		}
	}
	x.survey()
}
