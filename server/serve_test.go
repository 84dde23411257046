package server

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/internal/view"
	"strongadversary/sim/solver"
)

var errEnough = errors.New("seen enough")

// serveUntil sends commands to a live game, and returns the first view after them that done accepts.
func serveUntil(t *testing.T, g *Game, done func(*view.Game) bool, commands ...string) (last *view.Game) {
	t.Helper()
	queue := make(chan Command, len(commands))
	for _, do := range commands {
		queue <- Command{Do: do, Position: g.position()}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	err := g.Serve(ctx, queue, nil, func(u Update) error {
		if last = u.Game; len(queue) == 0 && done(last) {
			return errEnough
		}
		return nil
	})
	if err != errEnough {
		t.Fatalf("the game ended with %v at %s", err, last.Link)
	}
	return last
}

func TestAutoplayKeepsItsPaceAndStopsAtTheEnding(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g, _ := Open("in=00", Memory{}, nil)
		start := time.Now() // a simulated clock
		v := serveUntil(t, g, func(v *view.Game) bool { return !v.Playing }, "bot round-robin", "speed 5", "play")
		if v.Link != "in=00&moves=A-B-A0r1-B0r1-A0r1-B0r1" || time.Since(start) != 6*time.Second/5 {
			t.Fatalf("%s after %v", v.Link, time.Since(start))
		}
	})
}

func TestAMoveTakesOverFromAutoplay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := open(t, "in=01")
		if press(t, g, "play", "move B"); g.playing || g.run.Len() != 1 {
			t.Fatalf("playing: %v after %d moves", g.playing, g.run.Len())
		}
	})
}

func TestOddsArriveAfterTheMove(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g, moved := open(t, "in=01&target=4"), false
		v := serveUntil(t, g, func(v *view.Game) bool {
			if v.At == 1 && !moved {
				if moved = true; v.Advice.Odds.Ready {
					t.Error("the move's own view waited for the odds")
				}
			}
			return v.Advice.Odds.Ready
		}, "move A")
		if got := v.Advice.Odds.Value.Value; got.Cmp(big.NewRat(3, 4)) != 0 {
			t.Fatalf("odds %v", got)
		}
	})
}

func TestOddsLetAMovePaintAndKeepUpWithAutoplay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		moved, step, answers := time.Now(), 0, 0
		serveUntil(t, open(t, "in=01&target=4"), func(v *view.Game) bool {
			if v.At > step {
				moved, step = time.Now(), v.At
			} else if v.Advice.Odds.Ready && step > 0 {
				if answers++; time.Since(moved) != paintFirst {
					t.Errorf("the odds of step %d came after %v", step, time.Since(moved))
				}
			}
			return step == 6
		}, "bot round-robin", "speed 20", "play")
		if answers != 5 {
			t.Fatalf("%d of 5 steps got their odds", answers)
		}
	})
}

func TestThePerfectBotWinsASureGame(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := open(t, "in=01&target=3")
		if v := serveUntil(t, g, func(v *view.Game) bool { return !v.Playing }, "bot perfect", "speed 20", "play"); !v.Won {
			t.Fatalf("lost: %s", v.Link)
		}
	})
}

func TestCheckGivesACounterexampleThatBreaks(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		v := serveUntil(t, open(t, "in=01&algo=lead1&moves=A"), func(v *view.Game) bool { return v.Advice.Check.Ready }, "check 3")
		check := v.Advice.Check.Value
		broken := open(t, check.Counterexample).View()
		if _, violated := broken.Proof.Violation(broken.At); check.Verdict != solver.Violated || !violated || broken.At != 13 {
			t.Fatalf("%v: %s", check.Verdict, check.Counterexample)
		}
	})
}

func TestReviewTellsMistakesFromLuck(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for link, want := range map[string]string{
			"in=01&target=4&reg=atomic&moves=A-B-A0r1-B0r1-A1r1-B1r1-A-B-Anr1-Bnr1-Anr1-Bnr1-Af0-Bf0": "luck",
			"in=01&target=4&moves=A-Bx": "mistake",
		} {
			g := open(t, link)
			press(t, g, "tab odds")
			g.Settle(t.Context(), false)
			var turns []string
			for _, step := range g.advice.Review.Value.Steps[1:] {
				if step.Mistake {
					turns = append(turns, "mistake")
				} else if step.Odds.Cmp(step.Chosen) < 0 {
					turns = append(turns, "luck")
				}
			}
			if got := strings.Join(turns, " "); got != want {
				t.Errorf("%s: %q, want %q", link, got, want)
			}
		}
	})
}

func TestImpossibleIsJudgedByTheSearch(t *testing.T) {
	for reg, want := range map[string]bool{"regular": false, "linearizable": true} {
		g := open(t, "in=01&coins=1&goal=inversion&reg="+reg)
		press(t, g, "impossible")
		if g.Settle(t.Context(), false); g.View().ProvedImpossible() {
			t.Errorf("reg=%s: a guess wins", reg)
		}
		for _, do := range []string{"moves A-A0r1-A1r1", "move A", "move Anr1", "impossible", "op 3"} {
			press(t, g, do)
		}
		if g.Settle(t.Context(), false); g.View().ProvedImpossible() != want {
			t.Errorf("reg=%s: want %v", reg, want)
		}
	}
}

func TestAPanicInTheSolverBecomesAnAnswer(t *testing.T) {
	var advice view.Advice
	q := ask("odds", "", true, func(a *view.Advice) *view.Answer[solver.Odds] { return &a.Odds },
		func(context.Context, func(solver.Odds)) (solver.Odds, error) { panic("boom") })
	q.work(t.Context(), func(apply func(*view.Advice)) { apply(&advice) })
	if !advice.Odds.Ready || advice.Odds.Err == nil {
		t.Fatalf("%+v", advice.Odds)
	}
}
