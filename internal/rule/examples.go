package rule

import (
	"embed"
	"fmt"
	"slices"
	"strings"
)

// Each file begins with two comments: its title and its summary.
//
//go:embed examples/*.txt
var exampleFiles embed.FS

// Example is a rule to start from.
type Example struct {
	Name    string
	Title   string
	Summary string // one sentence
	Rule    *Rule
}

var examples = loadExamples("paper", "lead1", "botagrees", "nopause", "nocoin",
	"zero", "lead3", "leapfrog", "late", "two-only", "early", "shortcut")

// variants are the first five examples, with the paper's line numbers.
var variants = func() (rules [5]*Rule) {
	for i := range rules {
		r := *examples[i].Rule
		r.branches = slices.Clone(r.branches)
		last := &r.branches[len(r.branches)-1]
		last.TestLine, last.ActionLine = 11, 12 // also without a pause
		rules[i] = &r
	}
	return rules
}()

// Examples returns the starting points. The first five are the values of sim.Algo.
func Examples() []Example { return slices.Clone(examples) }

// Named returns the rule of an example.
func Named(name string) (*Rule, error) {
	for _, e := range examples {
		if e.Name == name {
			return e.Rule, nil
		}
	}
	return nil, fmt.Errorf("no example rule is called %.40q", name)
}

// Variant returns the rule of a sim.Algo.
func Variant(algo int) *Rule { return variants[algo] }

// IsPaper reports whether r is the paper's rule, however it was typed.
func (r *Rule) IsPaper() bool { return r.text == variants[0].text }

func loadExamples(names ...string) (all []Example) {
	for _, name := range names {
		data, err := exampleFiles.ReadFile("examples/" + name + ".txt")
		if err != nil {
			panic(err)
		}
		r, err := Parse(string(data))
		if err != nil {
			panic(err)
		}
		head := strings.SplitN(string(data), "\n", 3)
		all = append(all, Example{name, strings.Trim(head[0], "# \r"), strings.Trim(head[1], "# \r"), r})
	}
	return all
}
