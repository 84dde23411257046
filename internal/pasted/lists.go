package pasted

import (
	"regexp"
	"strings"
	"unicode"
)

var (
	item = regexp.MustCompile(`[\p{Latin}\d⊥０-９\p{Cf}]+`)
	// moveStart is a move, or as much of one as a line may hold.
	moveStart = regexp.MustCompile(`^[a-l](?:[01n⊥](?:r\d*)?|f[01]?|[xie])?$`)
	cutMove   = regexp.MustCompile(`^[a-l][01n⊥]r?$`)
	// botchedMove is no word, so it stays in the list and gets its error.
	botchedMove = regexp.MustCompile(`^[a-z](?:\d|nr\d)|[01n]r\d`)
	proposals   = regexp.MustCompile(`^[01]+$`)
	// hyphen joins two items whatever the second is. A line may break beside it.
	hyphen = regexp.MustCompile(`^\n?[-‐‑]\n?$`)
)

func (q *query) processes() int {
	if !q.Has("in") {
		return 12 // it may come later
	}
	return len(strings.Join(q.Items("in"), ""))
}

// listEnd finds the end of the moves or the proposals. They go on while each
// item looks like one. Where words follow, an item such as "A" may be the first
// of those: it is, if it is set off otherwise than the items before it.
func (q *query) listEnd(text, name string) (end int, doubt bool) {
	spans := item.FindAllStringIndex(text, -1)
	if len(spans) == 0 || strings.Contains(text[:spans[0][0]], "\n\n") {
		return len(upTo(text, unicode.IsSpace)), false
	}
	at := func(i int) string { return text[spans[i][0]:spans[i][1]] }
	gap := func(i int) string { return text[spans[i-1][1]:spans[i][0]] }
	current, usual, count := fold(at(0)), "", 1
	processes := q.processes()
	needed := 1 // the items up to here cannot be words
	for ; count < len(spans); count++ {
		next, between := fold(at(count)), gap(count)
		joins := (between == "\n" || between == " " && !moveStart.MatchString(next)) && moveStart.MatchString(current+next)
		isMove := moveStart.MatchString(next) && (int(next[0]-'a') < processes || count == len(spans)-1 && !strings.Contains(between, "\n\n"))
		sure := hyphen.MatchString(between) || name == "moves" && (botchedMove.MatchString(next) || joins && cutMove.MatchString(current))
		if name == "in" {
			joins, isMove = false, proposals.MatchString(next)
		}
		if !sure && !joins && !isMove {
			break
		}
		if sure {
			needed = count + 1
		}
		if joins {
			current += next
		} else if current = next; usual == "" {
			usual = between
		}
	}
	if count == len(spans) {
		// In a table, the next cell may look like an item too.
		if q.amid && count > needed && (strings.Contains(gap(count-1), "\t") || name == "in" && len(at(0)) > 1 && gap(count-1) != "\n") {
			return spans[count-2][1], true
		}
		return spans[count-1][1], false
	}
	if count == 2 && (name == "in" && len(at(0)) > 1 || at(1) == "A" || at(1) == "I") {
		usual = "" // one separator is no habit
	}
	for count > needed && !strings.Contains(gap(count), "\n") &&
		(gap(count-1) != usual || unicode.IsUpper(rune(at(0)[0])) && unicode.IsLower(rune(at(count - 1)[0]))) {
		count, doubt = count-1, true
	}
	return spans[count-1][1], doubt || count > needed && gap(count) == usual
}
