package words

import (
	"cmp"

	"strongadversary/internal/lecture"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// GameName is what a list calls a game.
func GameName(s scenario.Scenario) string {
	l, _ := lesson.Find(s.Lesson)
	return cmp.Or(l.Title, s.Title, Setup(s))
}

// ItemNames lists a lecture.
func ItemNames(l lecture.Lecture) (names []string) {
	for i := range l.Items {
		name := "A link that cannot be opened"
		if s, err := l.Open(i); err == nil {
			name = GameName(s)
		}
		names = append(names, name)
	}
	return names
}
