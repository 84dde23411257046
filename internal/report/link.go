package report

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"

	"strongadversary/sim/gallery"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// ErrNoGame reports the address of something other than a game.
var ErrNoGame = errors.New("this address holds no game; Share gives a link that does")

// otherPage matches the address of a page that is not itself a scenario link.
var otherPage = regexp.MustCompile(`^[^?=]*/(?:(gallery|lessons|r)/([\w-]+)|gallery|lessons|guide|lab)\W*$`)

// Parse reads a link that must be wholly valid, its goal included. The address
// of a lesson or a demo stands for its link.
func Parse(link string) (scenario.Scenario, error) {
	if page := otherPage.FindStringSubmatch(strings.ToLower(link)); page != nil {
		return Named(page[1], page[2])
	}
	s, err := scenario.Parse(link, rand.Uint64)
	if err == nil {
		_, err = goal.Of(s)
	}
	return s, err
}

// Named returns the scenario at /gallery/ID or /lessons/ID.
func Named(section, id string) (scenario.Scenario, error) {
	switch section {
	case "lessons":
		if l, found := lesson.Find(id); found {
			return l.Scenario, nil
		}
		return scenario.Scenario{}, errors.New("the course has no lesson of this name")
	case "gallery":
		for _, entry := range gallery.All() {
			if entry.ID == id {
				return entry.Scenario, nil
			}
		}
		return scenario.Scenario{}, errors.New("the gallery has no run of this name")
	}
	return scenario.Scenario{}, ErrNoGame
}
