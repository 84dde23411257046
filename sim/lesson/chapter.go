package lesson

import (
	"path"
	"slices"
	"strings"
	"sync"

	"strongadversary/sim/internal/fields"
)

// Chapter is a part of the course. Its slices are shared: do not change them.
type Chapter struct {
	Title    string
	Lessons  []Lesson // on the main path
	Practice []Lesson // optional
	Recap    []string // what its main lessons have shown
	Beyond   string   // what the prover shows that the lessons could not, if anything
	Guide    string   // the section of the guide that says more
}

// Chapters returns the chapters in the order of the course.
func Chapters() []Chapter { return slices.Clone(chapters()) }

var chapters = sync.OnceValue(func() []Chapter {
	recap := fields.Format{Once: []string{"guide"}, Repeated: []string{"recap"}, Optional: []string{"beyond"}}
	all, err := fields.Load(files, "course/*/recap.txt", recap, func(name string, f fields.File) (Chapter, error) {
		c := Chapter{Title: chapterTitle(name), Recap: f.All("recap"), Beyond: f.Get("beyond"), Guide: f.Get("guide")}
		for _, l := range course() {
			if l.Chapter == c.Title && l.Optional {
				c.Practice = append(c.Practice, l)
			} else if l.Chapter == c.Title {
				c.Lessons = append(c.Lessons, l)
			}
		}
		return c, nil
	})
	if err != nil {
		panic("lesson: " + err.Error()) // the tests load the same files
	}
	return all
})

// chapterTitle makes "The algorithm" of a file in course/2-the-algorithm.
func chapterTitle(file string) string {
	_, title, _ := strings.Cut(path.Base(path.Dir(file)), "-")
	return strings.ToUpper(title[:1]) + strings.ReplaceAll(title[1:], "-", " ")
}
