package rule_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/rule/ruletest"
)

func mustParse(t testing.TB, text string) *rule.Rule {
	t.Helper()
	r, err := rule.Parse(text)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return r
}

func randomPass(rng *rand.Rand, n int) rule.Pass {
	p, spread := rule.Pass{Me: rng.IntN(n), Last: rule.Pref(rng.IntN(2))}, []int{2, 4, 8, 30}[rng.IntN(4)]
	for range n {
		p.Seen = append(p.Seen, rule.Value{Pref: rule.Pref(rng.IntN(3)), Round: rng.IntN(spread)})
	}
	if mine := p.Seen[p.Me].Pref; mine != rule.None {
		p.Last = mine
	}
	return p
}

// digest feeds a pass to g. Before any read it may tell g of a round to come,
// or go over to the mirror image.
func digest(rng *rand.Rand, g *rule.Digester, p rule.Pass, mirrors bool) rule.Outcome {
	mine, rest := p.Seen[p.Me], slices.Delete(slices.Clone(p.Seen), p.Me, p.Me+1)
	d, prefs := g.Start(p.Me, mine.Pref, p.Last), []rule.Pref{rule.Zero, rule.One, rule.None}
	for i, v := range rest {
		if rng.IntN(3) == 0 {
			d = g.Expect(d, rest[i+rng.IntN(len(rest)-i)].Round-mine.Round-rng.IntN(2))
		}
		if mirrors && rng.IntN(3) == 0 {
			d, prefs[0], prefs[1] = g.Mirror(d), prefs[1], prefs[0]
		}
		d = g.Read(d, prefs[v.Pref], v.Round-mine.Round)
	}
	if prefs[0] != rule.Zero {
		d = g.Mirror(d)
	}
	return g.Outcome(d)
}

func TestDigestsAgreeWithWholePasses(t *testing.T) {
	verbs := map[rule.Verb]int{}
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 0))
		r, n := mustParse(t, ruletest.Text(rng)), 1+rng.IntN(5)
		g, err := r.Digester(n)
		if err != nil {
			t.Fatalf("%v: %v", r, err)
		}
		for range 300 {
			p := randomPass(rng, n)
			want := r.Judge(p).Outcome
			if verbs[want.Verb]++; want.Verb == rule.Stop {
				want = rule.Outcome{Verb: rule.Stop, Pref: rule.None}
			}
			if got := digest(rng, g, p, !r.Facts().Literals); got != want {
				t.Fatalf("seed %d: %v\non %+v: got %+v, want %+v", seed, r, p, got, want)
			}
		}
	}
	if len(verbs) != 4 {
		t.Errorf("not every verb came up: %v", verbs)
	}
}

func TestEveryExampleHasADigesterForTwelve(t *testing.T) {
	for _, example := range rule.Examples() {
		if _, err := example.Rule.Digester(12); err != nil {
			t.Errorf("%s: %v", example.Name, err)
		}
	}
}
