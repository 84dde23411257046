package resolve

import (
	"errors"
	"strconv"

	"strongadversary/sim/scenario"
)

// Rounds reads the round bound of a check.
func Rounds(text string) (int, error) {
	rounds, err := strconv.Atoi(text)
	if err != nil || rounds < 1 || rounds > scenario.MaxRound {
		return 0, errors.New("rounds needs a whole number from 1 to " + strconv.Itoa(scenario.MaxRound))
	}
	return rounds, nil
}
