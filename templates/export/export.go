// Package export takes a run out of the app: as an SVG picture for slides, as
// TikZ for papers, as a page to step through, or as JSON events for programs.
// docs/export.md describes them, and docs/api.md the JSON.
//
// Both pictures print one sheet, whose shapes are those that the board draws.
package export

import (
	"fmt"
	"regexp"
	"strings"

	"strongadversary/sim/scenario"
)

// File is an exported run.
type File struct {
	Name      string // of letters, digits and hyphens, and an ending
	MediaType string
	Content   []byte
}

// Render exports s in the format "svg", "tikz" (or "tex"), "html" or "json". steps is a
// range such as "5-20", or "" for the run up to its cursor, and in HTML for all of it.
// An error is the fault of the input, and its message can be shown.
func Render(s scenario.Scenario, format, steps string) (File, error) {
	e, err := newExcerpt(s, steps)
	if err != nil {
		return File{}, err
	}
	switch strings.ToLower(format) {
	case "svg":
		return e.picture(".svg", "image/svg+xml", svg)
	case "tikz", "tex":
		return e.picture(".tex", "application/x-tex", tikz)
	case "html":
		if strings.TrimSpace(steps) == "" {
			e.last = len(s.Moves)
		}
		if n := e.moves(); n > maxStepped {
			return File{}, fmt.Errorf("a page holds at most %d steps, not %d: set steps to a range such as %d-%d", maxStepped, n, e.last-99, e.last)
		}
		return File{e.name() + ".html", "text/html; charset=utf-8", steppedPage(e)}, nil
	case "json":
		return File{e.name() + ".json", "application/json", eventsJSON(e)}, nil
	}
	return File{}, fmt.Errorf("format cannot be %.20q: it accepts svg, tikz, html or json", format)
}

// maxDrawn keeps the tallest picture, of 12 lanes, within what viewers open.
const maxDrawn = 500

func (e excerpt) picture(ending, mediaType string, draw func(excerpt) []byte) (File, error) {
	if n := e.moves(); n > maxDrawn {
		return File{}, fmt.Errorf("a picture holds at most %d steps, not %d: set steps to a range such as %d-%d, or export JSON",
			maxDrawn, n, e.last-99, e.last)
	}
	return File{e.name() + ending, mediaType, draw(e)}, nil
}

var nameWord = regexp.MustCompile(`[\pL\pN][\pL\pM\pN]*`)

// name keeps only what every file system takes: letters and digits, of any script.
func (e excerpt) name() string {
	title := strings.Join(nameWord.FindAllString(strings.ToLower(e.Title), 6), "-")
	if title == "" {
		title = "run"
	}
	return fmt.Sprintf("%.48s-steps-%d-%d", title, e.first, e.last)
}
