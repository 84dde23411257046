package sim

import (
	"errors"
	"fmt"
	"slices"
)

// MaxProcesses is the most processes that a game can have.
const MaxProcesses = 12

// Config fixes the rules of a game. Its zero fields are the paper's setting.
type Config struct {
	Proposals []Pref // one per process, each 0 or 1
	Registers RegisterKind
	Algo      Algo
	Manual    bool  // each invocation is a move of its own
	Rule      *Rule // if not nil, it replaces Algo
}

func (c Config) validate() error {
	switch n := len(c.Proposals); {
	case n < 1 || n > MaxProcesses:
		return fmt.Errorf("a game has 1 to %d processes, not %d", MaxProcesses, n)
	case slices.Max(c.Proposals) > One:
		return errors.New("a proposal is 0 or 1")
	case c.Registers > Safe:
		return errors.New("unknown kind of register")
	case c.Algo > NoCoin:
		return errors.New("unknown variant of the algorithm")
	case c.ActiveRule().String() == "":
		return errors.New("a rule must come from ParseRule")
	}
	return nil
}

// RegisterKind says what a read that overlaps a write may return.
type RegisterKind uint8

// The kinds of register.
const (
	Regular      RegisterKind = iota // the last write before the read, or any that overlaps it
	Linearizable                     // as Regular, but nothing older than an earlier read returned
	Strong                           // each operation takes effect in a move of its own
	Atomic                           // an operation happens wholly when it completes
	Safe                             // anything, if a write overlaps the read
)

// RegisterKinds lists the kinds from the strongest to the weakest.
func RegisterKinds() []RegisterKind {
	return []RegisterKind{Atomic, Strong, Linearizable, Regular, Safe}
}

// String returns the kind's name in links.
func (k RegisterKind) String() string {
	return [...]string{"regular", "linearizable", "strong", "atomic", "safe"}[k]
}

// Algo is the paper's algorithm or a variant with one deliberate fault.
type Algo uint8

// The variants.
const (
	Paper     Algo = iota
	Lead1          // line 5 asks for a lead of one round
	BotAgrees      // line 5 takes another process's ⊥ for agreement
	NoPause        // lines 9 and 10 are gone
	NoCoin         // line 12 repeats the process's last 0 or 1
)

// Algos lists the variants, the paper's first.
func Algos() []Algo { return []Algo{Paper, Lead1, BotAgrees, NoPause, NoCoin} }

// String returns the variant's name in links.
func (a Algo) String() string {
	return [...]string{"paper", "lead1", "botagrees", "nopause", "nocoin"}[a]
}
