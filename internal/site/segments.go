package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// From the binary format of WebAssembly.
const (
	headerSize       = 8
	dataSection      = 11
	dataCountSection = 12
	opI32Const       = 0x41
	opEnd            = 0x0b
)

var errFormat = errors.New("the WebAssembly module has an unexpected form")

// joinSegments rewrites a module's data as one segment that fills memory alike. Go's
// linker cuts the data at every run of zeros, and the offsets of the 100,000 pieces
// compress far worse than the zeros would.
func joinSegments(module []byte) ([]byte, error) {
	in := reader{rest: module}
	out := slices.Clone(in.take(headerSize))
	for len(in.rest) > 0 && !in.failed {
		id := in.number()
		section := in.take(in.number())
		switch id {
		case dataCountSection:
			return nil, errFormat // code would refer to segments by number
		case dataSection:
			var err error
			if section, err = oneSegment(section); err != nil {
				return nil, err
			}
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(section))), section...)
	}
	if in.failed {
		return nil, errFormat
	}
	return out, nil
}

func oneSegment(section []byte) ([]byte, error) {
	in := reader{rest: section}
	var memory []byte // from address 0; it starts out zero
	for range in.number() {
		start := in.take(2)
		offset := in.number() // signed, but never negative
		if end := in.take(1); !bytes.Equal(start, []byte{0, opI32Const}) || !bytes.Equal(end, []byte{opEnd}) {
			return nil, errFormat
		}
		piece := in.take(in.number())
		memory = append(memory, make([]byte, max(offset+len(piece)-len(memory), 0))...)
		copy(memory[offset:], piece)
	}
	if in.failed {
		return nil, errFormat
	}
	return append(binary.AppendUvarint([]byte{1, 0, opI32Const, 0, opEnd}, uint64(len(memory))), memory...), nil
}

// reader returns zeros and nil once it has failed.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) take(n int) (taken []byte) {
	if r.failed = r.failed || n < 0 || n > len(r.rest); !r.failed {
		taken, r.rest = r.rest[:n], r.rest[n:]
	}
	return taken
}

func (r *reader) number() int {
	value, size := binary.Uvarint(r.rest)
	r.failed = r.failed || size <= 0
	if r.take(size); r.failed {
		return 0
	}
	return int(value)
}
