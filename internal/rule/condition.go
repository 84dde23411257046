package rule

import "slices"

// The grammar of tests and their terms.

const absoluteRound = "a round can be compared only with another round, as in r < top - 1, and not with a number"

func (p *parser) test() *Test {
	return p.chain(Or, "or", func() *Test { return p.chain(And, "and", p.factor) })
}

// endTest consumes the word after a test, where the test could also go on.
func (p *parser) endTest(word string) { p.want(word, "and", "or") }

// chain parses parts joined by a word, and drops brackets that change nothing.
func (p *parser) chain(kind TestKind, word string, part func() *Test) *Test {
	var parts []*Test
	for more := true; more; more = p.take(word) {
		if t := part(); t.Kind == kind {
			parts = append(parts, t.Parts...)
		} else {
			parts = append(parts, t)
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &Test{Kind: kind, Parts: parts}
}

func (p *parser) factor() *Test {
	p.checkScope()
	switch {
	case p.take("not"):
		if p.sees("(") { // the two make one level
			return &Test{Kind: Not, Parts: []*Test{p.factor()}}
		}
		return &Test{Kind: Not, Parts: []*Test{p.nested(p.factor)}}
	case p.take("("):
		defer p.endTest(")")
		return p.nested(p.test)
	case p.take("agrees"):
		p.want("(")
		p.want("q")
		p.want(")")
	case p.peek().Kind == Constant && len(p.tokens) > 2 && slices.Contains(roundWords, p.tokens[2].Word):
		p.fail(p.peek(), absoluteRound)
	case p.sees(quantifierWords...):
		return p.quantifier()
	case p.sees(roundWords...):
		left, op := p.round(), Op(p.want(opWords...))
		return &Test{Kind: CompareRounds, Op: op, Rounds: [2]RoundTerm{left, p.round()}}
	case p.sees(prefWords...):
		left, op := p.pref(), Op(p.want(opWords[:Less]...))
		return &Test{Kind: ComparePrefs, Op: op, Prefs: [2]PrefTerm{left, p.pref()}}
	default:
		p.expected("a test, such as r == top", slices.Concat(quantifierWords, roundWords, prefWords, []string{"agrees", "not"})...)
	}
	return &Test{Kind: Agrees}
}

func (p *parser) quantifier() *Test {
	t := &Test{Kind: All + TestKind(p.want(quantifierWords...))}
	p.want("(")
	p.quantified = true
	t.Parts = []*Test{p.nested(p.test)}
	p.quantified = false
	p.endTest("for")
	p.want("q")
	p.want("in")
	t.Group = p.group()
	return t
}

// group parses a group and the bracket that always follows one.
func (p *parser) group() Group {
	defer p.want(")")
	return Group(p.want(groupWords...))
}

func (p *parser) pref() PrefTerm {
	if p.checkScope(); !p.sees(prefWords...) {
		p.expected("a preference, such as x or none", prefWords...)
	}
	term := PrefTerm{Kind: PrefKind(p.want(prefWords...))}
	if term.Kind >= Common {
		p.want("(")
		term.Group = p.group()
	}
	return term
}

func (p *parser) round() RoundTerm {
	if p.checkScope(); p.peek().Kind == Constant {
		p.fail(p.peek(), absoluteRound)
	} else if !p.sees(roundWords...) {
		p.expected("a round, such as r or r - 1", roundWords...)
	}
	term := RoundTerm{Kind: RoundKind(p.want(roundWords...))}
	if p.sees("+", "-") {
		sign := 1 - 2*p.want("+", "-")
		digit := p.peek()
		if digit.Kind != Constant || len(digit.Word) != 1 {
			p.expected("one digit, 0 to 9")
			return term
		}
		p.take(digit.Word)
		term.Offset = sign * int(digit.Word[0]-'0')
	}
	return term
}
