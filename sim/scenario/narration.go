package scenario

import (
	"fmt"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxNoteCount keeps a link of many tiny notes as cheap to open as any other.
const maxNoteCount = 200

// SetTitle sets the title, or says which limit it passes.
func (s *Scenario) SetTitle(title string) error {
	title = strings.Join(strings.Fields(printable(title)), " ")
	if n := utf8.RuneCountInString(title); n > MaxTitle {
		return fmt.Errorf("the title has %d characters; the limit is %d", n, MaxTitle)
	}
	s.Title = title
	return nil
}

// SetNote attaches a note to a step, or removes it if the text is empty.
// Copies of s keep their notes.
func (s *Scenario) SetNote(step int, text string) error {
	text = strings.TrimSpace(printable(text))
	if step < 0 || step > len(s.Moves) {
		return fmt.Errorf("a note belongs to a step from 0 to %d", len(s.Moves))
	}
	if n := utf8.RuneCountInString(text); n > MaxNote {
		return fmt.Errorf("the note has %d characters; the limit is %d", n, MaxNote)
	}
	notes := make(map[int]string, len(s.Notes)+1)
	maps.Copy(notes, s.Notes)
	if notes[step] = text; text == "" {
		delete(notes, step)
	}
	total := 0
	for _, note := range notes {
		total += utf8.RuneCountInString(note)
	}
	if total > MaxNotes || len(notes) > maxNoteCount {
		return fmt.Errorf("that makes %d notes of %d characters in all; the limits are %d and %d", len(notes), total, maxNoteCount, MaxNotes)
	}
	s.Notes = notes
	return nil
}

// printable drops what XML, terminals or text frames cannot carry. Invalid
// UTF-8 becomes U+FFFD.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r != '\n' && unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF:
			return -1
		}
		return r
	}, text)
}
