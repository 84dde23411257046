package rule

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Error says where a text stops being a rule.
type Error struct {
	Span
	Problem string // what was expected there, or which limit is passed
	Nearest string // the known word that was probably meant, if there is one
}

// Error gives the place and the [Error.Message].
func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message())
}

// Message is the error without its place.
func (e *Error) Message() string {
	if e.Nearest == "" {
		return e.Problem
	}
	return fmt.Sprintf("%s; did you mean %q?", e.Problem, e.Nearest)
}

// synonyms are what other languages, or the paper, call the words of this one.
var synonyms = map[string]string{
	"=": "==", "is": "==", "<>": "!=", "=<": "<=", "=>": ">=", "&&": "and", "&": "and", "∧": "and",
	"||": "or", "|": "or", "∨": "or", "!": "not", "¬": "not", "∈": "in", "then": ":",
	"bot": "none", "null": "none", "nil": "none", "coin": "flip", "random": "flip", "return": "decide",
	"max": "top", "round": "r", "pref": "x", "q.x": "q.pref", "q.r": "q.round", "q.value": "q.pref",
	"every": "all", "some": "any", "majority": "most", "everybody": "everyone", "elseif": "elif",
}

// nearest returns the word that an unknown one resembles most, or "". Of equally
// near words it prefers one that is wanted.
func nearest(word string, wanted []string) string {
	if meant, found := synonyms[word]; found {
		return meant
	}
	typed := []rune(word)
	best, least := "", min((len(typed)+1)/2, len(typed)-1, 3)+1
	for _, known := range slices.Concat(wanted, slices.Sorted(maps.Keys(tokenKinds))) {
		if d := distance(typed, []rune(known)); d < least && strings.ToUpper(known) != known {
			best, least = known, d
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}

// listed joins words as "a", "b" or "c".
func listed(words []string) string {
	text := `"` + words[len(words)-1] + `"`
	if len(words) == 1 {
		return text
	}
	return `"` + strings.Join(words[:len(words)-1], `", "`) + `" or ` + text
}
