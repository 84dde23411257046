package sheet

import (
	"slices"
	"strings"
)

// scanner cuts text into rows. It stands in for encoding/csv, in which one stray
// quote either ends the reading or, with LazyQuotes, swallows the rows after it.
type scanner struct {
	text      string // what is left
	separator byte   // '\n' for a plain list
}

// row also reports whether each quote stood where CSV allows one.
func (s *scanner) row() (row Row, wellQuoted bool) {
	wellQuoted = true
	for more := true; more && len(row) <= maxCells; {
		text, rest, isQuoted := s.quoted()
		if !isQuoted {
			end := strings.IndexFunc(s.text, func(r rune) bool { return r == '\n' || r == rune(s.separator) })
			if end < 0 {
				end = len(s.text)
			}
			text, rest = s.text[:end], s.text[end:]
			wellQuoted = wellQuoted && !strings.Contains(text, `"`)
		}
		row = append(row, Cell{Text: strings.TrimSpace(text)})
		more, s.text = rest != "" && rest[0] != '\n', rest[min(len(rest), 1):]
	}
	return row, wellQuoted
}

// quoted reads a field in quotes, if they close where a field can end.
func (s *scanner) quoted() (text, rest string, ok bool) {
	inside, opens := strings.CutPrefix(strings.TrimLeft(s.text, " "), `"`)
	for at := 0; opens; at += 2 {
		next := strings.IndexByte(inside[at:], '"')
		if next < 0 {
			break
		}
		if at += next; !strings.HasPrefix(inside[at:], `""`) {
			rest = strings.TrimLeft(inside[at+1:], " ")
			ends := rest == "" || rest[0] == '\n' || rest[0] == s.separator
			return strings.ReplaceAll(inside[:at], `""`, `"`), rest, ends
		}
	}
	return "", "", false
}

// rows reads the next row, or else the rows of the given width that lie between
// two stray quotes, and so look like one.
func (s *scanner) rows(width int) []Row {
	before := s.text
	row, _ := s.row()
	source := strings.TrimSpace(before[:len(before)-len(s.text)])
	if width < 2 || !strings.Contains(source, "\n") {
		return []Row{row}
	}
	var apart []Row
	for line := range strings.Lines(source) {
		if alone, _ := (&scanner{line, s.separator}).row(); len(alone) == width {
			apart = append(apart, alone)
		} else if alone.filled() > 0 {
			return []Row{row}
		}
	}
	if len(apart) < 2 || !apart[0].hasLink() && !apart[1].resembles(apart[0]) || !slices.ContainsFunc(apart[1:], Row.hasLink) {
		return []Row{row}
	}
	return apart
}
