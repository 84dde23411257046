package scenario

import (
	"slices"

	"strongadversary/sim"
)

// Continued returns free play under the rules of s, in which moves have been
// played from its cursor. It has no goal, title or notes.
func (s Scenario) Continued(moves []sim.Move) Scenario {
	moves = slices.Concat(s.Moves[:s.At], moves)
	return Scenario{Config: s.Config, Coins: s.Coins, Target: s.Target, Moves: moves, At: len(moves)}
}
