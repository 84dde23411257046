package lab

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"strongadversary/server/oracle"
	"strongadversary/sim/bot"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

func parse(t *testing.T, link string) scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse(link, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func play(t *testing.T, e Experiment, first, end int) Tally {
	t.Helper()
	tally, err := e.Play(t.Context(), first, end)
	if err != nil {
		t.Fatal(err)
	}
	return tally
}

func TestPerfectBotWinsAsOftenAsTheOddsSay(t *testing.T) {
	const games = 3000
	for link, want := range map[string]string{
		"in=01&target=5":                     "9/16",
		"in=01&target=5&reg=linearizable":    "9/16",
		"in=01&target=5&reg=atomic":          "1/4",
		"in=01&target=4&reg=strong":          "1/2",
		"in=01&target=4&invoke=manual":       "3/4",
		"in=01&target=5&reg=safe":            "1",
		"in=011&target=4":                    "7/8",
		"in=01&target=4&moves=A-A0r1-Anr0-A": "0",
	} {
		s := parse(t, link)
		perfect, odds, err := Plan(t.Context(), oracle.New(oracle.Limits{}).Odds, s, planBytes)
		if err != nil || odds.RatString() != want {
			t.Errorf("%s: odds %v (%v), want %s", link, odds, err, want)
			continue
		}
		p, _ := odds.Float64()
		rate := play(t, Experiment{s, perfect, 1}, 0, games).Share(s.Target).Rate
		if deviation := math.Sqrt(p * (1 - p) / games); math.Abs(rate-p) > 3.5*deviation {
			t.Errorf("%s: won %.4f of the games, against odds of %s", link, rate, want)
		}
	}
}

func TestPlanKeepsWithinItsMemory(t *testing.T) {
	_, _, err := Plan(t.Context(), oracle.New(oracle.Limits{}).Odds, parse(t, "in=01"), 1000)
	if !errors.Is(err, solver.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestTallyDependsOnlyOnTheSeed(t *testing.T) {
	e := Experiment{parse(t, "in=011&target=5"), bot.Named("random"), 7}
	whole := play(t, e, 0, 300)
	if parts := play(t, e, 211, 300).Plus(play(t, e, 0, 3)).Plus(play(t, e, 3, 211)); !reflect.DeepEqual(parts, whole) {
		t.Errorf("in parts %v, as a whole %v", parts, whole)
	}
	// Recorded, so that another machine or Go release cannot differ unnoticed.
	if want := []int{0, 0, 18, 206, 62, 14}; !reflect.DeepEqual(whole.byRound, want) {
		t.Errorf("games by round: %v, want %v", whole.byRound, want)
	}
	e.Seed++
	if reflect.DeepEqual(play(t, e, 0, 300).byRound, whole.byRound) {
		t.Error("another seed gave the same games")
	}
}

func TestWorstRunContinuesTheLinkAndGoesFurthest(t *testing.T) {
	s := parse(t, "in=01&target=30&moves=A-B-A0r1&at=2")
	e := Experiment{s, bot.Named("spoiler"), 1}
	tally := play(t, e, 0, 200)
	longest := parse(t, e.Longest(tally).Query())
	end := startOf(longest)
	if !reflect.DeepEqual(longest.Moves[:2], s.Moves[:2]) || !end.Over() || end.TopRound() != len(tally.byRound)-1 {
		t.Errorf("%s is not the longest of %v", longest.Query(), tally.byRound)
	}
}

func TestWorstRunFitsALink(t *testing.T) {
	e := Experiment{parse(t, "in=01&algo=nocoin&target=1000"), bot.Named("round-robin"), 1}
	if longest := parse(t, e.Longest(play(t, e, 0, 1)).Query()); longest.At != scenario.MaxMoves {
		t.Errorf("%d moves", longest.At)
	}
}

func TestPlayStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Experiment{parse(t, "in=01"), bot.Named("random"), 1}).Play(ctx, 0, math.MaxInt); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// The ends of Wilson's interval are the probabilities from which the measured
// rate lies 1.96 standard deviations away.
func TestShareHasWilsonsInterval(t *testing.T) {
	const games = 50
	for _, hits := range []int{0, 1, 20, games} {
		var tally Tally
		tally.count(2, hits)
		tally.count(3, games-hits)
		s := tally.Share(2)
		for sign, p := range map[float64]float64{1: s.Low, -1: s.High} {
			if miss := sign*(s.Rate-p) - 1.96*math.Sqrt(p*(1-p)/games); math.Abs(miss) > 1e-4 || s.Low >= s.High {
				t.Errorf("%d of %d: %+v", hits, games, s)
			}
		}
	}
}
