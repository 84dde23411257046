package server

import (
	"strings"
	"testing"

	"strongadversary/internal/view"
	"strongadversary/sim/lesson"
)

func TestNoCommandChangesAFingerprint(t *testing.T) {
	g, err := Open("in=01&goal=pause&from=1&hints=off&title=Week+1&moves=A", Memory{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	code := lesson.Fingerprint(g.View().Scenario)
	for _, c := range []struct{ do, refusal string }{
		{"title student 1", "keeps its title"}, {"edit", "cannot be changed"}, {"example lead1", "cannot be changed"},
		{"hint", "without hints"}, {"odds", "without hints"}, {"check 3", "without hints"}, {"play", "without hints"},
		{"note 1", ""}, {"seek 0", ""}, {"back", ""}, {"restart", ""}, {"move B", ""}, {"tab odds", ""},
	} {
		g.Do(Command{Do: c.do, Text: "student 1", Position: g.View().Position})
		if v := g.View(); lesson.Fingerprint(v.Scenario) != code || !strings.Contains(v.Notice, c.refusal) {
			t.Errorf("%s gave %s, and said %q", c.do, v.Link, v.Notice)
		}
	}
	if v := g.View(); v.Notes[1] != "student 1" || v.RightPanel() == view.Odds {
		t.Errorf("the notes are %v, and the panel is %q", v.Notes, v.RightPanel())
	}
}
