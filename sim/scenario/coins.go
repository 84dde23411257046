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
	p := s.Process(m.Proc)
	if p.Next != sim.Toss { // the coin that it would get in its present round
		p.CoinRound = p.Value.Round + 1
	}
	return sim.Flipped(m.Proc, c.seeded(m.Proc, p.CoinRound))
}

// Contradicts reports a flip that a seeded coin would not have given. A link's
// outcomes stand all the same, so this is how an edited one shows.
func (c Coins) Contradicts(e sim.Event) bool {
	return c.Mode == Seeded && e.Kind == sim.Tossed && e.Value.Pref != c.seeded(e.Proc, e.Value.Round)
}

// Links depend on this formula: it can never change.
func (c Coins) seeded(p sim.Proc, round int) sim.Pref {
	return sim.Pref(sha256.Sum256(fmt.Appendf(nil, "%d/%v/%d", c.Seed, p, round))[0] & 1)
}
