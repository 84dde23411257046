package mark

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"strongadversary/internal/sheet"
)

// columns names what is added for the link in a place, counting from 0.
func columns(place int) []string {
	names := []string{"verdict", "reason", "challenge", "moves", "par", "same_as"}
	for i := 0; place > 0 && i < len(names); i++ {
		names[i] += fmt.Sprint("_", place+1)
	}
	return names
}

// values follows the order of columns. What a mark lacks is nil.
func (m Mark) values() []any {
	values := []any{string(m.Outcome), m.Reason, m.Challenge, nil, nil, nil}
	if m.Played() {
		values[3] = m.Moves
	}
	if m.Par > 0 {
		values[4] = m.Par
	}
	if m.SameAs > 0 {
		values[5] = m.SameAs
	}
	return values
}

// withoutMarks drops the columns of an earlier marking, whose reasons may quote links.
func withoutMarks(t sheet.Table) sheet.Table {
	for place := range maxPlaces {
		names := columns(place)
		for from := 0; from+len(names) <= len(t.Header); from++ {
			if to := from + len(names); slices.Equal(t.Header[from:to], names) {
				t.Header = slices.Delete(t.Header, from, to)
				for i, row := range t.Rows {
					t.Rows[i] = slices.Delete(row, from, to)
				}
			}
		}
	}
	return t
}

// distinct gives every column a name of its own. The marks keep theirs, as scripts look for them.
func distinct(header []string, rows [][]found, places int) (names []string) {
	uses, linked := map[string]int{}, map[int]string{}
	for place := range places {
		for _, name := range columns(place) {
			uses[name] = 1
		}
	}
	for _, f := range slices.Concat(rows...) {
		linked[f.column] = "link"
	}
	for i, given := range header {
		stem := cmp.Or(given, linked[i], fmt.Sprint("column ", i+1))
		name := stem
		for uses[strings.ToLower(name)] > 0 {
			uses[strings.ToLower(stem)]++
			name = fmt.Sprintf("%s (%d)", stem, uses[strings.ToLower(stem)])
		}
		names, uses[strings.ToLower(name)] = append(names, name), 1
	}
	return names
}
