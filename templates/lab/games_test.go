package lab

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/lab"
	"strongadversary/server/oracle"
)

// With few games, luck often lifts a simple bot's rate above the exact optimum.
func TestNoBotIsSaidToBeatThePerfectOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		shared, lucky := lab.New(oracle.New(oracle.Limits{})), 0
		highest := regexp.MustCompile(`<b>wins [^<]*?([\d.]+)%</b>`)
		for seed := range 40 {
			settings, err := lab.ParseSettings(url.Values{"n": {"2"}, "target": {"5"}, "games": {"20"}, "check-rounds": {"1"}, "seed": {strconv.Itoa(seed)}})
			if err != nil {
				t.Fatal(err)
			}
			visit := shared.Open(settings)
			visit.Work(t.Context())
			var page strings.Builder
			if err := gamesChart(visit.Results()).Render(t.Context(), &page); err != nil {
				t.Fatal(err)
			}
			chances := highest.FindAllStringSubmatch(page.String(), -1)
			if len(chances) != len(lab.Bots()) || chances[len(chances)-1][1] != "56.2" {
				t.Fatalf("seed %d: %q should end with the exact odds, 9/16", seed, chances)
			}
			for _, chance := range chances {
				if percent, _ := strconv.ParseFloat(chance[1], 64); percent > 56.2 {
					t.Errorf("seed %d: %s", seed, chance[0])
				}
			}
			lucky += strings.Count(page.String(), "with luck")
		}
		if lucky == 0 {
			t.Error("no bot was lucky")
		}
	})
}
