package lesson_test

import (
	"net/url"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/lesson"
)

func TestAChangedChallengeShows(t *testing.T) {
	const link = "in=01&reg=regular&algo=paper&invoke=auto&coins=8&target=6&goal=inversion&from=2&moves=A-A0r1"
	l, code := find(t, "inversion"), lesson.Fingerprint(simtest.Parse(t, link))
	if want := "G6RY-N38C-7PVE"; code != want {
		t.Errorf("the fingerprint is %s, but teachers have kept %s", code, want)
	}
	for _, c := range []struct {
		old, new       string
		sameCode, sets bool
	}{
		{"A-A0r1", "A-A0r1-A1r1-B&at=3&note1=Look&lesson=pause", true, true},
		{"in=01", "title=Homework&in=01", false, true},
		{"in=01", "in=00", false, false},
		{"regular", "safe", false, false},
		{"paper", "lead1", false, false},
		{"auto&coins=8&target=6&goal=inversion&from=2&moves=A-A0r1", "manual&coins=8&goal=inversion&from=2&moves=A-A", false, false},
		{"coins=8", "coins=choose", false, false},
		{"target=6", "target=5", false, false},
		{"inversion", "pause", false, false},
		{"from=2", "from=1", false, false},
		{"A-A0r1", "A-B", false, false},
	} {
		s := simtest.Parse(t, strings.Replace(link, c.old, c.new, 1))
		if same := lesson.Fingerprint(s) == code; same != c.sameCode || l.Sets(s) != c.sets {
			t.Errorf("with %s: same fingerprint %v, set by the lesson %v", c.new, same, l.Sets(s))
		}
	}
}

func TestARuleHasOneFingerprint(t *testing.T) {
	code := func(text string) string {
		return lesson.Fingerprint(simtest.Parse(t, "goal=break&rule="+url.QueryEscape(text)))
	}
	plain := code("if r == top: decide(x) else: write(x, r + 1)")
	if same := code("# mine\r\nIF (r==top):\n\tDecide(X); # done\nelse: write(x,r+1)"); same != plain {
		t.Errorf("layout turned %s into %s", plain, same)
	}
	if code("if r != top: decide(x) else: write(x, r + 1)") == plain || code("") == plain {
		t.Error("another algorithm has the same fingerprint")
	}
	if want := "3HRC-72KB-1NXV"; plain != want {
		t.Errorf("the fingerprint is %s, but teachers have kept %s", plain, want)
	}
}
