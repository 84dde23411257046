package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/internal/fields"
)

var (
	fileName = regexp.MustCompile(`^course/[0-9]+-[a-z-]+/[0-9]+-([a-z0-9-]+)\.txt$`)

	format = fields.Format{
		Once:     []string{"title", "game", "solution", "panels", "nudge", "plan", "idea", "paper"},
		Repeated: []string{"intro"}, Optional: []string{"path", "rule", "clicks"},
	}
	panelNames = []string{"story", "log", "code", "race", "proof", "linearize", "odds", "verdict", "tree", "steps"}
)

// load reads course/NUMBER-CHAPTER/NUMBER-ID.txt, in the order of the names, and passes over recap.txt.
func load(files fs.FS) ([]Lesson, error) {
	taken := map[string]bool{}
	return fields.Load(files, "course/*/[^r]*", format, func(name string, f fields.File) (Lesson, error) {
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
	l := Lesson{
		ID:      parts[1],
		Chapter: chapterTitle(name),
		Title:   f.Get("title"),
		Intro:   f.All("intro"),
		Nudge:   f.Get("nudge"),
		Plan:    f.Get("plan"),
		Idea:    f.Get("idea"),
		Paper:   f.Get("paper"),
		Panels:  strings.Fields(f.Get("panels")),
	}
	for _, panel := range l.Panels {
		if !slices.Contains(panelNames, panel) {
			return Lesson{}, fmt.Errorf("panel %q is not one of %v", panel, panelNames)
		}
	}
	var err error
	if l.Clicks, err = strconv.Atoi(cmp.Or(f.Get("clicks"), "0")); err != nil {
		return l, errors.New("clicks must be a number")
	}
	if l.Optional = f.Get("path") != ""; l.Optional && f.Get("path") != "optional" {
		return l, errors.New(`path can only be "optional"`)
	}
	if err := l.setGame(f.Get("game"), f.Get("rule")); err != nil {
		return l, fmt.Errorf("game: %w", err)
	}
	if err := l.setSolution(f.Get("solution")); err != nil {
		return l, fmt.Errorf("solution: %w", err)
	}
	return l, nil
}

// setGame takes a link whose moves are the fixed start, and the name of the rule to play it under, if any.
func (l *Lesson) setGame(link, example string) error {
	if example != "" {
		r, err := rule.Named(example)
		if err != nil {
			return err
		}
		link = "rule=" + url.QueryEscape(r.String()) + "&" + link
	}
	s, err := fields.Link(link)
	if err != nil {
		return err
	}
	s.From, s.Lesson = s.At, l.ID
	l.Scenario = s
	_, err = goal.Of(s)
	return err
}

// setSolution takes "impossible", "rule NAME" with perhaps a claim, or the moves of one or more runs.
func (l *Lesson) setSolution(solution string) (err error) {
	s := l.Scenario
	switch words := strings.Fields(solution); {
	case solution == "impossible":
		return nil
	case words[0] == "rule" && len(words) > 1:
		r, err := rule.Named(words[1])
		s.Algo, s.Rule, s.Claim = sim.Paper, (*sim.Rule)(r), strings.Join(words[2:], "")
		if s.Claim == "" {
			l.Solution = []sim.Move{}
		}
		l.solved = &s
		return err
	}
	// The moves come last in the link of a scenario that has played them all.
	separator := "-"
	if len(s.Moves) == 0 {
		separator = "&moves="
	}
	runs := strings.Split(solution, "_")
	s.Tried = strings.ToLower(strings.Join(runs[1:], "_"))
	if s, err = fields.Link(s.Query() + separator + runs[0]); err == nil {
		_, err = goal.Of(s)
	}
	l.Solution, l.solved = s.Moves, &s
	return err
}
