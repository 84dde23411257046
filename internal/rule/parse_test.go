package rule_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"strongadversary/internal/rule"
	"strongadversary/internal/rule/ruletest"
)

func TestErrors(t *testing.T) {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(data), "\n")
	for i, line := range lines {
		if want, found := strings.CutPrefix(line, "! "); found {
			if _, err := rule.Parse(strings.ReplaceAll(lines[i-1], "¶", "\r\n")); err == nil || err.Error() != want {
				t.Errorf("errors.txt:%d\ngot  %v\nwant %s", i, err, want)
			}
		}
	}
}

// Links and fingerprints hold this text, so it can never change.
const paper = "if r==top and all(agrees(q) or q.round<=r-2 for q in everyone):decide(x) " +
	"elif common(leaders)!=none:write(common(leaders),r+1) elif x!=none:write(none,r) else:write(flip(),r+1)"

func TestSpellingsOfOneRule(t *testing.T) {
	laidOut := rule.Variant(0).Text()
	for _, text := range []string{
		paper, laidOut, strings.ToUpper(laidOut),
		"\uFEFF# mine\r" + strings.ReplaceAll(laidOut, "\n", " # if\r\n"),
		strings.NewReplacer("elif", "else\nif", "none", "⊥", "!=", "≠", "<=", "≤", "-", "−", ")\n", ");", "fl", "ﬂ").Replace(laidOut),
		strings.NewReplacer(" ", "\u00A0\u200B", "(", " (\t", ".", " . ", "-", "–").Replace(laidOut),
		strings.NewReplacer("r == top", "((r + 0 == top))", "x != none", "(x != none)").Replace(laidOut),
	} {
		if r := mustParse(t, text); r.String() != paper || r.Text() != laidOut || !r.IsPaper() {
			t.Errorf("%q\nis %s", text, r)
		}
	}
}

func TestBinding(t *testing.T) {
	for typed, want := range map[string]string{
		"x==0 or (x==1 and not (r==top))": "x == 0 or x == 1 and not r == top",
		"(x==0 or x==1) and r≥top":        "(x == 0 or x == 1) and r >= top",
		"not (x==0 and (x==1 and x==0))":  "not (x == 0 and x == 1 and x == 0)",
	} {
		if got := mustParse(t, "if "+typed+": decide(x) else: decide(x)").Branches()[0].Test.String(); got != want {
			t.Errorf("%s is %s, want %s", typed, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	around := func(test string) string { return "if " + test + ":decide(x)else:decide(x)" }
	for _, c := range []struct {
		limit int
		names string
		text  func(n int) string
	}{
		{rule.MaxLength, "4,000 characters", func(n int) string { return "decide(x)#" + strings.Repeat("⊥", n-10) }},
		{rule.MaxLength, "4,000 characters", func(n int) string { return "decide(x)" + strings.Repeat("\r\n", n-9) }},
		{(rule.MaxLength - 30) / 5, "4,000 characters", func(n int) string { return around(strings.Repeat("⊥≠⊥or", n) + "⊥≠⊥") }},
		{rule.MaxBranches, "16 branches", func(n int) string {
			return "if x==0:decide(x)" + strings.Repeat("elif x==0:decide(x)", n-2) + "else:decide(x)"
		}},
		{rule.MaxNesting, "16 levels", func(n int) string { return around(strings.Repeat("(", n) + "x==0" + strings.Repeat(")", n)) }},
		{rule.MaxNesting, "16 levels", func(n int) string { return around(strings.Repeat("not ", n) + "x==0") }},
	} {
		checkRoundTrip(t, mustParse(t, c.text(c.limit)))
		for _, n := range []int{c.limit + 1, c.limit + 50} {
			if _, err := rule.Parse(c.text(n)); err == nil || !strings.Contains(err.Error(), c.names) {
				t.Errorf("%d past %s: got %v", n-c.limit, c.names, err)
			}
		}
	}
}

func checkRoundTrip(t *testing.T, r *rule.Rule) {
	t.Helper()
	for _, text := range []string{r.String(), r.Text()} {
		if again := mustParse(t, text); again.String() != r.String() || !reflect.DeepEqual(again.Branches(), r.Branches()) {
			t.Fatalf("%s\nparses as %s", text, again)
		}
	}
}

func TestGeneratedRulesRoundTrip(t *testing.T) {
	words := map[string]bool{}
	for seed := range uint64(1000) {
		text := ruletest.Text(rand.New(rand.NewPCG(seed, 0)))
		checkRoundTrip(t, mustParse(t, text))
		for _, token := range rule.Scan(text) {
			words[token.Word] = true
		}
	}
	for word := range strings.FieldsSeq(`if elif else and or not decide write flip agrees all any most common first
		x r last top q.pref q.round everyone others leaders none 0 1 9 == != < <= > >= + -`) {
		if !words[word] {
			t.Errorf("no generated rule has %s", word)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, example := range rule.Examples() {
		f.Add(example.Rule.Text())
	}
	f.Add("else if ⊥ ≠ q . pref\r\n# \xff\n\xc2((")
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, token := range rule.Scan(text) {
			if token.Start < end || token.End <= token.Start || token.Word == "" {
				t.Fatalf("bad token %+v", token)
			}
			end = token.End
		}
		r, err := rule.Parse(text)
		if err == nil {
			checkRoundTrip(t, r)
			return
		}
		e, ok := errors.AsType[*rule.Error](err)
		if !ok || e.Line < 1 || e.Column < 1 || e.Start > e.End || e.End > len(text) || !utf8.ValidString(e.Error()) {
			t.Fatalf("bad error %#v", err)
		}
	})
}
