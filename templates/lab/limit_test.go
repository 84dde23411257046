package lab

import (
	"net/url"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/lab"
	"strongadversary/internal/rule"
	"strongadversary/server/oracle"
)

func TestCurvesShowTheirLimitAndExpectedRoundsForAnyRule(t *testing.T) {
	rules := map[string]string{"at once": "decide(x)"}
	for _, e := range rule.Examples() {
		rules[e.Name] = e.Rule.String()
	}
	synctest.Test(t, func(t *testing.T) {
		shared := lab.New(oracle.New(oracle.Limits{}))
		for name, wanted := range map[string][]string{
			"paper":    {"limit 0, expected rounds 4", "limit 0, expected rounds 6", "no coin"},
			"shortcut": {"limit 2/3, expected rounds ∞", `class="limit"`, "Your rule in the lab", "your rule"},
			"at once":  {"no run reaches round 3", "limit 0, expected rounds 1", "agreement breaks in 6 moves"},
		} {
			settings, err := lab.ParseSettings(url.Values{"rule": {rules[name]}, "odds-rounds": {"5"}, "n": {"2"}, "games": {"5"}, "target": {"4"}, "check-rounds": {"2"}})
			if err != nil {
				t.Fatal(err)
			}
			visit := shared.Open(settings)
			visit.Work(t.Context())
			var page strings.Builder
			if err := Page(visit.Results()).Render(t.Context(), &page); err != nil {
				t.Fatal(err)
			}
			for _, text := range wanted {
				if !strings.Contains(page.String(), text) {
					t.Errorf("%s: the page lacks %q", name, text)
				}
			}
		}
	})
}
