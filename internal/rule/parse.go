package rule

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// The limits of a rule.
const (
	MaxLength   = 4000 // characters
	MaxBranches = 16
	MaxNesting  = 16
)

// Parse compiles a text. Its error is an [*Error].
func Parse(text string) (*Rule, error) {
	if err := checkLength(text); err != nil {
		return nil, err
	}
	p := newParser(text)
	branches := p.rule()
	if p.err != nil {
		return nil, p.err
	}
	return compile(branches), nil
}

// checkLength counts a line end as one character and a ligature as two, so
// that the limit does not depend on how a text was saved.
func checkLength(text string) *Error {
	length := 0
	for i, c := range text {
		switch {
		case c == '\uFEFF' && i == 0, strings.HasPrefix(text[i:], "\r\n"):
		case c == 'ﬁ' || c == 'ﬂ':
			length += 2
		default:
			length++
		}
		if length > MaxLength {
			at := Span{End: i, Line: 1, Column: 1}.next(text)
			_, size := utf8.DecodeRuneInString(text[i:])
			at.End += size
			return &Error{Span: at, Problem: fmt.Sprintf("a rule has at most %d,%03d characters", MaxLength/1000, MaxLength%1000)}
		}
	}
	return nil
}

func (p *parser) rule() (branches []Branch) {
	if !p.sees("if", "decide", "write") {
		p.want("if", "decide", "write")
	}
	for tested := p.take("if"); tested; tested = p.want("elif", "else") == 0 && p.err == nil || p.take("if") {
		if len(branches)+1 == MaxBranches {
			p.fail(p.previous, "a rule has at most %d branches, the else included", MaxBranches)
		}
		test := p.test()
		p.endTest(":")
		branches = append(branches, Branch{Test: test, Action: p.action()})
	}
	if len(branches) > 0 {
		p.want(":")
	}
	branches = append(branches, Branch{Action: p.action()})
	if !p.sees("") {
		p.expected("the end of the rule")
	}
	return branches
}

func (p *parser) action() Action {
	if p.sees("if") {
		p.expected(`"decide" or "write" (an if cannot hold another: join the tests with "and")`)
	}
	a := Action{Verb: Verb(p.want("decide", "write"))}
	p.want("(")
	if a.Verb == Write && p.take("flip") {
		a.Verb = Flip
		p.want("(")
		p.want(")")
	} else {
		a.Pref = p.pref()
	}
	if a.Verb != Decide {
		p.want(",")
		a.Round.Kind = RoundKind(p.want("r", "top"))
		if !p.sees(")") && p.want("+", ")") == 0 {
			if !p.take("1") {
				p.expected(`"1" (a write goes to r, r + 1, top or top + 1)`)
			}
			a.Round.Offset = 1
		}
	}
	p.want(")")
	for p.take(";") {
	}
	return a
}
