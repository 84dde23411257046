package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"strongadversary/sim/goal"
	"strongadversary/sim/internal/fields"
)

var (
	fileName = regexp.MustCompile(`^course/[0-9]+-([a-z-]+)/[0-9]+-([a-z0-9-]+)\.txt$`)

	format     = fields.Format{Once: []string{"title", "game", "solution", "panels", "nudge", "idea", "paper"}, Repeated: []string{"intro"}}
	panelNames = []string{"story", "log", "code", "race", "proof", "linearize", "odds", "verdict"}
)

// load reads course/NUMBER-CHAPTER/NUMBER-ID.txt, in the order of the names.
func load(files fs.FS) ([]Lesson, error) {
	taken := map[string]bool{}
	return fields.Load(files, "course/*/*", format, func(name string, f fields.File) (Lesson, error) {
		l, err := build(name, f)
		if err == nil && taken[l.ID] {
			err = fmt.Errorf("another lesson has the ID %s", l.ID)
		}
		taken[l.ID] = true
		return l, err
	})
}

func build(name string, f fields.File) (Lesson, error) {
	parts := fileName.FindStringSubmatch(name)
	if parts == nil {
		return Lesson{}, errors.New("the name must be like course/1-chapter-title/10-lesson-id.txt")
	}
	chapter := strings.ReplaceAll(parts[1], "-", " ")
	l := Lesson{
		ID:      parts[2],
		Chapter: strings.ToUpper(chapter[:1]) + chapter[1:],
		Title:   f.Get("title"),
		Intro:   f.All("intro"),
		Nudge:   f.Get("nudge"),
		Idea:    f.Get("idea"),
		Paper:   f.Get("paper"),
		Panels:  strings.Fields(f.Get("panels")),
	}
	for _, panel := range l.Panels {
		if !slices.Contains(panelNames, panel) {
			return Lesson{}, fmt.Errorf("panel %q is not one of %v", panel, panelNames)
		}
	}
	return l, l.setGame(f.Get("game"), f.Get("solution"))
}

// setGame takes a link whose moves are the fixed start, and the moves that win from there.
func (l *Lesson) setGame(link, solution string) error {
	s, err := fields.Link(link)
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
	solved, err := fields.Link(s.Query() + separator + solution)
	if err != nil {
		return fmt.Errorf("solution: %w", err)
	}
	l.Solution = solved.Moves
	return nil
}
