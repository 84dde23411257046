package editor

import (
	"strings"

	"github.com/a-h/templ"

	"strongadversary/internal/rule"
	"strongadversary/templates/internal/words"
)

// row is a line of the text as it was typed. The algorithm's lines begin at each
// test and each action, wherever those stand.
type row struct {
	spans   []span
	lines   []int // of the algorithm, that have a word in this row
	begins  int   // the first that begins in it, or 0
	changed bool  // against the paper
	wrong   bool  // the error is in it
}

// span is a stretch of one class.
type span struct{ text, class string }

// line is one of the algorithm's, as the bytes that its words span.
type line struct {
	start, end int
	words      string
}

func linesOf(tokens []rule.Token) (lines []line) {
	previous, inAction := "", false
	for _, t := range tokens {
		if t.Kind == rule.Comment {
			continue
		}
		w := t.Word
		action := previous == ":" || w == "decide" || w == "write"
		misspelt := inAction && previous == ")" && t.Kind == rule.Unknown // where an elif or else belongs
		if lines == nil || action || misspelt || w == "if" && previous != "else" || w == "elif" || w == "else" {
			lines, inAction = append(lines, line{start: t.Start}), action
		}
		last := &lines[len(lines)-1]
		last.end, last.words, previous = t.End, last.words+t.Word, t.Word
	}
	return lines
}

// rowsOf lays out any text. Unless there is a problem, r is its rule.
func rowsOf(text string, r *rule.Rule, problem *rule.Error) (rows []row) {
	tokens := rule.Scan(text)
	lines, classes := linesOf(tokens), classesOf(text, tokens, problem)
	numbers, texts := make([]int, len(lines)), make([]string, len(lines))
	for i, l := range lines {
		numbers[i], texts[i] = rule.FirstLine+i, l.words
	}
	if problem == nil {
		for i, l := range r.Lines() {
			numbers[i], texts[i] = l.Number, l.Text
		}
	}
	changed, start := words.ChangedLines(texts), 0
	for typed := range strings.SplitSeq(text, "\n") {
		end := start + len(typed)
		next := row{spans: spansOf(typed, classes[start:end])}
		for i, l := range lines {
			if l.start < end && l.end > start {
				next.lines, next.changed = append(next.lines, numbers[i]), next.changed || changed[i]
				if l.start >= start && next.begins == 0 {
					next.begins = numbers[i]
				}
			}
		}
		next.wrong = problem != nil && start <= problem.Start && problem.Start <= end
		rows, start = append(rows, next), end+1
	}
	return rows
}

// classesOf gives each byte its class. An error at the end of the text marks the last word.
func classesOf(text string, tokens []rule.Token, problem *rule.Error) []string {
	classes := make([]string, len(text))
	for _, t := range tokens {
		class := "t-" + t.Kind.String()
		if problem != nil && (t.Start < problem.End && t.End > problem.Start || t.End == problem.Start && problem.Start == problem.End) {
			class = "t-error"
		}
		for i := t.Start; i < t.End; i++ {
			classes[i] = class
		}
	}
	return classes
}

func spansOf(text string, classes []string) (spans []span) {
	for start, end := 0, 1; end <= len(text); end++ {
		if end == len(text) || classes[end] != classes[start] {
			spans, start = append(spans, span{text[start:end], classes[start]}), end
		}
	}
	return spans
}

// spans writes them with nothing between, as every space counts.
func spans(all []span) templ.Component {
	var html strings.Builder
	for _, s := range all {
		html.WriteString(`<span class="` + s.class + `">` + templ.EscapeString(s.text) + `</span>`)
	}
	return templ.Raw(html.String())
}
