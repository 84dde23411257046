package pasted

import (
	"encoding/hex"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// lineBreak takes in the indentation or the > of a quoted reply.
var lineBreak = regexp.MustCompile(`[ \t]*(?:\r\n|[\r\n\v\f\x{85}\x{2028}\x{2029}])[> \t]*`)

// plainBreaks makes each line break one \n, which is all that later stages look for.
func plainBreaks(text string) string {
	if !strings.ContainsAny(text, "\r\n\v\f\u0085\u2028\u2029") {
		return text
	}
	return lineBreak.ReplaceAllString(text, "\n")
}

func unbroken(text string) string { return strings.ReplaceAll(text, "\n", "") }

// replace rewrites the matches of re, also those that a line break runs through.
// change gets a match and its groups.
func replace(text string, re *regexp.Regexp, change func(groups []string) string) string {
	flat := unbroken(text)
	var out strings.Builder
	at, flatAt := 0, 0
	advance := func(to int) string {
		from := at
		for ; flatAt < to; at++ {
			if text[at] != '\n' {
				flatAt++
			}
		}
		return text[from:at]
	}
	for _, match := range re.FindAllStringSubmatchIndex(flat, -1) {
		groups := make([]string, len(match)/2)
		for i := range groups {
			groups[i] = flat[max(match[2*i], 0):max(match[2*i+1], 0)]
		}
		out.WriteString(advance(match[0]))
		old := advance(match[1])
		if changed := change(groups); changed == groups[0] {
			out.WriteString(old)
		} else {
			out.WriteString(old[:len(old)-len(strings.TrimLeft(old, "\n"))] + changed)
		}
	}
	return out.String() + text[at:]
}

var percentEscapes = regexp.MustCompile(`(?:%[0-9a-fA-F]{2})+`)

// unpercent decodes percent escapes and leaves a stray % as it is.
func unpercent(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	return replace(text, percentEscapes, func(escapes []string) string {
		decoded, _ := hex.DecodeString(strings.ReplaceAll(escapes[0], "%", ""))
		return string(decoded)
	})
}

func decode(value string) string { return unpercent(strings.ReplaceAll(value, "+", " ")) }

// fold drops case, line breaks and what is invisible, and undoes ligatures and other typography.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', unicode.Is(unicode.Cf, r):
			return -1
		case unicode.Is(unicode.Dash, r):
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(plainBreaks(text)))
}

// cleanWord decodes once more, as some mailers encode twice.
func cleanWord(decoded string) string {
	text, _, _ := strings.Cut(fold(unpercent(decoded)), "?") // a question's end, or a second query that a tracker added
	return strings.TrimFunc(text, func(r rune) bool { return isWrapping(r) || strings.ContainsRune("!:*_~", r) })
}

// isWrapping reports what may stand around a link in a sentence.
func isWrapping(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Ps, unicode.Pe, unicode.Quotation_Mark, unicode.Cf) ||
		strings.ContainsRune("<>`.,;。", r)
}

func isSeparator(r rune) bool {
	return r == ',' || r == '，' || unicode.IsSpace(r) || unicode.Is(unicode.Dash, r)
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// closedUp mends a name that a line break, or a hyphen and a line break, had split.
func closedUp(text string) string {
	if text = strings.Join(strings.Fields(text), ""); strings.Contains(text, "-") {
		return hyphenated.ReplaceAllString(text, "$1$2")
	}
	return text
}

var hyphenated = regexp.MustCompile(`([a-z])-([a-z])`)

func hasWords(text string) bool { return strings.ContainsFunc(text, isAlphanumeric) }

// upTo returns text before the first rune that stops it.
func upTo(text string, stops func(rune) bool) string {
	if end := strings.IndexFunc(text, stops); end >= 0 {
		return text[:end]
	}
	return text
}

func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }
