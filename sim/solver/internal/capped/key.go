package capped

import (
	"bytes"
	"encoding/binary"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// A process's part of a key starts with these flags, above the register it reads.
const (
	atBits      = 0x0f
	stoppedFlag = 0x10
	writingFlag = 0x20
	lastFlag    = 0x40
	oldFlag     = 0x80
)

// appendKey appends the key of x, which it changes. Of two mirror images it
// takes the one whose registers start with a 0, or else the lesser.
func (g *Game) appendKey(key []byte, x *position) []byte {
	g.capGaps(x)
	first := x.firstPref()
	if !g.mirrored || first == sim.Zero {
		return g.encode(key, x)
	}
	start := len(key)
	if first == sim.Bot {
		key = g.encode(key, x)
	}
	middle := len(key)
	g.exchange(x)
	key = g.encode(key, x)
	if first == sim.Bot && bytes.Compare(key[start:middle], key[middle:]) < 0 {
		return key[:middle]
	}
	return append(key[:start], key[middle:]...)
}

func (g *Game) encode(key []byte, x *position) []byte {
	key = append(key, byte(x.ends))
	for i := range x.procs {
		p := &x.procs[i]
		key = append(key, byte(p.at)|flag(p.stopped, stoppedFlag)|flag(p.writing(), writingFlag)|
			flag(g.usesLast && !p.stopped && p.last == sim.One, lastFlag)|flag(len(p.old) > 0, oldFlag))
		key = appendValue(key, p.stored)
		switch {
		case p.writing():
			key = appendValue(key, p.newest)
		case !p.stopped:
			key = appendSet(appendDigest(key, p.seen), p.choices)
		}
		if len(p.old) > 0 {
			key = appendSet(key, p.old)
		}
	}
	return key
}

func flag(set bool, bit byte) byte {
	if set {
		return bit
	}
	return 0
}

func appendValue(key []byte, v sim.Value) []byte {
	return binary.AppendUvarint(key, uint64(v.Round)<<2|uint64(v.Pref))
}

func appendDigest(key []byte, d rule.Digest) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(key, uint64(d.State)), uint64(d.Ahead))
}

func appendSet(key []byte, set []rule.Digest) []byte {
	key = binary.AppendUvarint(key, uint64(len(set)))
	for _, d := range set {
		key = appendDigest(key, d)
	}
	return key
}

// setKey makes x the position with the given key in which each capped gap is
// just as wide as the limit.
func (x *position) setKey(key []byte) {
	r := keyReader{key: key}
	x.ends = safety.Ends(r.byte())
	for i := range x.procs {
		p, flags := &x.procs[i], r.byte()
		p.endPass()
		p.at, p.stopped, p.last = int(flags&atBits), flags&stoppedFlag != 0, sim.Pref(flags&lastFlag/lastFlag)
		p.stored = r.value()
		p.newest = p.stored
		switch {
		case flags&writingFlag != 0:
			p.newest = r.value()
		case !p.stopped:
			p.seen = r.digest()
			p.choices = r.appendSet(p.choices)
		}
		if flags&oldFlag != 0 {
			p.old = r.appendSet(p.old)
		}
	}
}

type keyReader struct {
	key []byte
	at  int
}

func (r *keyReader) byte() byte {
	r.at++
	return r.key[r.at-1]
}

func (r *keyReader) number() uint64 {
	n, size := binary.Uvarint(r.key[r.at:])
	r.at += size
	return n
}

func (r *keyReader) value() sim.Value {
	n := r.number()
	return sim.Value{Pref: sim.Pref(n & 3), Round: int(n >> 2)}
}

func (r *keyReader) digest() rule.Digest {
	return rule.Digest{State: uint32(r.number()), Ahead: int32(r.number())}
}

func (r *keyReader) appendSet(set []rule.Digest) []rule.Digest {
	for range r.number() {
		set = append(set, r.digest())
	}
	return set
}
