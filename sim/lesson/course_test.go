package lesson_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"strongadversary/internal/outcome"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// tables keeps each lesson's odds from one test to the next, as a server would.
var tables = map[string]*solver.Table{}

// experts has no checker: every lesson must be small enough to do without one.
func experts(l lesson.Lesson) goal.Experts {
	e := goal.Experts{Odds: func(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
		if tables[l.ID] == nil {
			tables[l.ID] = solver.NewTable(s.Config(), target, 256<<20)
		}
		return tables[l.ID].Odds(ctx, s)
	}}
	if aim(l).Design() {
		e.Prove = func(ctx context.Context, s sim.State) solver.ProveResult {
			return solver.Prove(ctx, s, solver.ProveOptions{})
		}
	}
	return e
}

func aim(l lesson.Lesson) goal.Goal {
	g, _ := goal.Of(l.Scenario)
	return g
}

// eachRunLesson leaves out the lessons that are not won by one run.
func eachRunLesson(t *testing.T, test func(*testing.T, lesson.Lesson)) {
	for _, l := range lesson.All() {
		if !aim(l).Tree() && !aim(l).Design() {
			t.Run(l.ID, func(t *testing.T) { test(t, l) })
		}
	}
}

func TestEverySolvedLinkWinsAndNoStartDoes(t *testing.T) {
	eachLesson(t, func(t *testing.T, l lesson.Lesson) {
		if met, err := goal.Met(t.Context(), l.Scenario, experts(l)); met || err != nil {
			t.Errorf("at the start: met %v, error %v", met, err)
		}
		if s, found := l.Solved(); found {
			s = simtest.Parse(t, s.Query())
			if met, err := goal.Met(t.Context(), s, experts(l)); !met || !l.Sets(s) || lesson.Fingerprint(s) != lesson.Fingerprint(l.Scenario) {
				t.Errorf("%s: met %v, error %v, set by the lesson %v", s.Query(), met, err, l.Sets(s))
			}
		}
	})
}

func TestParInClicksIsTheFewest(t *testing.T) {
	eachRunLesson(t, func(t *testing.T, l lesson.Lesson) {
		offers := goal.Offers(outcome.Offers)
		if slices.Contains(l.Panels, "steps") {
			offers = nil
		}
		if l.Solution == nil && l.Clicks == 0 {
			return
		}
		if route := goal.Route(t.Context(), l.Scenario, offers); len(route) != l.Clicks {
			t.Errorf("par is %d, but the fewest clicks are %v", l.Clicks, route)
		}
	})
}

