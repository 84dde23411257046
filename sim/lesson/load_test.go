package lesson

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const sample = `title: A tie
game: in=01&goal=pause&moves=A
solution: A0r1-A1r1
panels: story code

intro: One
  paragraph: wrapped.
intro: Another.
nudge: Try.
plan: Thus.
idea: So.
paper: Line 10
`

func TestAFileIsALesson(t *testing.T) {
	file := &fstest.MapFile{Data: []byte(sample)}
	lessons, err := load(fstest.MapFS{"course/2-late-things/10-b.txt": file, "course/1-early/20-z.txt": file})
	if err != nil || len(lessons) != 2 || lessons[0].ID != "z" {
		t.Fatalf("got %+v, %v", lessons, err)
	}
	l := lessons[1]
	if l.Chapter != "Late things" || l.Par() != 2 || !slices.Equal(l.Intro, []string{"One paragraph: wrapped.", "Another."}) {
		t.Errorf("got %+v", l)
	}
	if got, want := l.Scenario.Query(), "in=01&lesson=b&goal=pause&from=1&moves=A"; got != want {
		t.Errorf("the link is %s, want %s", got, want)
	}
	if _, err := load(fstest.MapFS{"course/1-a/10-b.txt": file, "course/2-c/10-b.txt": file}); err == nil {
		t.Error("two lessons share an ID")
	}
	if _, err := load(fstest.MapFS{"course/1-a/b.txt": file}); err == nil {
		t.Error("a lesson has no place in the order")
	}
}

func TestAFileSavedOnWindowsIsTheSameLesson(t *testing.T) {
	saved := "\uFEFF" + strings.NewReplacer("\n  ", "\r\n\t", "\n", "\r\n").Replace(sample)
	lessons, err := load(fstest.MapFS{"course/1-a/10-b.txt": {Data: []byte(saved)}})
	if err != nil || lessons[0].Title != "A tie" || lessons[0].Intro[0] != "One paragraph: wrapped." {
		t.Errorf("got %+v, %v", lessons, err)
	}
}

func TestABadFileSaysWhy(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"nudge:", "hint:", `field "hint" is not one of`},
		{"idea: So.", "", "idea is missing"},
		{"idea: So.", "idea: So.\nidea: Thus.", "idea comes twice"},
		{"panels:", "path: main\npanels:", "path can only be"},
		{"panels:", "clicks: few\npanels:", "clicks must be a number"},
		{"panels:", "rule: best\npanels:", `no example rule is called "best"`},
		{"story code", "story chart", `panel "chart"`},
		{"goal=pause", "goal=win", "game: parameter goal"},
		{"A0r1-A1r1", "A1r1", "solution: move 2"},
		{"A0r1-A1r1", "A-A-A-A-A-Af", "spell out its coin"},
	} {
		text := strings.Replace(sample, c.old, c.new, 1)
		_, err := load(fstest.MapFS{"course/1-a/10-b.txt": {Data: []byte(text)}})
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "10-b.txt") {
			t.Errorf("with %q: got %v, want %q", c.new, err, c.want)
		}
	}
}
