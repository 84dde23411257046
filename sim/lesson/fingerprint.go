package lesson

import (
	"crypto/sha256"
	"encoding/base32"
	"fmt"
	"strings"

	"strongadversary/sim/scenario"
)

// readable is Crockford's alphabet, which has no I, L, O or U to misread.
var readable = base32.NewEncoding("0123456789ABCDEFGHJKMNPQRSTVWXYZ")

// Fingerprint returns a short code, such as "7Q2M-XD41-K9TB", of a challenge's
// rules, coins, target, goal, starting moves, title and hints. Playing does not
// change it, so a teacher can see that an answer is to the challenge that was set. Nor
// does changing the rule, if the goal is to design one.
func Fingerprint(s scenario.Scenario) string {
	text := setup(s) + "\n" + s.Title
	if s.NoHints { // a title has one line
		text += "\nno hints"
	}
	sum := sha256.Sum256([]byte(text))
	code := readable.EncodeToString(sum[:])
	return code[:4] + "-" + code[4:8] + "-" + code[8:12]
}

// setup spells out all that makes two challenges the same game. Teachers keep
// fingerprints, so this text can never change.
func setup(s scenario.Scenario) string {
	if strings.HasPrefix(s.Goal, "design") { // the rule is the answer, and is judged on every run
		return fmt.Sprintf("%d %v %q", len(s.Proposals), s.Registers, s.Goal)
	}
	algorithm := s.Algo.String()
	if s.Rule != nil {
		algorithm = fmt.Sprintf("custom %q", s.Rule)
	}
	return fmt.Sprintf("%v %v %v %t %v %d %q %v",
		s.Proposals, s.Registers, algorithm, s.Manual, s.Coins, s.Target, s.Goal, s.Moves[:min(s.From, len(s.Moves))])
}
