// Package gallery holds narrated demos: scenarios with a title and notes, to
// step through from the start.
//
// Each is a file demos/NN-ID.txt, where NN sets the order. docs/lessons.md has the format.
package gallery

import (
	"embed"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"

	"strongadversary/sim/internal/fields"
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

var format = fields.Format{Once: []string{"title", "summary", "game"}, Repeated: []string{"moves", "note"}}

var parsed = sync.OnceValue(func() []Entry {
	entries, err := fields.Load(demos, "demos/*", format, build)
	if err != nil {
		panic("gallery: " + err.Error()) // the tests load the same files
	}
	return entries
})

func build(name string, f fields.File) (Entry, error) {
	var moves []string
	notes := map[int]string{}
	for _, field := range f {
		switch field.Name {
		case "moves":
			moves = append(moves, strings.Fields(field.Value)...)
		case "note":
			notes[len(moves)] += field.Value + "\n"
		}
	}
	s, err := fields.Link(f.Get("game") + "&at=0&moves=" + strings.Join(moves, "-"))
	if err != nil {
		return Entry{}, err
	}
	err = s.SetTitle(f.Get("title"))
	for step, note := range notes {
		err = errors.Join(err, s.SetNote(step, note))
	}
	_, id, _ := strings.Cut(strings.TrimSuffix(name, ".txt"), "-")
	return Entry{ID: id, Summary: f.Get("summary"), Scenario: s}, err
}
