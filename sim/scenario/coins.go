package scenario

import (
	"crypto/sha256"
	"fmt"
	"strconv"

	"strongadversary/sim"
)

// CoinMode says who settles a flip.
type CoinMode uint8

// The coin modes.
const (
	Fair   CoinMode = iota // nobody can predict it
	Chosen                 // the player picks
	Seeded                 // a fixed function of the seed, the process and the round
)

// Coins governs the flips that are not yet among a scenario's moves.
type Coins struct {
	Mode CoinMode
	Seed uint64
}

// String returns the value of the coins parameter.
func (c Coins) String() string {
	if c.Mode == Seeded {
		return strconv.FormatUint(c.Seed, 10)
	}
	return [...]string{"fair", "choose"}[c.Mode]
}

// Chance is a source of fair coins, such as [math/rand/v2.Uint64]. Only the
// lowest bit counts.
type Chance func() uint64

// Settle gives an [sim.Unflipped] move in state s its outcome, and returns any
// other move as it is. A coin that the player could have chosen is left to chance.
func (c Coins) Settle(s sim.State, m sim.Move, chance Chance) sim.Move {
	if m != sim.Unflipped(m.Proc) || m.Proc >= s.N() {
		return m
	}
	if c.Mode != Seeded {
		return sim.Flipped(m.Proc, sim.Pref(chance()&1))
	}
	// Links depend on this formula: it can never change.
	round := s.Process(m.Proc).Value.Round + 1
	sum := sha256.Sum256(fmt.Appendf(nil, "%d/%v/%d", c.Seed, m.Proc, round))
	return sim.Flipped(m.Proc, sim.Pref(sum[0]&1))
}
