package words

import (
	"slices"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// CodeLine is one line of the listing.
type CodeLine struct {
	Number, Indent int
	Text           string
	Changed        bool // against the paper
}

// openingLines are those that no rule changes.
var openingLines = []CodeLine{
	{Number: 1, Text: "R[me] ← (my proposal, 1)"},
	{Number: 2, Text: "repeat:"},
	{Number: 3, Indent: 1, Text: "read every register"},
	{Number: 4, Indent: 1, Text: "(x, r) ← what R[me] held"},
}

// pseudocode translates the lines of the five built-in rules.
var pseudocode = map[string]string{
	"if r == top and all(agrees(q) or q.round <= r - 2 for q in everyone):":                                 "if I lead and all who disagree trail by 2:",
	"if r == top and all(agrees(q) or q.round <= r - 1 for q in everyone):":                                 "if I lead and all who disagree trail by 1:",
	"if r == top and all(agrees(q) or x != none and q.pref == none or q.round <= r - 2 for q in everyone):": "if I lead and all who hold 1−x trail by 2:",

	"decide(x)":                     "decide x and halt",
	"elif common(leaders) != none:": "else if the leaders agree on v:",
	"write(common(leaders), r + 1)": "R[me] ← (v, r+1)",
	"elif x != none:":               "else if x ≠ ⊥:",
	"write(none, r)":                "R[me] ← (⊥, r)",
	"else:":                         "else:",
	"write(flip(), r + 1)":          "R[me] ← (flip(), r+1)",
	"write(last, r + 1)":            "R[me] ← (my last 0 or 1, r+1)",
}

// Code lists the algorithm that a game follows: a built-in one as the paper's
// pseudocode, with the paper's line numbers, and any other as its rule.
func Code(c sim.Config) []CodeLine {
	lines, changed := slices.Clone(openingLines), ChangedLines(LineTexts(ruleOf(c)))
	for i, l := range ruleOf(c).Lines() {
		for number := len(lines) + 1; number < l.Number; number++ {
			lines = append(lines, CodeLine{Number: number, Indent: 2 - number%2, Text: "(removed)", Changed: true})
		}
		line := CodeLine{Number: l.Number, Indent: l.Indent + 1, Text: l.Text, Changed: changed[i]}
		if c.Rule == nil {
			line.Text = pseudocode[l.Text]
		}
		lines = append(lines, line)
	}
	return lines
}

// LineTexts returns the text of each of r's Lines.
func LineTexts(r *rule.Rule) (texts []string) {
	for _, line := range r.Lines() {
		texts = append(texts, line.Text)
	}
	return texts
}

// ChangedLines marks the lines that are no part of the longest sequence that
// they share with the paper's rule. Spaces do not count.
func ChangedLines(lines []string) []bool {
	ours, papers := unspaced(lines), unspaced(LineTexts(ruleOf(sim.Config{})))
	shared := make([][]int, len(ours)+1) // by the lines from i and from j on
	for i := len(ours); i >= 0; i-- {
		shared[i] = make([]int, len(papers)+1)
		for j := len(papers) - 1; j >= 0 && i < len(ours); j-- {
			if shared[i][j] = max(shared[i+1][j], shared[i][j+1]); ours[i] == papers[j] {
				shared[i][j] = shared[i+1][j+1] + 1
			}
		}
	}
	changed, j := make([]bool, len(ours)), 0
	for i := range ours {
		for j < len(papers) && ours[i] != papers[j] && shared[i][j+1] > shared[i+1][j] {
			j++
		}
		if changed[i] = j == len(papers) || ours[i] != papers[j]; !changed[i] {
			j++
		}
	}
	return changed
}

func unspaced(lines []string) (tight []string) {
	for _, line := range lines {
		tight = append(tight, strings.ReplaceAll(line, " ", ""))
	}
	return tight
}
