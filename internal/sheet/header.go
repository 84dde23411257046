package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// headerWithin is how far down a header may be.
const headerWithin = 30

var (
	columnName = regexp.MustCompile(`(?i)^(?:(?:first|last|full|sur|user|student)[ _]?)?(?:name|id|e-?mail(?: address)?|student|timestamp|links?|urls?|answer|response|verdict)$`)
	// listName is asked of the line above a plain list, which may as well be an answer without a link.
	listName = regexp.MustCompile(`(?i)^(?:.*\b(?:your|the|game|run) |\w+_)?(?:links?|urls?|answers?|responses?|submissions?|solutions?)(?: here| \d+)?\W*$`)
	digits   = regexp.MustCompile(`\d+`)
)

// findHeader picks, of the rows above the first answer, the one most like a
// header. Those above it are a title. Position alone does not tell: the first
// student may have no link, and a form's question may hold the challenge's.
func findHeader(rows []Row) (at int, found bool) {
	model, best := typicalAnswer(rows), 0
	for i, row := range rows[:min(len(rows), headerWithin)] {
		linked, named := row.hasLink(), row.namesColumnsOf(model)
		if linked && !named && row.filled() >= min(model.filled(), 2) {
			break
		}
		score := 0
		switch {
		case row.filled() == 1:
			if model.filled() == 1 && slices.ContainsFunc(row, func(c Cell) bool { return listName.MatchString(c.Text) }) {
				score = 1
			}
		case !named && row.resembles(model):
		case row.filled() >= model.filled():
			score = 4
		default:
			score = 2
		}
		if score > 1 && slices.ContainsFunc(row, isColumnName) {
			score += 3
		} else if score > 1 && strings.HasSuffix(row[0].Text, ":") { // "Course:", and its name
			score--
		}
		if score > best {
			at, best = i, score
		}
	}
	return at, best > 0
}

// typicalAnswer returns a row with a link from the middle of the first few, or else the last row.
func typicalAnswer(rows []Row) Row {
	var linked []Row
	for _, row := range rows {
		if len(linked) == 9 {
			break
		} else if row.hasLink() {
			linked = append(linked, row)
		}
	}
	if len(linked) == 0 {
		return rows[len(rows)-1]
	}
	return linked[len(linked)/2]
}

func isColumnName(c Cell) bool { return columnName.MatchString(c.Text) }

// namesColumnsOf reports a usual column name, or a word above a number or a
// date, in a row whose links all stand among words.
func (r Row) namesColumnsOf(model Row) (named bool) {
	for i, cell := range r {
		if !strings.Contains(cell.Text, " ") && cell.hasLink() {
			return false
		}
		below := model.at(i).Text
		isNumber := digits.MatchString(below) && !strings.ContainsFunc(below, unicode.IsLetter)
		isWord := strings.ContainsFunc(cell.Text, unicode.IsLetter) && !digits.MatchString(cell.Text)
		named = named || isColumnName(cell) && cell.Text != below || isNumber && isWord
	}
	return named
}

// resembles reports a column in which both rows have a mail address, or the same text but for its numbers.
func (r Row) resembles(model Row) bool {
	shape := func(text string) string { return digits.ReplaceAllString(text, "0") }
	for i, cell := range r {
		a, b := cell.Text, model.at(i).Text
		if a != b && shape(a) == shape(b) || strings.Contains(a, "@") && strings.Contains(b, "@") {
			return true
		}
	}
	return false
}
