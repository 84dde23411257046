package rule

import (
	"fmt"
	"slices"
)

// parser walks over the tokens of a text. It keeps its first error, and from
// then on sees only the end of the text, so that the grammar needs no checks.
type parser struct {
	tokens     []Token // what is left, without comments, and then an empty one
	previous   Token
	depth      int
	quantified bool // inside all, any or most
	err        *Error
}

func newParser(text string) *parser {
	tokens := slices.DeleteFunc(Scan(text), func(t Token) bool { return t.Kind == Comment })
	end := Span{Line: 1, Column: 1}
	if len(tokens) > 0 {
		end = tokens[len(tokens)-1].next(text)
	}
	return &parser{tokens: append(tokens, Token{Span: end})}
}

func (p *parser) peek() Token { return p.tokens[0] }

func (p *parser) sees(words ...string) bool { return slices.Contains(words, p.peek().Word) }

// take consumes the next token if it is the word.
func (p *parser) take(word string) bool {
	if !p.sees(word) {
		return false
	}
	p.previous, p.tokens = p.tokens[0], p.tokens[1:]
	return true
}

// want consumes one of the words and returns its index.
func (p *parser) want(words ...string) int {
	i := slices.IndexFunc(words, p.take)
	if i < 0 {
		p.expected(listed(words), words...)
	}
	return max(i, 0)
}

// expected fails at the next token, which is none of the wanted words.
func (p *parser) expected(what string, wanted ...string) {
	const longest = 24
	t := p.peek()
	e := Error{Span: t.Span, Problem: "expected " + what + ", but the rule ends"}
	if t.Word != "" {
		word := fmt.Sprintf("%.*s", longest, t.Word)
		e.Problem = fmt.Sprintf("expected %s, found %q", what, word)
		if t.Kind == Unknown {
			e.Nearest = nearest(word, wanted)
		}
	}
	p.stop(e)
}

func (p *parser) fail(at Token, format string, args ...any) {
	p.stop(Error{Span: at.Span, Problem: fmt.Sprintf(format, args...)})
}

func (p *parser) stop(e Error) {
	if p.err == nil {
		p.err, p.tokens = &e, p.tokens[len(p.tokens)-1:]
	}
}

// nested parses something one level deeper.
func (p *parser) nested(parse func() *Test) *Test {
	if p.depth++; p.depth > MaxNesting {
		p.fail(p.previous, "a test nests at most %d levels deep", MaxNesting)
	}
	defer func() { p.depth-- }()
	return parse()
}

// checkScope refuses the next word if it cannot be used where it stands.
func (p *parser) checkScope() {
	switch t := p.peek(); {
	case p.quantified && p.sees("all", "any", "most", "top", "common", "first"):
		p.fail(t, "%q cannot be used inside all, any or most", t.Word)
	case !p.quantified && p.sees("agrees", "q.pref", "q.round"):
		p.fail(t, "q exists only inside all, any or most, as in all(agrees(q) for q in others)")
	}
}
