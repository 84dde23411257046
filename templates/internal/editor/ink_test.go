package editor

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/rule/ruletest"
	"strongadversary/internal/simtest"
)

func layOut(text string) ([]row, *rule.Rule) {
	r, err := rule.Parse(text)
	problem, _ := errors.AsType[*rule.Error](err)
	return rowsOf(text, r, problem), r
}

func TestTheInkSpellsAnyTextAndMarksItsErrorOrItsLines(t *testing.T) {
	for seed := range 400 {
		rng := simtest.Rand(seed)
		text := ruletest.Text(rng)
		if seed%2 == 1 {
			text = text[:rng.IntN(len(text))] + []string{"", "\n", "\xff", "else "}[rng.IntN(4)] + text[rng.IntN(len(text)):]
		}
		rows, r := layOut(text)
		var spelt []string
		var lines, want []int
		wrong := 0
		for _, row := range rows {
			spelt, lines = append(spelt, ""), append(lines, row.lines...)
			for _, s := range row.spans {
				spelt[len(spelt)-1] += s.text
			}
			if row.wrong {
				wrong++
			}
		}
		if strings.Join(spelt, "\n") != text || (wrong == 1) != (r == nil) || wrong > 1 {
			t.Fatalf("%q is spelt %q, with %d errors", text, spelt, wrong)
		}
		if r == nil {
			continue
		}
		for _, line := range r.Lines() {
			want = append(want, line.Number)
		}
		if !slices.Equal(slices.Compact(lines), want) {
			t.Fatalf("%q has the lines %v", text, lines)
		}
	}
}

func TestCommentsAndLayoutChangeNeitherNumbersNorMarks(t *testing.T) {
	rows, _ := layOut("# mine\n" + strings.NewReplacer(" or ", "\n OR ", "elif x != none:\n", "else if (x ≠ ⊥): ", "flip()", "0").Replace(rule.Variant(0).Text()))
	var numbers, changed []int
	for _, r := range rows {
		if numbers = append(numbers, r.begins); r.changed {
			changed = append(changed, r.begins)
		}
	}
	if !slices.Equal(numbers, []int{0, 5, 0, 6, 7, 8, 9, 11, 12, 0}) || !slices.Equal(changed, []int{12}) {
		t.Errorf("numbers %v, changed %v", numbers, changed)
	}
}

func TestTheVocabularyHasEveryWordOfGeneratedRulesAndNoOther(t *testing.T) {
	offered := map[string]bool{";": true} // it means nothing
	for _, group := range vocabulary {
		for _, w := range group.words {
			before, after := w.parts()
			for _, token := range rule.Scan(before + after) {
				if offered[token.Word] = true; token.Kind == rule.Unknown {
					t.Errorf("%q is not of the language", w.text)
				}
			}
		}
	}
	for seed := range 100 {
		for _, token := range rule.Scan(ruletest.Text(simtest.Rand(seed))) {
			if !offered[token.Word] && token.Kind != rule.Comment && token.Kind != rule.Constant {
				t.Fatalf("%q is missing", token.Word)
			}
		}
	}
}

func TestAMisspeltWordKeepsItsLinesNumber(t *testing.T) {
	for typo, want := range map[[2]string]string{{"decide", "decid"}: "Line 6,", {"elif x", "elsif x"}: "Line 9,", {"write(none", "wrte(none"}: "Line 10,"} {
		text := strings.Replace(rule.Variant(0).Text(), typo[0], typo[1], 1)
		_, err := rule.Parse(text)
		problem := err.(*rule.Error)
		if rows := rowsOf(text, nil, problem); !strings.HasPrefix(place(rows, problem), want) || rows[7].begins != 12 {
			t.Errorf("%s: %q, and the last line is %d", typo[1], place(rows, problem), rows[7].begins)
		}
	}
}
