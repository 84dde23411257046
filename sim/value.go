package sim

import "strconv"

// Proc identifies a process, and the register that it owns: 0 is A.
type Proc int

// String returns the process's letter.
func (p Proc) String() string { return string(rune('A' + p)) }

// Pref is a preference: 0, 1 or ⊥.
type Pref uint8

// The preferences. Bot is ⊥, which marks a paused or unwritten register.
const (
	Zero Pref = iota
	One
	Bot
)

// String returns "0", "1" or "⊥".
func (p Pref) String() string { return [...]string{"0", "1", "⊥"}[p] }

// Opposite returns the other of 0 and 1. It is meaningless for ⊥.
func (p Pref) Opposite() Pref { return p ^ 1 }

// Value is what a register holds.
type Value struct {
	Pref  Pref
	Round int
}

// String returns the value as the paper writes it, such as "(⊥,2)".
func (v Value) String() string {
	return "(" + v.Pref.String() + "," + strconv.Itoa(v.Round) + ")"
}

// Notation returns the value as moves write it, such as "nr2".
func (v Value) Notation() string {
	return [...]string{"0r", "1r", "nr"}[v.Pref] + strconv.Itoa(v.Round)
}
