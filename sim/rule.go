package sim

import "strongadversary/internal/rule"

// Rule is lines 5 to 12 of an algorithm, compiled from the language of
// docs/rules.md. It never changes. Get one from [ParseRule]: the zero Rule is not valid.
type Rule rule.Rule

// ParseRule compiles a text. An error gives the line and column.
func ParseRule(text string) (*Rule, error) {
	r, err := rule.Parse(text)
	return (*Rule)(r), err
}

// String returns the rule's canonical text, on one line. Texts that differ only
// in layout, case or comments give the same.
func (r *Rule) String() string { return (*rule.Rule)(r).String() }

// ActiveRule returns the rule that the processes follow: c.Rule, or else that of c.Algo.
func (c Config) ActiveRule() *Rule {
	if c.Rule != nil {
		return c.Rule
	}
	return (*Rule)(rule.Variant(int(c.Algo)))
}
