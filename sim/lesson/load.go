package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
)

var (
	fileName = regexp.MustCompile(`^course/[0-9]+-([a-z-]+)/[0-9]+-([a-z0-9-]+)\.txt$`)

	fieldNames = []string{"title", "game", "solution", "panels", "intro", "nudge", "idea", "paper"}
	panelNames = []string{"story", "log", "code", "race", "proof", "linearize", "odds"}
)

// load reads course/NUMBER-CHAPTER/NUMBER-ID.txt, in the order of the names.
func load(files fs.FS) ([]Lesson, error) {
	names, err := fs.Glob(files, path.Join("course", "*", "*"))
	if err != nil {
		return nil, err
	}
	var lessons []Lesson
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		l, err := parse(name, string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if slices.ContainsFunc(lessons, func(other Lesson) bool { return other.ID == l.ID }) {
			return nil, fmt.Errorf("%s: another lesson has the ID %s", name, l.ID)
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}

func parse(name, text string) (Lesson, error) {
	parts := fileName.FindStringSubmatch(name)
	if parts == nil {
		return Lesson{}, errors.New("the name must be like course/1-chapter-title/10-lesson-id.txt")
	}
	fields, err := parseFields(text)
	if err != nil {
		return Lesson{}, err
	}
	chapter := strings.ReplaceAll(parts[1], "-", " ")
	l := Lesson{
		ID:      parts[2],
		Chapter: strings.ToUpper(chapter[:1]) + chapter[1:],
		Title:   fields["title"][0],
		Intro:   fields["intro"],
		Nudge:   fields["nudge"][0],
		Idea:    fields["idea"][0],
		Paper:   fields["paper"][0],
		Panels:  strings.Fields(fields["panels"][0]),
	}
	for _, panel := range l.Panels {
		if !slices.Contains(panelNames, panel) {
			return Lesson{}, fmt.Errorf("panel %q is not one of %v", panel, panelNames)
		}
	}
	return l, l.setGame(fields["game"][0], fields["solution"][0])
}

// parseFields reads lines of "name: value". An indented line continues a value,
// and only intro may come more than once, for each paragraph.
func parseFields(text string) (map[string][]string, error) {
	fields := map[string][]string{}
	var last []string
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		name, value, _ := strings.Cut(trimmed, ":")
		switch {
		case trimmed == "":
		case line[0] == ' ' && last != nil:
			last[len(last)-1] += " " + trimmed
		case !slices.Contains(fieldNames, name):
			return nil, fmt.Errorf("field %q is not one of %v", name, fieldNames)
		case fields[name] != nil && name != "intro":
			return nil, fmt.Errorf("field %s comes twice", name)
		default:
			last = append(fields[name], strings.TrimSpace(value))
			fields[name] = last
		}
	}
	for _, name := range fieldNames {
		if fields[name] == nil || slices.Contains(fields[name], "") {
			return nil, fmt.Errorf("field %s is missing or empty", name)
		}
	}
	return fields, nil
}

// setGame takes a link whose moves are the fixed start, and the moves that win from there.
func (l *Lesson) setGame(link, solution string) error {
	s, err := parseLink(link)
	if err == nil {
		_, err = goal.Of(s)
	}
	if err != nil {
		return fmt.Errorf("game: %w", err)
	}
	s.From, s.Lesson = s.At, l.ID
	if l.Scenario = s; solution == "impossible" {
		return nil
	}
	// The moves come last in the link of a scenario that has played them all.
	separator := "-"
	if len(s.Moves) == 0 {
		separator = "&moves="
	}
	solved, err := parseLink(s.Query() + separator + solution)
	if err != nil {
		return fmt.Errorf("solution: %w", err)
	}
	l.Solution = slices.Clip(solved.Moves)
	return nil
}

// parseLink refuses a link that leaves anything to chance.
func parseLink(link string) (scenario.Scenario, error) {
	unsettled := false
	s, err := scenario.Parse(link, func() uint64 { unsettled = true; return 0 })
	if err == nil && unsettled {
		err = errors.New("a flip must spell out its coin")
	}
	s.Moves = slices.Clip(s.Moves)
	return s, err
}