func assess(t testing.TB, l lesson.Lesson, s scenario.Scenario) goal.Assessment {
	t.Helper()
	a, err := goal.Assess(t.Context(), s, experts(l))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// play returns l's scenario after more moves, by way of its link.
func play(t testing.TB, l lesson.Lesson, moves string) scenario.Scenario {
	t.Helper()
	if l.Scenario.From == 0 {
		return simtest.Parse(t, l.Scenario.Query()+"&moves="+moves)
	}
	return simtest.Parse(t, l.Scenario.Query()+"-"+moves)
}

func find(t testing.TB, id string) lesson.Lesson {
	t.Helper()
	l, ok := lesson.Find(id)
	if !ok {
		t.Fatalf("there is no lesson %s", id)
	}
	return l
}

func eachLesson(t *testing.T, test func(*testing.T, lesson.Lesson)) {
	for _, l := range lesson.All() {
		t.Run(l.ID, func(t *testing.T) { test(t, l) })
	}
}

func TestParIsShortestOrTheGoalIsImpossible(t *testing.T) {
	eachRunLesson(t, func(t *testing.T, l lesson.Lesson) {
		a := assess(t, l, l.Scenario)
		switch {
		case a.Met:
			t.Error("it is solved at its start")
		case l.Solution == nil:
			if a.Reach != goal.Unreachable || a.LastReachable != -1 || a.Rounds < 4 || a.States == 0 {
				t.Errorf("it is said to be impossible, but the search found %+v", a)
			}
		case a.Reach != goal.Reachable || a.Luck:
			t.Errorf("a win must not need luck, but the search found %+v", a)
		case a.Remaining != l.Par():
			t.Errorf("par is %d, but the shortest win has %d moves", l.Par(), a.Remaining)
		}
	})
}

func TestSolutionWinsWithItsLastMove(t *testing.T) {
	eachRunLesson(t, func(t *testing.T, l lesson.Lesson) {
		if l.Solution == nil {
			t.Skip("it is impossible")
		}
		s := l.Scenario
		s.Moves, s.At = l.Solution, len(l.Solution)
		s = simtest.Parse(t, s.Query())
		if !l.Sets(s) {
			t.Errorf("%s is not a link of the lesson", s.Query())
		}
		run := s.Run()
		for s.At = s.From; s.At <= len(s.Moves); s.At++ {
			met, err := goal.Met(t.Context(), s, experts(l))
			if err != nil || met != (s.At == len(s.Moves)) {
				t.Errorf("at step %d of %d: met is %v, error %v", s.At, len(s.Moves), met, err)
			}
		}
		for step := s.From; step < len(s.Moves) && s.Coins.Mode == scenario.Seeded; step++ {
			m := s.Moves[step]
			if m.Kind == sim.Flip && m != s.Coins.Settle(run.StateAt(step), sim.Unflipped(m.Proc), nil) {
				t.Errorf("move %d, %v, is not the lesson's coin", step+1, m)
			}
		}
	})
}

// A player wanders off, goes back if told to, and then takes every hint.
func TestHintsLeadHomeFromAnywhere(t *testing.T) {
	eachRunLesson(t, func(t *testing.T, l lesson.Lesson) {
		for seed := range 4 {
			if !simtest.Full() && seed != 0 && seed != 2 {
				continue
			}
			if l.ID == "a-third-process" && seed > 0 {
				break // each search takes a third of a second
			}
			rng, s := simtest.Rand(seed), l.Scenario
			move := func(choose func(sim.State) sim.Move) {
				state := s.Run().StateAt(s.At)
				if m := choose(state); !state.Over() {
					s.Moves = append(s.Moves[:s.At:s.At], s.Coins.Settle(state, m, rng.Uint64))
					s.At++
				}
			}
			for range 4 * seed {
				move(func(state sim.State) sim.Move {
					moves := slices.DeleteFunc(state.Legal(), func(m sim.Move) bool { return m.Kind == sim.Crash })
					if len(moves) == 0 {
						return sim.Move{}
					}
					m := moves[rng.IntN(len(moves))]
					if m.Kind == sim.Flip {
						return sim.Unflipped(m.Proc)
					}
					return m
				})
			}
			a := assess(t, l, s)
			if l.Solution == nil {
				if a.Reach != goal.Unreachable || a.LastReachable != -1 {
					t.Fatalf("%s: %+v", s.Query(), a)
				}
				continue
			}
			if a.Reach == goal.Unreachable {
				s.At = a.LastReachable
				a = assess(t, l, s)
			}
			for !a.Met {
				if a.Reach != goal.Reachable {
					t.Fatalf("%s: %+v", s.Query(), a)
				}
				move(func(sim.State) sim.Move { return a.Next })
				a = assess(t, l, s)
			}
		}
	})
}

func TestOtherSolutionsWin(t *testing.T) {
	for _, c := range []struct{ id, moves string }{
		{"first-decision", "B-B-B-B-B-B"},
		{"unfinished-write", "A-A0r1-A1r1"},
		{"inversion", "A1r1-B-B0r1-B1r1-A-A-Anr1-Af-A-A-A1r1"},
		{"slow-read", "B-B-B-B-B-B-Bf-B-A1r1"},
		{"round-one", "A-B-B-B"},
		{"pause", "A-B-B-B"},
		{"flip", "B-B-B-B-B-Bf"},
		{"slower-wins", "B-B-B-B-B-B-Bf-B-B-B-B-B-B-A1r3-A-A-A-A-A-A"},
		{"survivor", "A-Ax-Cx-B-B-B-B-B-B-B-B-B-B-B-B"},
		{"lead-of-one", "B-Bnr0-B1r1-A-A-A-A-A-A-Af0-A-A-A"},
		{"safe-validity", "B-B1r2-B-B-B1r2-B"},
		{"safe-agreement", "B-A-A-A-A-A-A-Af0-A-A-A-A-A-A-B1r1-B"},
		{"no-coins", "A-A-A-A-A-B-B-B-B-B-A-B"},
		{"appendix", "A-A0r1-B-B-B-B-B-B-Bf-B-Anr0"},
		{"one-half", "A-B-A-B-A-B-A-B-A-B-A-B-Af1-Bf0-A-B-A-B-A-B-A-B-A-B-A-B-Af1-Bf1-A-A-A-A-A-B-A"},
		// Bad luck ends these games, and the player still wins.
		{"one-half", "A-B-A-B-A-B-A-B-A-B-A-B-Af0-Bf0"},
		{"three-quarters", "B-A-A-A-A-A-A-Af1-B0r1-B-B-Bnr1-B-Bf1"},
		{"seven-eighths", "C-C-A-A-A-A-A-A-A-A-Af1-B-B-B-B-B-B-B-B-Bf1-C-C-C-C-C-C-Cf1"},
	} {
		l := find(t, c.id)
		if a := assess(t, l, play(t, l, c.moves)); !a.Met {
			t.Errorf("%s: %s does not win: %+v", c.id, c.moves, a)
		}
	}
}

func TestNearMissesDoNotWin(t *testing.T) {
	const stillOpen = -1
	for _, c := range []struct {
		id, moves string
		lastGood  int // how many of the moves can be kept
	}{
		{"first-decision", "A-Ax-Bx", 2},
		{"unfinished-write", "B-A-B0r1", stillOpen},
		{"inversion", "A1r1-A-Anr1-A1r1", stillOpen},
		{"slow-read", "B-B0r1-B1r1-Anr0", stillOpen},
		{"slow-read", "B-B0r1-B1r1-B-A1r1", stillOpen},
		{"round-one", "A-A0r1-Anr0-A-A-A", 3},
		{"pause", "A-A0r1-Anr0-A-A-A", 3},
		{"slower-wins", "Anr0-A", 1},
		{"survivor", "Ax-C-C0r2-C-C-C-C0r2-Cnr0-C", 8},
		{"lead-of-one", "A-A0r1-Anr0-B-B-B-B-B-B-Bf0", 9},
		{"no-coins", "A-B-A-B-A-B-A-B-A-B-A", stillOpen},
		{"loaded-coins", "A", 0},
		{"appendix", "B-A-A0r1-A1r1-A-Anr1-A1r1-Af0-B0r1", 8},
		{"appendix", "B-Bnr0-A-A0r1-A1r1-A-Anr1-A1r1-Af0", 1},
		// Luck takes this one to the target, but B's read gave away a quarter.
		{"three-quarters", "B-B0r1-A-A-A-A-A-A-Af0-B-B-Bnr1-B-Bf1-A-A-Anr1-A-A-A1r2", 1},
		{"one-half", "A-Bx", 1},
	} {
		l := find(t, c.id)
		s := play(t, l, c.moves)
		a := assess(t, l, s)
		switch {
		case a.Met:
			t.Errorf("%s: %s wins", c.id, c.moves)
		case c.lastGood == stillOpen && a.Reach != goal.Reachable,
			c.lastGood != stillOpen && (a.Reach != goal.Unreachable || a.LastReachable != s.From+c.lastGood):
			t.Errorf("%s: %s from step %d gives %+v, want %d good moves", c.id, c.moves, s.From, a, c.lastGood)
		}
	}
}

func TestNumbersInTheTextAreTrue(t *testing.T) {
	eachLesson(t, func(t *testing.T, l lesson.Lesson) {
		s, intro := l.Scenario, strings.Join(l.Intro, " ")
		if s.Goal == "perfect" {
			odds, err := experts(l).Odds(t.Context(), s.Run().StateAt(s.At), s.Target)
			if err != nil || !strings.Contains(intro, " "+odds.Value.RatString()) {
				t.Errorf("the intro does not give the odds, %v (error %v)", odds.Value, err)
			}
		}
		if strings.Contains(intro, "land on") {
			start := s.Run().StateAt(0)
			coin := func(p sim.Proc) string { return s.Coins.Settle(start, sim.Unflipped(p), nil).Value.Pref.String() }
			want := "land on " + coin(0)
			if coin(1) != coin(0) {
				want += " and B's on " + coin(1)
			}
			if !strings.Contains(intro, want+".") {
				t.Errorf("the intro does not say %q", want)
			}
		}
	})
}

func TestTextFitsAPhone(t *testing.T) {
	eachLesson(t, func(t *testing.T, l lesson.Lesson) {
		if n := utf8.RuneCountInString(strings.Join(l.Intro, " ")); n > 350 {
			t.Errorf("the intro has %d characters", n)
		}
		if n := strings.Count(l.Idea+" ", ". "); n != 2 {
			t.Errorf("the idea has %d sentences", n)
		}
	})
}

// Progress is stored under the IDs and teachers keep the fingerprints, so none may ever change.
func TestIDsAndSetupsArePermanent(t *testing.T) {
	released, err := os.ReadFile("testdata/released.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(released)) {
		id, want, _ := strings.Cut(strings.TrimSpace(line), " ")
		if got := lesson.Fingerprint(find(t, id).Scenario); got != want {
			t.Errorf("%s has the fingerprint %s, not %s", id, got, want)
		}
	}
	if first := lesson.All()[0]; first.ID != "first-decision" || first.Chapter != "Registers" {
		t.Errorf("the course begins with %s in %s", first.ID, first.Chapter)
	}
}

func BenchmarkAssess(b *testing.B) {
	for _, l := range lesson.All() {
		b.Run(l.ID, func(b *testing.B) {
			assess(b, l, l.Scenario) // fills the table of a skill lesson
			for b.Loop() {
				assess(b, l, l.Scenario)
			}
		})
	}
}
