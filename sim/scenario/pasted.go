package scenario

import (
	"encoding/hex"
	"errors"
	"regexp"
	"strings"
	"unicode"
)

// This file undoes what chat, mail and word processors do to a link.

var (
	lineBreak      = regexp.MustCompile(`[\r\n\x{85}\x{2028}\x{2029}]+[ \t]*`)
	htmlAmpersand  = regexp.MustCompile(`(?i)&((amp|#0*38|#x0*26)(;|%3B))+`)
	percentEscapes = regexp.MustCompile(`%[0-9a-fA-F]{2}`)
)

// pasted is a link's parameters by lower-case name. The last of a name counts.
type pasted struct {
	params  map[string]string
	wrapped bool // line breaks were removed, and may have stood for separators
}

func splitLink(link string) (pasted, error) {
	p := pasted{params: map[string]string{}}
	if !strings.Contains(link, "=") {
		link = unescape(lineBreak.ReplaceAllString(link, "")) // percent-encoded as a whole
	}
	p.wrapped = lineBreak.MatchString(link) || strings.Contains(strings.ToLower(link), "%0a")
	link = htmlAmpersand.ReplaceAllString(lineBreak.ReplaceAllString(link, ""), "&")
	link = strings.TrimFunc(link, isWrapping)
	link, _, _ = strings.Cut(link, "#")

	head, _, hasParams := strings.Cut(link, "=")
	if !hasParams && link != "" && !strings.ContainsAny(link, "/?") {
		return p, errors.New("this is not a link: it should look like /play?in=011&moves=A-B")
	}
	for pair := range strings.SplitSeq(link[strings.LastIndex(head, "?")+1:], "&") {
		if name, value, found := strings.Cut(pair, "="); found {
			p.params[cleanWord(name)] = value
		}
	}
	return p, nil
}

// isWrapping reports what may stand around a link in a sentence.
func isWrapping(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Ps, unicode.Pe, unicode.Quotation_Mark, unicode.Cf) ||
		strings.ContainsRune("<>`.,;。", r)
}

// unescape decodes percent escapes and leaves a stray % as it is.
func unescape(s string) string {
	return percentEscapes.ReplaceAllStringFunc(s, func(escape string) string {
		b, _ := hex.DecodeString(escape[1:])
		return string(b)
	})
}

// cleanText decodes a value that is prose.
func cleanText(raw string) string { return unescape(strings.ReplaceAll(raw, "+", " ")) }

// cleanWord decodes a name, or a value in which case and invisible characters mean nothing.
func cleanWord(raw string) string {
	word := lineBreak.ReplaceAllString(unescape(cleanText(raw)), "") // some mailers encode twice
	word = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, word)
	return strings.TrimFunc(word, isWrapping)
}

func isSeparator(r rune) bool {
	return r == ',' || unicode.IsSpace(r) || unicode.Is(unicode.Dash, r)
}

func dropSeparators(s string) string { return strings.Join(strings.FieldsFunc(s, isSeparator), "") }
