package templates_test

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/templates"
)

var tags = regexp.MustCompile(`<[^>]*>`)

func TestPanelsSayWhatTheRunShows(t *testing.T) {
	const (
		appendix = "reg=linearizable&moves=A-A0r1-A1r1-A-Anr1-A1r1-Af0"
		lockstep = "moves=A-B-A-B-A-B-A-B-A-B-A-B-"
	)
	o := oracle.New(oracle.Limits{})
	for _, c := range []struct{ link, do, fragment, want string }{
		{lockstep + "Af0", "tab race", "right", "A finished round 1 first, with 0. Coins for round 2: A got 0. Unless a coin gives 1, all decide by round 3. B may still flip."},
		{lockstep + "Af0-Bf0", "tab race", "right", "You are doomed: nobody can bring 1 into round 2"},
		{lockstep + "Af0-Bf1", "tab race", "right", "you survive this round.Rounds survived: 1."},
		{"in=00&goal=decide:a,1", "tab race", "right", "··What the marks"},
		{"in=00&goal=decideby:1&moves=Bx-A-A0r1-Anr0", "impossible", "head", "from the start it can be done. Go back to step 3"},
		{"goal=flip&from=1&moves=A&at=0", "show", "choices", "This is the given start"},
		{"reg=safe", "tab race", "right", "does not cover this setup"},
		{appendix, "tab linearize", "right", "Could be first: A(0,1)B(1,1)"},
		{"reg=atomic&moves=A-B", "tab linearize", "right", "(Lemma A.1) works"},
		{"moves=A-A0r1-A1r1-A-Anr1-Anr0", "tab linearize", "right", "Afterwards A read the old (⊥,0)"},
		{"moves=A-A0r1-A1r1-A-Anr1-Anr0", "tab linearize", "timeline", "then old"},
		{"reg=safe&moves=A-A0r1-A0r2", "tab linearize", "timeline", "impossible"},
		{"in=00&reg=safe&moves=A-A0r1-A1r2-A-A1r2-A0r0", "show", "head", "Validity is broken. You win."},
		{"target=2&moves=A-A0r1-Anr0", "show", "head", "You win: the race reached round 2."},
		{"in=00&moves=A-A-A-Bx", "show", "head", "Try proposals that differ"},
		{"target=4&moves=A-B-A0r1", "hint", "head", "Hint: let "},
		{"target=4&moves=A-Bx", "tab odds", "right", "Mistake: 3/4 → 0. Better: "},
		{"moves=A-A0r1-B-B-B-B-B-B-Bf1", "show", "choices", "(⊥,0)oldest R[B]A: (1,2)new R[B]2 more"},
	} {
		game, err := server.Open(c.link, server.Memory{}, o)
		if err != nil {
			t.Fatal(err)
		}
		game.Do(server.Command{Do: c.do})
		game.Settle(t.Context(), false)
		fragments, err := templates.Render(t.Context(), game.View(), templates.Solo)
		if text := html.UnescapeString(tags.ReplaceAllString(fragments[c.fragment], "")); err != nil || !strings.Contains(strings.ReplaceAll(text, " ", ""), strings.ReplaceAll(c.want, " ", "")) {
			t.Errorf("%s after %s: %v\ngot  %s\nwant %s", c.link, c.do, err, text, c.want)
		}
	}
}
