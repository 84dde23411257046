package resolve

import (
	"errors"
	"slices"
	"strings"

	"strongadversary/internal/pasted"
	"strongadversary/sim/gallery"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// NameError reports the address of a lesson or a demo that does not exist.
type NameError struct{ error }

func hasUnknownName(link pasted.Link) bool {
	_, _, isNamed := link.Named()
	return isNamed && !slices.ContainsFunc(link.Readings(), func(reading pasted.Link) bool {
		section, id, _ := reading.Named()
		_, err := named(section, id)
		return err == nil
	})
}

// named returns the scenario at /lessons/ID, or else at /gallery/ID.
func named(section, id string) (scenario.Scenario, error) {
	// A PDF drops the hyphen at which a line breaks, or adds one.
	is := func(known string) bool { return strings.ReplaceAll(known, "-", "") == strings.ReplaceAll(id, "-", "") }
	if section == "lessons" {
		for _, l := range lesson.All() {
			if is(l.ID) {
				return l.Scenario, nil
			}
		}
		return scenario.Scenario{}, errors.New("the course has no lesson of this name")
	}
	for _, entry := range gallery.All() {
		if is(entry.ID) {
			return entry.Scenario, nil
		}
	}
	return scenario.Scenario{}, errors.New("the gallery has no run of this name")
}
