package packed

import (
	"slices"

	"strongadversary/internal/rule"
)

// Digest is what matters of a pass over the registers, in one word. From the
// high bits down it holds the register to read next, the two halves of a
// [rule.Digest], and a flag for an overlapped safe read. A complete pass has
// its [rule.Outcome] in place of the halves.
type Digest uint64

const (
	wild Digest = 1

	aheadShift = 32
	atShift    = 56
)

func partial(at int, d rule.Digest) Digest {
	return Digest(at)<<atShift | Digest(d.Ahead)<<aheadShift | Digest(d.State)<<1
}

func complete(n int, o rule.Outcome) Digest {
	return partial(n, rule.Digest{Ahead: int32(o.Rise), State: uint32(o.Verb)<<2 | uint32(o.Pref)})
}

// At returns the register to read next, or the number of processes once the
// pass is complete.
func (d Digest) At() int { return int(d >> atShift) }

// Wild reports that the read in progress has overlapped a write of a safe
// register, and so may return anything.
func (d Digest) Wild() bool { return d&wild != 0 }

// Stops reports whether a complete pass ends in a decision or a fault.
func (d Digest) Stops() bool {
	verb := d.outcome().Verb
	return verb == rule.Decide || verb == rule.Stop
}

func (d Digest) ahead() int { return int(d>>aheadShift) & (1<<(atShift-aheadShift) - 1) }

func (d Digest) folds() rule.Digest {
	return rule.Digest{Ahead: int32(d.ahead()), State: uint32(d) >> 1}
}

func (d Digest) outcome() rule.Outcome {
	return rule.Outcome{Verb: rule.Verb(d >> 3 & 3), Pref: rule.Pref(d >> 1 & 3), Rise: d.ahead()}
}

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
