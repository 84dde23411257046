package pasted

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// query reads the parameters of one link, up to where the words after it begin.
type query struct {
	*finder
	Link
	text      string
	start, at int // of the link, and of what is still to be read
	opener    rune
	pairs     []pair
	hasGame   bool // its own parameters so far have set one
	handsOver bool // to an address that stands unencoded in a parameter, at q.at
}

// pair is a parameter as it is written. A word without = has no name.
type pair struct{ name, raw string }

var (
	// plainAddress is an address with its query, up to the first name.
	plainAddress = regexp.MustCompile(`/[^ ?]*\?[\w\n]+=`)
	nextName     = regexp.MustCompile(`^[\s;,?&]*(\w+)=`)
	shortened    = regexp.MustCompile(`(?i)^[^=]*(?:…|\.\.\.|%E2%80%A6)`)
	ellipsis     = regexp.MustCompile(`^(?:…|\.\.\.)`)
)

func (q *query) read() {
	q.amid = hasWords(lastBytes(q.text[:q.start], 64)) || q.Path == "" && hasWords(q.text[q.start:q.at])
	for q.at <= len(q.text) {
		segment, _, _ := strings.Cut(q.text[q.at:], "&")
		if q.bare && len(q.pairs) == 0 && !isKnown(q.nameOf(segment)) {
			segment = upTo(segment, isBlank)
		}
		if !q.spend(len(segment)+leastWork) || q.handOver(segment) || !q.readPair(segment) {
			break
		}
	}
	q.at = min(q.at, len(q.text))
	if q.Has("moves") && strings.Contains(q.text, "\n") {
		q.Params["moves"] += "\n" // tells that a separator may have been lost with a line break
	}
}

// nameOf returns the name in name=value, or "". The first name of a query may have words before it.
func (q *query) nameOf(segment string) string {
	raw, _, found := strings.Cut(segment, "=")
	if !found || len(raw) > 256 {
		return ""
	}
	decoded := decode(raw)
	name := cleanWord(decoded)
	if closed := closedUp(name); isKnown(closed) {
		return closed
	}
	if strings.Contains(decoded, "/") { // the start of another address
		return ""
	}
	for i, r := range decoded {
		if (len(q.pairs) == 0 && (unicode.IsSpace(r) || r == ':') || r == '?' && !q.hasGame) && isKnown(cleanWord(decoded[i+1:])) {
			q.amid = true
			return cleanWord(decoded[i+1:])
		}
	}
	return name
}

// handOver stops at an address in a parameter, as the parameters after it are that address's own.
func (q *query) handOver(segment string) bool {
	if q.hasGame || !strings.Contains(segment, "?") {
		return false
	}
	name, _, _ := strings.Cut(segment, "=")
	if k := kindOf(cleanWord(lastBytes(name, 256))); k == prose || k == program || k == list {
		return false
	}
	first := upTo(segment, isBlank)
	found := plainAddress.FindStringIndex(first)
	if found == nil || strings.Contains(first[:found[0]], "\n") && setsGame(cleanWord(name)) {
		return false
	}
	q.at += len(strings.TrimRightFunc(first[:found[0]], func(r rune) bool { return !endsPath(r) }))
	q.handsOver = true
	return true
}

// readPair takes one parameter, and reports whether the link goes on after it.
func (q *query) readPair(segment string) bool {
	name, raw := q.nameOf(segment), segment
	if name != "" {
		before, after, _ := strings.Cut(segment, "=")
		if !isKnown(name) && strings.ContainsFunc(strings.TrimSpace(before), isBlank) {
			name = "" // words, and then an =
		} else {
			raw = after
		}
	}
	valueAt, end := q.at+len(segment)-len(raw), q.at+len(segment)
	v := q.endOf(name, raw)
	more := strings.HasPrefix(q.text[end:], "&")
	if resumes := more && q.resumes(name, v.rest, q.text[end+1:]); resumes && !strings.HasPrefix(v.rest, "#") {
		v = whole(name, raw)
	} else if next := nextName.FindStringSubmatch(v.rest); next != nil && isKnown(next[1]) && next[1] != name && !q.Has(next[1]) {
		if v.doubt = true; q.bare && len(q.pairs) == 0 {
			v = whole(name, raw) // a query without its &, which gets an error
		}
	} else if resumes {
		v.doubt = true
	}
	if name != "" {
		q.Params[name], q.last = v.text, name
		q.hasGame = q.hasGame || name == "in" || setsGame(name) && q.isOurs()
	}
	if !isKnown(name) && more && shortened.MatchString(segment) {
		q.Doubt = "The link has an ellipsis in it, so part of it may be missing."
	}
	if name != "" || hasWords(v.raw) {
		q.pairs = append(q.pairs, pair{name, v.raw})
	}
	if more && !hasWords(v.rest) && !strings.ContainsAny(v.rest, "#"+wrapperEnd) {
		q.at = end + 1
		return true
	}
	q.finish(v, valueAt)
	return false
}

// resumes reports that what looked like words after the link runs into more of its parameters.
func (q *query) resumes(name, rest, next string) bool {
	k := kindOf(name)
	if k != prose && k != program && strings.Contains(rest, "=") || plainAddress.MatchString(rest) || strings.Contains(rest, wrapperEnd) ||
		hasWords(rest) && strings.HasSuffix(rest, " ") && k != prose && k != program {
		return false
	}
	for range 8 { // past a few unknown parameters
		segment, after, _ := strings.Cut(next[:min(len(next), 2048)], "&")
		following, _, named := strings.Cut(segment, "=")
		if named && isKnown(closedUp(cleanWord(decode(following)))) {
			return true
		}
		if next = after; next == "" || strings.ContainsFunc(segment, isBlank) || plainAddress.MatchString(segment) {
			break
		}
	}
	return false
}

func (q *query) finish(v value, valueAt int) {
	q.at = valueAt + len(v.raw)
	q.amid = q.amid || hasWords(v.rest) && !strings.HasPrefix(v.rest, "#") || q.bare && len(q.pairs) == 0
	q.label = isLabel(q.text[:q.start], v.rest)
	switch words := []rune(strings.Join(strings.Fields(v.rest), " ")); {
	case ellipsis.MatchString(v.rest):
		q.Doubt, q.label = "The link ends in an ellipsis, so it may have been cut short.", true
	case v.doubt:
		q.Doubt = fmt.Sprintf("The link was taken to end before %q.", string(words[:min(len(words), 24)]))
	}
}
