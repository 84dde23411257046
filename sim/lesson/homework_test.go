package lesson_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
)

func homeworkLinks(t *testing.T, pattern string) (page string, links [][]string) {
	t.Helper()
	text, err := os.ReadFile("../../docs/homework.md")
	if err != nil {
		t.Fatal(err)
	}
	links = regexp.MustCompile(`\[([^]]+)\]\(`+pattern+`\)`).FindAllStringSubmatch(string(text), -1)
	if len(links) == 0 {
		t.Fatalf("no link is like %s", pattern)
	}
	return string(text), links
}

func TestTheHomeworkKeyIsRight(t *testing.T) {
	page, links := homeworkLinks(t, `(/play\?[^)]*goal=[^)]+)`)
	for _, link := range links {
		s := simtest.Parse(t, link[2])
		challenge := lesson.Lesson{ID: link[2]}
		a, result := assess(t, challenge, s), ""
		switch {
		case a.Reach == goal.Unreachable:
			result = "impossible"
		case a.Remaining > 0:
			result = fmt.Sprintf("par is %d moves", a.Remaining)
		default:
			odds, err := experts(challenge).Odds(t.Context(), s.Run().StateAt(0), s.Target)
			if err != nil {
				t.Fatal(err)
			}
			result = "the odds start at " + odds.Value.RatString()
		}
		if row := fmt.Sprintf("| %s | `%s` | %s |", s.Title, lesson.Fingerprint(s), result); !strings.Contains(page, row) {
			t.Errorf("the key lacks this row: %s", row)
		}
	}
}
