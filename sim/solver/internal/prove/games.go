package prove

import (
	"strongadversary/sim"
	"strongadversary/sim/solver/internal/capped"
)

// wholeGames returns the games to try in turn, with higher and higher caps.
func wholeGames(least *capped.Game) []*capped.Game {
	return []*capped.Game{least, least.Widened(1), least.Widened(2), least.Widened(4), least.Widened(8)}
}

// pairGames returns a game for each two processes that can move in s, in which
// only they do. These stay small however many processes there are, and most
// stalls take no more than two.
func pairGames(least *capped.Game, s sim.State) (games []*capped.Game) {
	for b := range s.N() {
		for a := range b {
			if s.N() > 2 && s.Process(a).Status == sim.Running && s.Process(b).Status == sim.Running {
				games = append(games, least.Widened(1).Only(a, b))
			}
		}
	}
	return games
}
