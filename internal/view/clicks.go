package view

import "slices"

// keptClicks bounds the lens, which travels with every move.
const keptClicks = 60

// Clicks are the stretches of the current line that one click played, each from
// one step to another. Any other move was a click of its own.
type Clicks [][2]int

// Add notes a click, which replaces those that went past its start.
func (c *Clicks) Add(from, to int) {
	if to == from {
		return
	}
	c.Cut(from)
	if to > from+1 {
		*c = append((*c)[max(len(*c)+1-keptClicks, 0):], [2]int{from, to})
	}
}

// Cut forgets the clicks that went past a step.
func (c *Clicks) Cut(step int) {
	*c = slices.DeleteFunc(slices.Clone(*c), func(click [2]int) bool { return click[1] > step })
}

// Around returns the start and the end of the click that made the move to a step.
func (c Clicks) Around(step int) (from, to int) {
	for _, click := range c {
		if 0 <= click[0] && click[0] < step && step <= click[1] {
			return click[0], click[1]
		}
	}
	return max(step-1, 0), step
}
