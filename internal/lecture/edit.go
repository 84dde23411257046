package lecture

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/resolve"
)

// Add appends the games of a pasted text, or the items of a lecture whose link it holds.
func (l Lecture) Add(text string) (Lecture, error) {
	other, found, err := Find(text)
	if !found {
		other.Items, err = itemsIn(text)
	}
	if err != nil {
		return l, err
	}
	longer := Lecture{l.Title, slices.Concat(l.Items, other.Items)}
	if err := longer.withinLimits(); err != nil {
		return l, err
	}
	return longer, nil
}

func itemsIn(text string) (items []Item, err error) {
	games, err := resolve.All(text)
	if err == nil && len(games) == 0 {
		err = errors.New("that is no link to a game; Share gives one")
	}
	for _, g := range games {
		if g.Err != nil {
			return nil, g.Err
		}
		items = append(items, itemOf(g.Scenario))
	}
	return items, err
}

// Edit carries out "up N", "down N" or "remove N", with items counted from 1. Anything else changes nothing.
func (l Lecture) Edit(command string) Lecture {
	verb, number, _ := strings.Cut(command, " ")
	i, _ := strconv.Atoi(number)
	i--
	l.Items = slices.Clone(l.Items)
	switch other := i + map[string]int{"up": -1, "down": 1}[verb]; {
	case !l.Has(i) || !l.Has(other):
	case verb == "remove":
		l.Items = slices.Delete(l.Items, i, i+1)
	default:
		l.Items[i], l.Items[other] = l.Items[other], l.Items[i]
	}
	return l
}
