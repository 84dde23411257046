package packed

import (
	"encoding/binary"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// long stands in four bits for a number that needs more, and follows them.
const long = 15

// AppendKey appends bytes that identify x among the positions of one game.
func (x *Position) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(x.Crashed)<<3|uint64(x.Ends))
	for p := range x.N {
		r := &x.Registers[p]
		key = binary.AppendUvarint(key, uint64(r.Stored))
		// A process is writing or reading, never both.
		size := uint64(len(x.Passes[p])) << 1
		if r.Pending() {
			size = uint64(r.Newest-r.Stored)<<1 | 1
		}
		key = binary.AppendUvarint(key, size<<1|uint64(r.last))
		for _, d := range x.Passes[p] {
			key = append(key, byte(d.At()<<4|min(d.ahead(), long)))
			if d.ahead() >= long {
				key = binary.AppendUvarint(key, uint64(d.ahead()))
			}
			key = binary.AppendUvarint(key, uint64(uint32(d)))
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
	x.Crashed, x.Ends = uint16(head>>3), safety.Ends(head&7)
	for p := range x.N {
		stored, rest := Value(next()), next()
		x.Registers[p] = Register{stored, stored, sim.Pref(rest & 1)}
		x.Passes[p] = x.Passes[p][:0]
		if rest&2 != 0 {
			x.Registers[p].Newest += Value(rest >> 2)
			continue
		}
		for range rest >> 2 {
			at, ahead := uint64(key[0]>>4), uint64(key[0]&long)
			if key = key[1:]; ahead == long {
				ahead = next()
			}
			x.Passes[p] = append(x.Passes[p], Digest(at<<atShift|ahead<<aheadShift|next()))
		}
	}
	x.survey()
}
