package rule

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// TokenKind is the class of a token, for highlighting.
type TokenKind uint8

// The classes.
const (
	Unknown  TokenKind = iota // not of the language
	Keyword                   // if, and, for, …
	Function                  // decide, all, common, …
	Name                      // x, top, q.pref, leaders, …
	Constant                  // a number or none
	Operator
	Punctuation
	Comment
)

// String returns the class in lower case.
func (k TokenKind) String() string {
	return [...]string{"unknown", "keyword", "function", "name", "constant", "operator", "punctuation", "comment"}[k]
}

// Span is a stretch of a text.
type Span struct {
	Start, End   int // in bytes
	Line, Column int // of Start, from 1; a column counts characters
}

// Token is a word, sign or comment. What lies between two tokens is white space.
type Token struct {
	Span
	Kind TokenKind
	Word string // in its canonical spelling
}

var tokenKinds = func() map[string]TokenKind {
	kinds := map[string]TokenKind{}
	for kind, words := range map[TokenKind]string{
		Keyword:     "if elif else and or not for in",
		Function:    "decide write flip agrees all any most common first",
		Name:        "x r last top q q.pref q.round everyone others leaders",
		Constant:    "none",
		Operator:    "== != < <= > >= + -",
		Punctuation: "( ) , : ;",
	} {
		for word := range strings.FieldsSeq(words) {
			kinds[word] = kind
		}
	}
	return kinds
}()

// respell undoes what word processors and PDFs make of a rule.
var respell = strings.NewReplacer(
	"⊥", "none", "⟂", "none", "≠", "!=", "≤", "<=", "⩽", "<=", "≥", ">=", "⩾", ">=",
	"−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "‒", "-", "ﬁ", "fi", "ﬂ", "fl",
)

const lineEnds = "\n\r\u0085\u2028\u2029"

var tokenShape = regexp.MustCompile(`^(?:#[^` + lineEnds + `]*|[qQ][\s\pZ]*\.[\s\pZ]*\pL+|[\pL_]+|[0-9]+|[=!<>]=|=[<>]|<>|&&|\|\||(?s:.))`)

// isBlank includes the invisible characters that come with pasted text.
func isBlank(c rune) bool { return unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) }

// Scan splits any text into tokens, whether or not it is a rule.
func Scan(text string) []Token {
	var tokens []Token
	for at := (Span{Line: 1, Column: 1}); at.Start < len(text); at = at.next(text) {
		c, size := utf8.DecodeRuneInString(text[at.Start:])
		if at.End = at.Start + size; !isBlank(c) {
			at.End = at.Start + len(tokenShape.FindString(text[at.Start:]))
			tokens = append(tokens, classify(at, text[at.Start:at.End]))
		}
	}
	return tokens
}

func classify(at Span, typed string) Token {
	switch {
	case typed[0] == '#':
		return Token{at, Comment, typed}
	case '0' <= typed[0] && typed[0] <= '9':
		return Token{at, Constant, typed}
	}
	word := respell.Replace(strings.ToLower(strings.Join(strings.Fields(typed), "")))
	return Token{at, tokenKinds[word], word}
}

// next returns the empty span at the end of s.
func (s Span) next(text string) Span {
	for i, c := range text[s.Start:s.End] {
		switch at := s.Start + i; {
		case c == '\n' && at > 0 && text[at-1] == '\r', c == '\uFEFF':
		case strings.ContainsRune(lineEnds, c):
			s.Line, s.Column = s.Line+1, 1
		default:
			s.Column++
		}
	}
	s.Start = s.End
	return s
}
