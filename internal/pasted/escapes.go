package pasted

import (
	"cmp"
	"html"
	"regexp"
	"strconv"
	"strings"
)

// escape is one way in which a program spells the characters of a link.
type escape struct {
	clue   string // one of these characters is in every match, which saves the search
	match  *regexp.Regexp
	change func(groups []string) string
}

func newEscape(clue, pattern string, change func([]string) string) escape {
	return escape{clue, regexp.MustCompile(pattern), change}
}

func firstGroup(groups []string) string { return groups[1] }

var escapes = []escape{
	// HTML, which takes &reg and &not for characters even without a semicolon.
	newEscape(";%", `(?i)&(?:(?:amp|#0*38|#x0*26)(?:;|%3B))+`, func([]string) string { return "&" }),
	newEscape(";", `(?i)&(?:#x?[0-9a-f]{1,6}|[a-z]{2,8});`, entity),
	newEscape("®%", `(?i)(?:®|%C2%AE)=`, func([]string) string { return "&reg=" }),
	newEscape("¬%", `(?i)(?:¬|%C2%AC)(e[0-9]+=)`, func(g []string) string { return "&not" + g[1] }),
	newEscape("<", `(?i)<wbr ?/?>`, func([]string) string { return "" }),
	newEscape("<", `(?i)<br ?/?>`, func([]string) string { return "\n" }),
	// JSON and JavaScript.
	newEscape(`\`, `\\+(?:u([0-9a-fA-F]{4})|x([2-7][0-9a-fA-F]))`, func(g []string) string {
		code, _ := strconv.ParseUint(g[1]+g[2], 16, 16)
		return string(rune(code))
	}),
	// LaTeX.
	newEscape(`\`, `\\(?:allowbreak|linebreak|newline)\b(?:\{\})? ?`, func([]string) string { return "" }),
	newEscape(`\`, `\\text(underscore|asciitilde|endash|emdash)\b(?:\{\})? ?`, func(g []string) string {
		return cmp.Or(map[string]string{"underscore": "_", "asciitilde": "~"}[g[1]], "-")
	}),
	newEscape("{", `\{\\?([-&=?%_:])\}`, firstGroup),
	newEscape("{", `([-&=?%_])\{\}`, firstGroup),
	// Shells, Markdown, LaTeX and JSON put a backslash before punctuation; Windows has ^ and `.
	newEscape(`\`, `\\+([[:punct:] ])`, firstGroup),
	newEscape("^`", "[\\^`]+([&=?%])", firstGroup),
	newEscape(`'"`, `(?:'([&?=])'|"([&?=])")`, func(g []string) string { return g[1] + g[2] }),
	// Some programs encode a query from its first & on.
	newEscape("%", `(?i)\b(?:in|reg|algo|invoke|coins|moves|goal)=[\w,:-]*%26\w+(?:=|%3D)[^& ]*`, func(g []string) string { return unpercent(g[0]) }),
	// Input methods for CJK.
	newEscape("？＆%", `(?i)(？|＆|%EF%BC%(?:9F|86))(\w+=)`, func(g []string) string { return fold(unpercent(g[1])) + g[2] }),
	newEscape("＝", `([？＆]?)(\w+)＝`, func(g []string) string { return fold(g[1]) + g[2] + "=" }),
	newEscape("_", `/v3/__(.+?)__;([\w-]*)!(?:![\w!-]*\$?)?`, restoreStars),
}

func entity(groups []string) string {
	for _, spelling := range []string{groups[0], strings.ToLower(groups[0])} {
		if decoded := html.UnescapeString(spelling); !strings.HasSuffix(decoded, ";") {
			return decoded
		}
	}
	return groups[0]
}

var (
	// breakHints are the invisible marks that let a long word wrap.
	breakHints = strings.NewReplacer("\u00ad", "", "\u200b", "", "\u2060", "", "\ufeff", "")
	// continuation is a shell's mark that a line goes on.
	continuation = regexp.MustCompile(`[\\^]\n`)
	// spelledBreak is \n in a string, which a title may have as \neq.
	spelledBreak  = regexp.MustCompile(`(?:\\+r)?\\+n([^a-z]|$|https?:)`)
	quotedBreak   = regexp.MustCompile(`(?:\\+r)?\\+n`)
	encodedMarker = regexp.MustCompile(`(?i)%(?:25)*(?:3D|3F|2F)`)
)

// unescape undoes escapes, layer by layer, until none is left.
func (f *finder) unescape(text string) string {
	for range maxDepth {
		if !f.spend(len(text)) {
			return ""
		}
		before := text
		text = unquotePrintable(plainBreaks(breakHints.Replace(text)))
		if strings.ContainsAny(text, `\^`) {
			text = spelledBreak.ReplaceAllString(continuation.ReplaceAllString(text, "\n"), "\n$1")
			if strings.Contains(text, `"`) {
				text = quotedBreak.ReplaceAllString(text, "\n")
			}
		}
		for _, e := range escapes {
			if strings.ContainsAny(text, e.clue) {
				text = replace(text, e.match, e.change)
			}
		}
		if text = decodeAddresses(text); text == before {
			return text
		}
	}
	f.work = -1
	return ""
}

var (
	parameterStart = regexp.MustCompile(`(\w+)=(3D)?`)
	// fullLine ends in the = with which a mail breaks a line at 76 characters.
	fullLine      = regexp.MustCompile(`(?m)^(.{73,75})=\n`)
	lastName      = regexp.MustCompile(`[a-zA-Z]+\d*$`)
	printableByte = regexp.MustCompile(`=([0-9A-F]{2})`)
)

// unquotePrintable decodes the source of a mail. One plain = after a game's
// parameter shows that it is none, as in in=01&title=3D+glasses.
func unquotePrintable(text string) string {
	joined := strings.ReplaceAll(text, "=\n", "")
	var full []string
	if joined != text {
		full = fullLine.FindStringSubmatch(text)
	}
	quoted := full != nil && !isKnown(strings.ToLower(lastName.FindString(full[1])))
	if !quoted && !strings.Contains(joined, "=3D") {
		return text
	}
	for _, found := range parameterStart.FindAllStringSubmatch(joined, -1) {
		k := kindOf(strings.ToLower(found[1]))
		if found[2] == "" && k != unknown {
			return text
		}
		quoted = quoted || found[2] != "" && k != prose
	}
	if !quoted {
		return text
	}
	return printableByte.ReplaceAllStringFunc(joined, func(escape string) string { return unpercent("%" + escape[1:]) })
}
