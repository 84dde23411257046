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
	// lineBreak takes in the indentation or the > of a quoted reply.
	lineBreak = regexp.MustCompile(`[ \t]*[\r\n\v\f\x{85}\x{2028}\x{2029}]+[> \t]*`)
	// breakHints are the invisible marks that let a long word wrap.
	breakHints    = strings.NewReplacer("\u00ad", "", "\u200b", "", "\u2060", "", "\ufeff", "")
	htmlAmpersand = regexp.MustCompile(`(?i)&((amp|#0*38|#x0*26)(;|%3B))+`)
	// HTML takes &reg and &not for characters even without a semicolon.
	decodedReg = regexp.MustCompile(`(?i)(?:®|%C2%AE)=`)
	decodedNot = regexp.MustCompile(`(?i)(?:¬|%C2%AC)(e[0-9]+=)`)
	// labelled matches up to the address in [label](address) and label<address>,
	// where the label is often the link again.
	labelled       = regexp.MustCompile(`(?i)^.*(?:\]\(|<)(?:https?://[^\s?=&]*)?/play\?`)
	percentEscapes = regexp.MustCompile(`%[0-9a-fA-F]{2}`)
)

// pasted is a link's parameters by lower-case name. The last of a name counts.
type pasted struct {
	params  map[string]string
	wrapped bool // line breaks were removed, and may have stood for separators
}

func splitLink(link string) (pasted, error) {
	p := pasted{params: map[string]string{}}
	unbreak := func(text string) string {
		text = breakHints.Replace(strings.TrimSpace(text))
		joined := lineBreak.ReplaceAllString(text, "")
		p.wrapped = p.wrapped || joined != text
		return joined
	}
	if link = unbreak(link); !strings.Contains(link, "=") {
		link = unbreak(unescape(link)) // percent-encoded as a whole
	}
	link = htmlAmpersand.ReplaceAllString(link, "&")
	link = decodedReg.ReplaceAllString(link, "&reg=")
	link = decodedNot.ReplaceAllString(link, "&not$1")
	link, _, _ = strings.Cut(unwrap(labelled.ReplaceAllString(link, "?")), "#")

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

// unwrap removes what stands around a link, but for the brackets that close
// those of its last value, as in title=Rounds+(part+1).
func unwrap(link string) string {
	link = strings.TrimLeftFunc(link, isWrapping)
	end := len(strings.TrimRightFunc(link, isWrapping))
	last := link[strings.LastIndex(link[:end], "=")+1 : end]
	for open := strings.Count(last, "(") - strings.Count(last, ")"); open > 0 && strings.HasPrefix(link[end:], ")"); open-- {
		end++
	}
	return link[:end]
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

// decodeWord decodes twice, as some mailers encode twice.
func decodeWord(raw string) string { return unescape(cleanText(raw)) }

// cleanWord decodes a name, or a value in which case and invisible characters mean nothing.
func cleanWord(raw string) string {
	word := lineBreak.ReplaceAllString(decodeWord(raw), "")
	word, _, _ = strings.Cut(word, "?") // a question's end, or a second query that a tracker added
	word = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, word)
	return strings.TrimFunc(word, func(r rune) bool { return isWrapping(r) || strings.ContainsRune("!:…*_", r) })
}

func isSeparator(r rune) bool {
	return r == ',' || r == '，' || unicode.IsSpace(r) || unicode.Is(unicode.Dash, r)
}

func dropSeparators(s string) string { return strings.Join(strings.FieldsFunc(s, isSeparator), "") }
