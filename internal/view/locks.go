package view

import "errors"

// Refusal says why a challenge does not take a command, if it does not. What its
// fingerprint covers is locked, so that no honest click fails a student.
func (g *Game) Refusal(verb string) error {
	switch verb {
	case "title":
		if g.Challenged() {
			return errors.New("a challenge keeps its title, by which your teacher knows it; put your words in a note")
		}
	case "hint", "odds", "check", "better", "play":
		if g.NoHints {
			return errors.New("this challenge is played without hints")
		}
	}
	return nil
}

// ruleLocked leaves an editor that is open, as it is on a link whose rule needs mending.
func (g *Game) ruleLocked() bool { return g.Challenged() && !g.Aim.Design() && !g.Lens.Editing }
