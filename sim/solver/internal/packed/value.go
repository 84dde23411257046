package packed

import "strongadversary/sim"

// Value is a [sim.Value] in one word: the round above two bits of preference.
type Value uint32

// Pack returns the packed form of v.
func Pack(v sim.Value) Value { return pair(v.Pref, v.Round) }

func pair(pref sim.Pref, round int) Value { return Value(round)<<2 | Value(pref) }

// Unpack is the inverse of [Pack].
func (v Value) Unpack() sim.Value { return sim.Value{Pref: v.Pref(), Round: v.Round()} }

// Pref returns the preference.
func (v Value) Pref() sim.Pref { return sim.Pref(v & 3) }

// Round returns the round.
func (v Value) Round() int { return int(v >> 2) }

// mirrored exchanges 0 and 1 in a word that ends in a preference.
func mirrored[T Value | ~uint8](x T) T { return x ^ (^x >> 1 & 1) }
