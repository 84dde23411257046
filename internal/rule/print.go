package rule

import (
	"fmt"
	"regexp"
	"strings"
)

// String returns the canonical text on one line, as links carry it. Two texts
// are the same rule exactly if they give the same String.
func (r *Rule) String() string { return r.text }

// Line is one line of a rule's listing.
type Line struct {
	Number int // in the algorithm
	Branch int
	Indent int // 1 for an action under a test, else 0
	Text   string
}

// Lines returns the canonical text, laid out as the paper's lines 5 to 12 are.
func (r *Rule) Lines() []Line {
	var lines []Line
	for i, b := range r.branches {
		head := Line{Number: b.TestLine, Branch: i, Text: "else:"}
		switch {
		case len(r.branches) == 1:
			return []Line{{Number: b.ActionLine, Text: b.Action.String()}}
		case i == 0:
			head.Text = "if " + b.Test.String() + ":"
		case b.Test != nil:
			head.Text = "elif " + b.Test.String() + ":"
		}
		lines = append(lines, head, Line{b.ActionLine, i, 1, b.Action.String()})
	}
	return lines
}

// Text returns [Rule.Lines] as one text, to edit. If the layout alone would take
// it past [MaxLength], it is [Rule.String].
func (r *Rule) Text() string {
	if text := r.layout(); len(text) <= MaxLength {
		return text
	}
	return r.text
}

func (r *Rule) layout() string {
	var text strings.Builder
	for _, line := range r.Lines() {
		text.WriteString(strings.Repeat("    ", line.Indent) + line.Text + "\n")
	}
	return text.String()
}

var (
	spacedSign   = regexp.MustCompile(` ?([=!<>+,:-]+) ?`)
	spacedSymbol = regexp.MustCompile(` ?([()⊥0-9]) ?`)
	symbols      = strings.NewReplacer("none", "⊥", "!=", "≠", "<=", "≤", ">=", "≥")
)

// oneLine drops the spaces around signs. A rule close to the limit gets the
// shortest spelling there is, so that its canonical text always parses.
func (r *Rule) oneLine() string {
	text := spacedSign.ReplaceAllString(strings.Join(strings.Fields(r.layout()), " "), "$1")
	if len(text) > MaxLength {
		text = spacedSymbol.ReplaceAllString(symbols.Replace(text), "$1")
	}
	return text
}

// String returns the action's canonical text.
func (a Action) String() string {
	switch a.Verb {
	case Decide:
		return fmt.Sprintf("decide(%v)", a.Pref)
	case Flip:
		return fmt.Sprintf("write(flip(), %v)", a.Round)
	}
	return fmt.Sprintf("write(%v, %v)", a.Pref, a.Round)
}

// String returns the test's canonical text.
func (t *Test) String() string {
	parts := make([]string, len(t.Parts))
	for i, part := range t.Parts {
		if parts[i] = part.String(); t.Kind <= Not && part.Kind < t.Kind { // it binds less tightly
			parts[i] = "(" + parts[i] + ")"
		}
	}
	switch t.Kind {
	case Or:
		return strings.Join(parts, " or ")
	case And:
		return strings.Join(parts, " and ")
	case Not:
		return "not " + parts[0]
	case ComparePrefs:
		return fmt.Sprint(t.Prefs[0], t.Op, t.Prefs[1])
	case CompareRounds:
		return fmt.Sprint(t.Rounds[0], t.Op, t.Rounds[1])
	case Agrees:
		return "agrees(q)"
	}
	return fmt.Sprintf("%s(%s for q in %v)", quantifierWords[t.Kind-All], parts[0], t.Group)
}

// String returns the term's canonical text.
func (t PrefTerm) String() string {
	if t.Kind >= Common {
		return fmt.Sprintf("%s(%v)", prefWords[t.Kind], t.Group)
	}
	return prefWords[t.Kind]
}

// String returns the term's canonical text.
func (t RoundTerm) String() string {
	switch {
	case t.Offset > 0:
		return fmt.Sprintf("%s + %d", roundWords[t.Kind], t.Offset)
	case t.Offset < 0:
		return fmt.Sprintf("%s - %d", roundWords[t.Kind], -t.Offset)
	}
	return roundWords[t.Kind]
}

// String returns the comparison's sign.
func (o Op) String() string { return opWords[o] }

// String returns the group's word.
func (g Group) String() string { return groupWords[g] }
