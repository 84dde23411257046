package export

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// excerpt is the steps first to last of a run, both included. It tells nothing
// that happened later, wherever the cursor is.
type excerpt struct {
	scenario.Scenario
	run         *sim.Run
	first, last int
}

var stepRange = regexp.MustCompile(`^(\d{1,9})(?:[\s\pZ\p{Pd}−]+(\d{1,9}))?$`)

func newExcerpt(s scenario.Scenario, steps string) (excerpt, error) {
	e := excerpt{Scenario: s, last: s.At}
	if steps = strings.TrimSpace(steps); steps != "" {
		ends := stepRange.FindStringSubmatch(steps)
		if ends != nil {
			e.first, _ = strconv.Atoi(ends[1]) // nine digits fit
			e.last, _ = strconv.Atoi(cmp.Or(ends[2], ends[1]))
		}
		if ends == nil || e.first > e.last || e.last > len(s.Moves) {
			return e, fmt.Errorf("steps cannot be %.30q: it accepts a range from low to high, within 0-%d for this run", steps, len(s.Moves))
		}
	}
	e.run = s.Run()
	return e, nil
}

// before is the step from which the first move is made. Step 0 is no move.
func (e excerpt) before() int { return max(e.first-1, 0) }

func (e excerpt) moves() int { return e.last - e.before() }

// link opens the game where the excerpt ends.
func (e excerpt) link() string {
	e.At = e.last
	return "/play?" + e.Query()
}

// listing returns the lines of a rule of one's own, and none for the five of algo.
func (e excerpt) listing() []rule.Line {
	if e.Rule == nil {
		return nil
	}
	return (*rule.Rule)(e.Rule).Lines()
}

type note struct {
	Step int    `json:"step"`
	Text string `json:"text"`
}

func (e excerpt) notes() []note {
	notes := []note{}
	for step := e.first; step <= e.last; step++ {
		if text, found := e.Notes[step]; found {
			notes = append(notes, note{step, text})
		}
	}
	return notes
}
