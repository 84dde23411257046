package words

import (
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// CodeLine is one line of the listing.
type CodeLine struct {
	Number, Indent int
	Text           string
	Source         bool // it is in the language of rules, not pseudocode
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
	lines, changed := slices.Clone(openingLines), ChangedLines(ruleOf(c))
	for i, l := range ruleOf(c).Lines() {
		for number := len(lines) + 1; number < l.Number; number++ {
			lines = append(lines, CodeLine{Number: number, Indent: 2 - number%2, Text: "(removed)", Changed: true})
		}
		line := CodeLine{Number: l.Number, Indent: l.Indent + 1, Text: l.Text, Source: c.Rule != nil, Changed: changed[i]}
		if !line.Source {
			line.Text = pseudocode[l.Text]
		}
		lines = append(lines, line)
	}
	return lines
}

// ChangedLines marks those of r's Lines that are no part of the longest
// sequence of lines that it shares with the paper's rule.
func ChangedLines(r *rule.Rule) []bool {
	ours, papers := r.Lines(), ruleOf(sim.Config{}).Lines()
	shared := make([][]int, len(ours)+1) // by the lines from i and from j on
	for i := len(ours); i >= 0; i-- {
		shared[i] = make([]int, len(papers)+1)
		for j := len(papers) - 1; j >= 0 && i < len(ours); j-- {
			if shared[i][j] = max(shared[i+1][j], shared[i][j+1]); ours[i].Text == papers[j].Text {
				shared[i][j] = shared[i+1][j+1] + 1
			}
		}
	}
	changed, j := make([]bool, len(ours)), 0
	for i := range ours {
		for j < len(papers) && ours[i].Text != papers[j].Text && shared[i][j+1] > shared[i+1][j] {
			j++
		}
		if changed[i] = j == len(papers) || ours[i].Text != papers[j].Text; !changed[i] {
			j++
		}
	}
	return changed
}
