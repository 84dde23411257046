package resolve

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"strongadversary/internal/pasted"
	"strongadversary/internal/rule"
)

// RuleError reports a link whose rule does not parse, with all that an editor needs to reopen it.
type RuleError struct {
	Text  string      // the rule as it was given
	Cause *rule.Error // its place is in Text
	Rest  string      // the link's query without the rule; its moves may need the rule
}

func (e *RuleError) Error() string { return fmt.Sprint("the rule cannot be read: ", e.Cause) }

func (e *RuleError) Unwrap() error { return e.Cause }

// withRuleText adds the rule's text to an error that is about it.
func withRuleText(err error, link pasted.Link) error {
	cause, inRule := errors.AsType[*rule.Error](err)
	if !inRule {
		return err
	}
	text := link.Params["rule"]
	link.Params = maps.Clone(link.Params)
	delete(link.Params, "rule")
	delete(link.Params, "algo")
	return &RuleError{Text: text, Cause: cause, Rest: link.Query()}
}

// WithRule returns the game with its link's algorithm replaced by a rule, and that game's Err.
func (g Game) WithRule(text string) (Game, error) {
	if g.link.Params == nil { // there was no link
		return g, g.Err
	}
	link := g.link
	link.Params = maps.Clone(link.Params)
	if link.Has("z") && g.Err == nil { // packed moves would be other moves under another rule
		delete(link.Params, "z")
		link.Params["moves"] = strings.Trim(fmt.Sprint(g.Moves), "[]")
	}
	link.Params["algo"], link.Params["rule"] = "custom", text
	// Parsed first, as a link takes an empty rule for none, and has its own limit of size.
	if _, err := rule.Parse(text); err != nil {
		g.Err = withRuleText(err, link)
		return g, g.Err
	}
	changed := open(link, g.seed)
	changed.text = g.text
	return changed, changed.Err
}
