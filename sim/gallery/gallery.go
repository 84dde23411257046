// Package gallery holds narrated demos: scenarios with a title and notes, to
// step through from the start.
//
// Each is a file demos/NN-ID.txt, where NN sets the order. Its first three
// lines are the title, the summary and the rules as a link. After them, a line
// that starts with > has moves, and any other line is a note on the step that
// the moves have reached.
package gallery

import (
	"embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"strongadversary/sim/scenario"
)

//go:embed demos/*.txt
var demos embed.FS

// Entry is one demo.
type Entry struct {
	ID       string
	Summary  string            // one sentence
	Scenario scenario.Scenario // with its title and notes, and the cursor at step 0
}

// All returns the demos in the order in which to watch them. They are the caller's to change.
func All() []Entry {
	entries := slices.Clone(parsed())
	for i := range entries {
		s := &entries[i].Scenario
		s.Proposals, s.Moves, s.Notes = slices.Clone(s.Proposals), slices.Clone(s.Moves), maps.Clone(s.Notes)
	}
	return entries
}

var parsed = sync.OnceValue(func() []Entry {
	files, _ := demos.ReadDir("demos") // embedded, so always there
	entries := make([]Entry, len(files))
	for i, file := range files {
		text, _ := demos.ReadFile("demos/" + file.Name())
		entry, err := parse(file.Name(), string(text))
		if err != nil {
			panic(fmt.Sprintf("gallery: %s: %v", file.Name(), err))
		}
		entries[i] = entry
	}
	return entries
})

func parse(name, text string) (Entry, error) {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	title, summary, rules := lines[0], lines[1], lines[2]
	var moves []string
	notes := map[int]string{}
	for _, line := range lines[3:] {
		if more, ok := strings.CutPrefix(line, ">"); ok {
			moves = append(moves, strings.Fields(more)...)
		} else {
			notes[len(moves)] += line + " "
		}
	}
	s, err := scenario.Parse(rules+"&at=0&moves="+strings.Join(moves, "-"), nil) // a demo spells out its coins
	if err != nil {
		return Entry{}, err
	}
	err = s.SetTitle(title)
	for step, note := range notes {
		err = errors.Join(err, s.SetNote(step, note))
	}
	_, id, _ := strings.Cut(strings.TrimSuffix(name, ".txt"), "-")
	return Entry{ID: id, Summary: summary, Scenario: s}, err
}
