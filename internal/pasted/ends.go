package pasted

import (
	"regexp"
	"strings"
)

// A link may hold spaces and line breaks, so only the look of a value tells
// where it ends and the words after the link begin.

// value is a parameter's value, cut from what follows it.
type value struct {
	raw   string // as written; the search for links goes on after it
	text  string // decoded
	rest  string
	doubt bool // the cut might belong elsewhere
}

// whole reads all of raw as the value.
func whole(name, raw string) value {
	switch kindOf(name) {
	case prose:
		return value{raw: raw, text: decode(unbroken(raw))}
	case program:
		return value{raw: raw, text: ruleText(raw)}
	case word:
		return value{raw: raw, text: splitWord.ReplaceAllString(decode(raw), "$1$2")}
	}
	return value{raw: raw, text: splitMove.ReplaceAllString(decode(raw), "$1$2$3$4")}
}

// What is left where a line break became a space.
var (
	splitWord = regexp.MustCompile(`(\pL) (\pL)`)
	splitMove = regexp.MustCompile(`(?i)([a-l][01n]r?) (r?\d)|([a-l]) ([01n]r\d)`)
)

func (q *query) endOf(name, raw string) value {
	k := kindOf(name)
	if k == word && addressStart.MatchString(unbroken(raw[:min(len(raw), 32)])) {
		k, name = unknown, "" // a wrapper's target or from
	}
	if k == program && strings.Contains(raw, "(") {
		if end := ruleEnd(raw); end > 0 {
			v := whole(name, raw[:end])
			v.rest = raw[end:]
			return v
		}
	}
	enclosed, _, _ := strings.Cut(q.enclosed(raw), "#")
	if k != word && k != list {
		v := whole(name, q.proseEnd(enclosed, k != unknown))
		v.rest = raw[len(v.raw):]
		return v
	}
	// A browser encodes the words after a link with it, so these are cut after decoding.
	decoded := plainBreaks(unpercent(decode(enclosed)))
	if strings.HasPrefix(strings.TrimLeftFunc(decoded, isWrapping), "/") { // no value starts so, and the error quotes it all
		return whole(name, raw)
	}
	end, doubt := wordEnd(decoded, name)
	if k == list {
		end, doubt = q.listEnd(decoded, name)
	}
	if pageNumber.MatchString(decoded[:end]) && !strings.Contains(q.text[q.start:q.at], "\n\n") {
		q.Doubt = "The number after the blank line was read as part of the link’s " + name + "."
	}
	v := value{text: decoded[:end], rest: decoded[end:] + raw[len(enclosed):], doubt: doubt}
	if k == list {
		v.text = splitMove.ReplaceAllString(v.text, "$1$2$3$4")
	}
	v.raw = upTo(raw, func(r rune) bool { return r == '\n' || endsPath(r) })
	return v
}

// pageNumber follows a blank line. It may as well go on with the link, as a line may break anywhere.
var pageNumber = regexp.MustCompile(`^[^\n]*\d\n\n+\d+$`)

var closers = map[rune]string{
	'(': ")", '[': "]", '{': "}", '<': ">|", '"': `"`, '\'': "'", '`': "`", '|': "|", '>': "<", '*': "*",
	'“': "”", '‘': "’", '«': "»", '„': "“”", '「': "」", '（': "）",
}

// enclosed cuts raw at the bracket or quote that closes the one before the link.
func (q *query) enclosed(raw string) string {
	raw, _, _ = strings.Cut(raw, wrapperEnd)
	opener, depth := q.opener, 0
	return upTo(raw, func(r rune) bool {
		if strings.ContainsRune(closers[opener], r) {
			depth--
		} else if r == opener && closers[r] != "" {
			depth++
		}
		return depth < 0
	})
}

