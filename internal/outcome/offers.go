package outcome

import "strongadversary/sim"

// Offers returns the moves of each of p's outcomes, for a search that counts clicks.
func Offers(s sim.State, p sim.Proc) (clicks [][]sim.Move) {
	for _, o := range Of(s, p) {
		clicks = append(clicks, o.Moves)
	}
	return clicks
}
