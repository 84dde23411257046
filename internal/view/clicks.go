package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// keptClicks bounds the lens, which travels with every move.
const keptClicks = 60

// Clicks are the stretches of the current line that one click played, each from
// one step to another, as in "3-7 9-12". Any other move was a click of its own.
// They are a string because programs compare lenses with ==.
type Clicks string

func stretch(click string) (from, to int) {
	first, last, _ := strings.Cut(click, "-")
	from, _ = strconv.Atoi(first) // a damaged one is 0
	to, _ = strconv.Atoi(last)
	return from, to
}

// Add notes a click, which replaces those that went past its start.
func (c *Clicks) Add(from, to int) {
	if to == from {
		return
	}
	c.Cut(from)
	if to > from+1 {
		clicks := append(strings.Fields(string(*c)), fmt.Sprintf("%d-%d", from, to))
		*c = Clicks(strings.Join(clicks[max(len(clicks)-keptClicks, 0):], " "))
	}
}

// Cut forgets the clicks that went past a step.
func (c *Clicks) Cut(step int) {
	*c = Clicks(strings.Join(slices.DeleteFunc(strings.Fields(string(*c)), func(click string) bool {
		_, to := stretch(click)
		return to > step
	}), " "))
}

// Around returns the start and the end of the click that made the move to a step.
func (c Clicks) Around(step int) (from, to int) {
	for click := range strings.FieldsSeq(string(c)) {
		if from, to := stretch(click); from < step && step <= to {
			return from, to
		}
	}
	return max(step-1, 0), step
}