var (
	// newLine is a line that does not go on with a link: a blank one, a signature, or another link.
	newLine = regexp.MustCompile(`\n(?:\n|--(?:\n|$)|(?i:https?://|/play|/embed|/lessons|/gallery|in=))`)
	// greeting is a line that starts as a sentence or a name does.
	greeting = regexp.MustCompile(`\n\p{Lu}\p{Ll}+[,.!]?(?:[ "<\n]|$)`)
	// unfinished is the end of a line that the next one must go on from.
	unfinished = regexp.MustCompile(`(?:^|[+=]|%20|[%-][0-9A-F]?)$`)
	// nextLink is a link's target after its label, or a game's address after a space.
	nextLink = regexp.MustCompile(`(?i)(?:\]\(|<|[ \t]+)(?:https?://[^ ?]*|/[^ ?]*)\?\w+=|<https?://`)
	// encodedThenNot is an encoded value, and then punctuation that has no space beside it.
	encodedThenNot = regexp.MustCompile(`^([[:ascii:]]+)[。，、；！？—]`)
	// lastLine is a word on a line of its own.
	lastLine = regexp.MustCompile(`\n+\pL[\pL\d]*\PL{0,2}$`)
)

// beforeNewLine cuts text at the first line that is no longer the link.
func beforeNewLine(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	if found := newLine.FindStringIndex(text); found != nil {
		text = text[:found[0]]
	}
	if found := greeting.FindStringIndex(text); found != nil && !unfinished.MatchString(lastBytes(text[:found[0]], 3)) {
		text = text[:found[0]]
	}
	return text
}

// proseEnd cuts a title, a note or an unknown value. Spaces are part of a
// title only in a link that stands alone and has not encoded any.
func (q *query) proseEnd(raw string, mayHaveSpaces bool) string {
	if found := nextLink.FindStringIndex(raw); found != nil {
		raw = raw[:found[0]]
	}
	raw = beforeNewLine(raw)
	first := upTo(raw, isBlank)
	if encoded := strings.Contains(first, "+") || strings.Contains(unbroken(first), "%20"); first != raw && (!mayHaveSpaces || encoded || q.amid) {
		raw = first
		if line := strings.LastIndex(raw, "\n"); line > 0 && mayHaveSpaces && !strings.ContainsAny(raw[line-1:], "+%") {
			raw = raw[:line] // the first word of a sentence
		}
	}
	if found := encodedThenNot.FindStringSubmatch(raw); found != nil && q.amid {
		raw = found[1]
	}
	kept := strings.TrimRightFunc(raw, func(r rune) bool { return isWrapping(r) || q.amid && (r == '?' || r == '!') })
	if q.opener == '_' {
		kept = strings.TrimRight(kept, "_")
	}
	// Brackets that close the value's own stay, as in title=Rounds+(part+1).
	for open := strings.Count(kept, "(") - strings.Count(kept, ")"); open > 0 && strings.HasPrefix(raw[len(kept):], ")"); open-- {
		kept = raw[:len(kept)+1]
	}
	return kept
}

var (
	// numberAndWords is a number, and then another that may start the words after it.
	numberAndWords = regexp.MustCompile(`^(\d+)(?:\n+\d+[.):]? +\pL|[^\w\n.]\d+$)`)
	// spacedOut is one word over double-spaced lines, or packed moves in groups.
	spacedOut = regexp.MustCompile(`^(?:[\w:]+(?:\n+[a-z\d:]+)+|[a-z2-7]+(?: +(?:[a-z]*[2-7][a-z2-7]*|[a-z]{16,}))+)$`)
)

// wordEnd finds the end of a value that has no spaces.
func wordEnd(text, name string) (end int, doubt bool) {
	if found := numberAndWords.FindStringSubmatch(text); found != nil {
		return len(found[1]), true
	}
	if (name == "z" || !strings.Contains(text, " ")) && spacedOut.MatchString(text) {
		return len(text), false
	}
	lead := len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool { return isWrapping(r) || r == '*' }))
	kept := upTo(beforeNewLine(text[lead:]), func(r rune) bool { return endsPath(r) && !strings.ContainsRune(",=&", r) })
	return lead + len(strings.TrimRight(kept, ".,:\n")), false
}
