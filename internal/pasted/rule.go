package pasted

import (
	"regexp"
	"strings"
)

// The app encodes all of a rule's punctuation. People and some programs do not,
// and then its brackets, +, # and line breaks stand in the link as they are.

var (
	comment = regexp.MustCompile(`#[^\n]*`)
	// lastAction is the action after else, or the only one.
	lastAction    = regexp.MustCompile(`(?i)(?:^|else\s*:)\s*(?:decide|write)\s*\((?:[^()]|\([^()]*\))*\);?`)
	endsInBracket = regexp.MustCompile(`(?:\)|%29)$`)
	// bareSum is a round plus a digit, whose + would be decoded as a space.
	bareSum = regexp.MustCompile(`(?i)#[^\n]*|(r|top|round)((?:\+|%20| )?)\+((?:\+|%20| )?\d)`)
)

// ruleEnd finds the end of a rule that was not encoded, or returns 0.
func ruleEnd(raw string) int {
	if !strings.ContainsFunc(raw[:strings.LastIndex(raw, ")")+1], isBlank) {
		return 0
	}
	code := comment.ReplaceAllStringFunc(raw, func(c string) string { return strings.Repeat(" ", len(c)) })
	if found := lastAction.FindStringIndex(code); found != nil && !strings.Contains(code[found[1]:], "write(") && !strings.Contains(code[found[1]:], "decide(") {
		return found[1]
	}
	if strings.Contains(raw, "%28") {
		return 0
	}
	return len(raw) // the parser will say what is wrong with it
}

// ruleText decodes a rule. Line breaks are its own only if its spaces are unencoded too.
func ruleText(raw string) string {
	if !strings.ContainsFunc(raw, isBlank) {
		wrapped, after := raw, "" // a word after the last bracket stays on its line, for [Link.Readings] to drop
		if found := lastLine.FindStringIndex(raw); found != nil && endsInBracket.MatchString(raw[:found[0]]) {
			wrapped, after = raw[:found[0]], raw[found[0]:]
		}
		raw = unbroken(wrapped) + after
	}
	if strings.Contains(raw, "(") && !strings.Contains(strings.ToUpper(raw), "%2B") || strings.Contains(raw, "r+++1") {
		raw = bareSum.ReplaceAllStringFunc(raw, func(match string) string {
			if match[0] == '#' {
				return match
			}
			return bareSum.ReplaceAllString(match, "$1$2%2B$3")
		})
	}
	text := decode(raw)
	if !strings.Contains(text, "(") && strings.Contains(text, "%28") {
		return decode(text) // as some mailers encode twice
	}
	return text
}
