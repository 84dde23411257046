// Package marks is the page on which a teacher marks a file. It stands apart
// from the other pages, as it brings in the readers of spreadsheets.
package marks

import (
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/answer"
	"strongadversary/internal/mark"
)

// Form is what the teacher gave, and what was wrong with it.
type Form struct {
	File, Text, Challenge string
	Problem               error
}

var outcomes = []answer.Outcome{answer.Won, answer.NotWon, answer.Unknown, mark.Unreadable, mark.NoLink}

func tone(o answer.Outcome) string { return strings.ReplaceAll(string(o), " ", "-") }

// shownColumns is how many of the file's columns fit beside the marks.
const shownColumns = 3

// telling picks the columns that best tell the students apart: the first with short cells that differ.
func telling(t *mark.Table) (columns []int) {
	for _, mostlyDistinct := range []bool{true, false} {
		for column := range t.Header {
			texts, long := map[string]bool{}, 0
			for _, row := range t.Rows {
				text := row.Cells[column]
				if texts[text] = true; len(text) > longCell || strings.Contains(text, "=") {
					long++
				}
			}
			delete(texts, "")
			if 4*long <= len(t.Rows) && len(texts) > 0 && 2*len(texts) > len(t.Rows) == mostlyDistinct && !isTime(t.Rows[0].Cells[column]) {
				columns = append(columns, column)
			}
		}
	}
	return slices.Sorted(slices.Values(columns[:min(len(columns), shownColumns)]))
}

func isTime(text string) bool {
	return strings.Contains(text, ":") && strings.IndexAny(text, "0123456789") == 0
}

// longCell is in bytes.
const longCell = 80

func clipped(text string) string {
	if len(text) > longCell {
		return strings.ToValidUTF8(text[:longCell], "") + "…"
	}
	return text
}

// given returns the marks of a row, without the places that only other rows fill.
func given(row mark.Row) []mark.Mark {
	return slices.DeleteFunc(slices.Clone(row.Marks), func(m mark.Mark) bool { return m.Outcome == "" })
}

// carried is the table as the download's form sends it back, since the server keeps nothing.
func carried(t *mark.Table) string {
	var text strings.Builder
	text.WriteString("sep=,\n")
	t.WriteCSV(&text)
	return text.String()
}

func rowID(number int) string { return "row" + strconv.Itoa(number) }
