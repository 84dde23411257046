package packed

import (
	"slices"

	"strongadversary/sim"
)

// Digest is what matters of a partial pass over the registers. Lines 4 to 12 ask
// only for the highest round seen, the value that its holders share, and whether
// anything stands in the way of deciding; each read updates those three.
//
// From the high bits down, it holds the register to read next, that round, a
// flag for an overlapped safe read, the flag against deciding, and that value.
type Digest uint64

const (
	prefBits Digest = 3
	blocked  Digest = 1 << 2
	wild     Digest = 1 << 3
	flagBits        = prefBits | blocked | wild

	roundShift = 4
	atShift    = 40
)

func digest(at, round int, flags Digest) Digest {
	return Digest(at)<<atShift | Digest(round)<<roundShift | flags
}

// At returns the register to read next, or the number of processes once the
// pass is complete.
func (d Digest) At() int { return int(d >> atShift) }

// Wild reports that the read in progress has overlapped a write of a safe
// register, and so may return anything.
func (d Digest) Wild() bool { return d&wild != 0 }

// Decides reports whether a complete pass ends on line 6.
func (d Digest) Decides() bool { return d&blocked == 0 }

func (d Digest) round() int     { return int(uint32(d >> roundShift)) }
func (d Digest) pref() sim.Pref { return sim.Pref(d & prefBits) }

// Set is a set of digests in increasing order, and so in the order of At.
type Set []Digest

// With adds d, reusing the storage of s.
func (s Set) With(d Digest) Set {
	const short = 16 // most sets are, and most additions belong near the end
	i := len(s)
	if i > short {
		i, _ = slices.BinarySearch(s, d+1)
	}
	for i > 0 && s[i-1] > d {
		i--
	}
	if i > 0 && s[i-1] == d {
		return s
	}
	s = append(s, d)
	if i < len(s)-1 {
		copy(s[i+1:], s[i:])
		s[i] = d
	}
	return s
}

// From returns the digests that have come as far as register q.
func (s Set) From(q int) Set {
	if i := slices.IndexFunc(s, func(d Digest) bool { return d.At() >= q }); i >= 0 {
		return s[i:]
	}
	return nil
}
