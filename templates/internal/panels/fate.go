package panels

import (
	"fmt"
	"strings"

	"strongadversary/sim/proof"
	"strongadversary/templates/internal/board"
	"strongadversary/templates/internal/words"
)

// coinsSoFar gives the facts that Lemmas 17 and 18 are about: the first write
// of the round before to finish, and the coins that must all match it.
func coinsSoFar(o proof.Outlook) string {
	if o.First == nil {
		return ""
	}
	facts := fmt.Sprintf("%v finished round %d first, with %v.", o.First.Proc, o.Round-1, o.First.Value.Pref)
	if len(o.Coins) == 0 {
		return facts
	}
	var coins []string
	for _, c := range o.Coins {
		coins = append(coins, fmt.Sprintf("%v got %v", c.Proc, c.Pref))
	}
	return fmt.Sprintf("%s Coins for round %d: %s.", facts, o.Round, strings.Join(coins, ", "))
}

// fate says what follows from those facts. Matching coins are enough to end
// the race, but a coin that differs is not enough to keep it going.
func fate(b *board.Board, o proof.Outlook) string {
	switch {
	case !o.Applies:
		return "The paper’s argument for termination does not cover this setup."
	case b.State.Over():
		return "Everyone has stopped."
	case o.Fate == proof.TooEarly:
		return fmt.Sprintf("If all coins for round %d match the first write of round %d to finish, all decide by round %d.", o.Round, o.Round-1, o.Round+1)
	case o.Fate == proof.Undecided:
		threat := fmt.Sprintf("Unless a coin gives %v, all decide by round %d.", o.First.Value.Pref.Opposite(), o.Round+1)
		if len(o.Open) < len(b.Proposals) {
			threat += fmt.Sprintf(" Nobody but %s can flip it.", words.List(o.Open))
		}
		return threat
	case o.Fate == proof.Escaped:
		return fmt.Sprintf("A coin differs. That is needed, but not enough: to pass round %d, round %d must get both 0 and 1.", o.Round+1, o.Round)
	}
	end := fmt.Sprintf("round %d can hold only %v, so all who keep running decide it by round %d", o.By-1, o.Decision, o.By)
	if doomed(b, o) {
		return "You are doomed: " + end + "."
	}
	return words.Sentence(end)
}

// racing reports whether the player is trying to reach the target.
func racing(b *board.Board) bool { return b.Racing() && !b.Narrated() }

// doomed is false of a race that is bound to end, but perhaps only after the target.
func doomed(b *board.Board, o proof.Outlook) bool {
	return o.Fate == proof.Doomed && racing(b) && o.By < b.Target && !b.State.Over()
}

// fateIsFair is false where telling the fate would answer a challenge before it is tried.
func fateIsFair(b *board.Board) bool {
	if b.Course != nil { // what the fate says is what lessons are for finding out
		return b.Won || b.ProvedImpossible()
	}
	return !b.Challenged() || b.Finished() || b.ProvedImpossible() || b.Racing() && b.Proof.Outlook(b.From).Fate != proof.Doomed
}
