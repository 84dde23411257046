package lecture

import (
	"errors"
	"strings"

	"strongadversary/internal/question"
	"strongadversary/sim/scenario"
)

// Plan is a lecture that ships with the app, at /lecture/ID.
type Plan struct {
	ID, Summary string
	Minutes     int // the time that it must fit
	Lecture
}

// ClassGame is short enough for a class to play by voting.
const ClassGame = "play?in=01&target=4&title=The+class+is+the+adversary" +
	"&note0=To+hold+a+read+open+is+to+leave+it+unfinished.+You+choose+what+it+returns+later%2C+even+after+a+coin%2E"

// Plans returns the shipped lectures.
func Plans() []Plan {
	return []Plan{
		{"10-minutes", "The race, an inversion, and one game that the class plays by voting.", 10, Lecture{"Ten minutes with the adversary", []Item{
			"gallery/solo", "gallery/inversion", ClassGame,
		}}},
		{"50-minutes", "What regular registers allow, why the algorithm is safe, and why it ends.", 50, Lecture{"Randomized consensus in one class", []Item{
			"gallery/solo", "lessons/first-decision", "gallery/inversion", "lessons/inversion", "lessons/linearizable-inversion",
			"gallery/pause-and-flip", "lessons/pause", "lessons/lead-of-one", "gallery/nopause", "lessons/the-real-thing",
			"lessons/one-value", "gallery/appendix-0", ClassGame, "gallery/three-quarters",
		}}},
	}
}

// Planned returns the lecture of a plan.
func Planned(id string) (Lecture, error) {
	for _, p := range Plans() {
		if p.ID == id {
			return p.Lecture, nil
		}
	}
	return Lecture{}, errors.New("no lecture has this name")
}

// What a class is allowed for each part of a lecture, in seconds. They are a budget, not a measurement.
const (
	JoinSeconds     = 60
	wordsPerSecond  = 2
	stepSeconds     = 2
	questionSeconds = 40
	workSeconds     = 240 // to solve a lesson and see one solution
	gameSeconds     = 180
)

// Seconds returns the time to allow for a game in a class.
func Seconds(s scenario.Scenario) int {
	if s.Goal != "" {
		return workSeconds
	}
	words, seconds := 0, (len(s.Moves)-s.At)*stepSeconds
	if !IsDemo(s) {
		seconds += gameSeconds
	}
	for _, note := range s.Notes {
		q, asks := question.In(note)
		if words += len(strings.Fields(q.Text + " " + q.Why)); asks {
			seconds += questionSeconds
		}
	}
	return seconds + words/wordsPerSecond
}

// IsDemo reports a run that is narrated to its end, and so leaves the class nothing to play.
func IsDemo(s scenario.Scenario) bool {
	return s.Goal == "" && s.Title != "" && len(s.Moves) > 0 && s.Notes[len(s.Moves)] != ""
}
