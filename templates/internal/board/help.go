package board

import "strongadversary/templates/internal/words"

// helpTaken completes a win with the help that the player had, or is "". It
// counts all attempts, since a line found with hints can be played again without.
func (b *Board) helpTaken() string {
	var help []string
	if n := b.Lens.Hints; n > 0 {
		help = append(help, words.Count(n, "hint"))
	}
	if n := b.Lens.BotMoves; n > 0 {
		help = append(help, words.Count(n, "move")+" by a bot")
	}
	if help == nil || b.Narrated() {
		return ""
	}
	return "Along the way you had " + words.List(help) + "."
}
