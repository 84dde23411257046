// Package question reads a question out of a note. It travels as the note's own
// text, so a release that knows no questions still shows all of it:
//
//	Can B still decide 1?
//	[ ] Yes
//	[x] No
//	Any text after the options explains the answer.
package question

import (
	"regexp"
	"slices"
	"strings"
)

// Question is a note with options. If none is right, it only asks for opinions.
type Question struct {
	Text    string // all before the options
	Options []Option
	Why     string // all after them, which is shown with the answer
}

// Option is one answer.
type Option struct {
	Text  string
	Right bool
}

// An option may also be written as an item of a Markdown task list.
var optionLine = regexp.MustCompile(`^\s*(?:[-*]\s*)?\[\s*([xX]?)\s*\]\s*(\S.*?)\s*$`)

// In returns the question in a note. Without one, Text is the whole note.
func In(note string) (q Question, found bool) {
	lines := strings.Split(note, "\n")
	first := slices.IndexFunc(lines, optionLine.MatchString)
	if first < 0 {
		return Question{Text: note}, false
	}
	rest := lines[first:]
	for ; len(rest) > 0; rest = rest[1:] {
		if parts := optionLine.FindStringSubmatch(rest[0]); parts != nil {
			q.Options = append(q.Options, Option{Text: parts[2], Right: parts[1] != ""})
		} else if strings.TrimSpace(rest[0]) != "" {
			break
		}
	}
	if len(q.Options) < 2 {
		return Question{Text: note}, false
	}
	q.Text, q.Why = strings.TrimSpace(strings.Join(lines[:first], "\n")), strings.Join(rest, "\n")
	return q, true
}

// Graded reports whether some option is right.
func (q Question) Graded() bool {
	return slices.ContainsFunc(q.Options, func(o Option) bool { return o.Right })
}
