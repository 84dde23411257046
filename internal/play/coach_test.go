package play

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/server/oracle"
	"strongadversary/sim/lesson"
)

// attend opens a lesson with more of a link after its start.
func attend(t *testing.T, o *oracle.Oracle, id, more string) *student {
	l, found := lesson.Find(id)
	if !found {
		t.Fatalf("there is no lesson %s", id)
	}
	return enrol(t, o, l.Scenario.Query()+more)
}

func (s *student) expect(fragment, want string) {
	s.t.Helper()
	if got := strings.Join(textLines(s.t, s.html[fragment]), "\n"); !strings.Contains(got, want) {
		s.t.Errorf("%s: want %q in\n%s", s.game().Link, want, got)
	}
}

func TestTheCoachSpeaksOfTheRunInHand(t *testing.T) {
	const coin = "-Bnr1-Bnr1-Bf1-B-B0r3-B1r2"
	synctest.Test(t, func(t *testing.T) {
		o := oracle.New(oracle.Limits{})
		for _, c := range []struct{ id, more, commands, want string }{
			{"unfinished-write", "&moves=B-A-B0r1", "", "B read (0,1), but that write had already finished."},
			{"unfinished-write", "&moves=B", "hint", "B’s read of R[A] has more than one value to return."},
			{"slower-wins", "-B", "hint", "B holds (1,1), and has reads to finish. R[A] holds (0,1)"},
			{"slower-wins", "-Anr0", "hint;hint", "by way of a pause and a coin"},
			{"slower-wins", "-Anr0-A-A0r2-Anr0", "", "A decided 0 in round 2. The goal can no longer be reached from here. It was lost at step 4."},
			{"lead-of-one", "&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1", "hint", "B is at its coin for round 2."},
			{"one-by-coin", coin, "impossible;line 7", "Line 7 only acts on what was read. To pause on its way to a coin, B needed to read (0,2)."},
			{"one-value", "-A-A0r2-Anr1-A-A0r3-Anr1", "impossible;line 7", "Line 7 is not what ended the pass"},
			{"one-value", "-A-A0r2-Anr1-A-A0r3-Anr1", "impossible;line 5", "Line 5 settled A’s pass at step 20: it decides 0."},
			{"one-by-adoption", "-Bnr0-B1r1-B-B0r3-B1r2", "impossible;op 1", "That write is to R[B], but B was stopped by what it read from R[A]."},
			{"without-a-coin", "&algo=nocoin", "impossible;line 10", "The endless loop enters no new round by line 10."},
			{"without-a-coin", "&algo=nocoin", "impossible;line 12", "can foresee what line 12 takes into the next round"},
			{"a-third-process", "&moves=A-A0r1-Anr0-Anr0-B-B0r1-B1r1-Bnr0", "", "It was lost at step 4. A’s read of (⊥,0) from R[C] ended its pass"},
			{"survivor", "", "move Ax;move Cx;solo B", "3 clicks, as you let the game run on by itself; by hand, par is 4."},
		} {
			s := attend(t, o, c.id, c.more)
			for _, command := range strings.FieldsFunc(c.commands, func(r rune) bool { return r == ';' }) {
				s.do(command, "")
			}
			s.expect("head", c.want)
		}
		attend(t, o, "without-a-coin", "").expect("code", "but it flips a coin")
		attend(t, o, "atomic-tree", "").expect("right", "second coin")
		attend(t, o, "faster", "").expect("code", "but no sooner than the paper’s")
	})
}

func TestAChoiceBeforeTheCoinIsPlayedOutOnBothSides(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := attend(t, oracle.New(oracle.Limits{}), "regular-tree", "-Bnr0-B1r1-Af0")
		if strings.Contains(s.head(), "lowered") || !s.press("head", "^Play the next leaf") {
			t.Fatal(s.head())
		}
		s.expect("head", "Now make it land on 1.")
		s.do("move Af1", "")
		s.expect("head", "Step 8 lowered your chances. You chose for B before seeing A’s coin")
		s.press("head", "^Go back to step 7")
		for _, command := range []string{"move Af1", "moves Bnr1-B1r1", "moves B-Bnr1-Bnr1", "move Bf0"} {
			s.do(command, "")
		}
		s.expect("right", "1 of 4 leaves won")
		s.finish()
	})
}

// In each lesson that is won by a pick, the list is short and in order, and every wrong pick is told why.
func TestEveryPickIsAnswered(t *testing.T) {
	steps := regexp.MustCompile(`at step (\d+)`)
	synctest.Test(t, func(t *testing.T) {
		o := oracle.New(oracle.Limits{})
		for _, l := range lesson.All() {
			if l.Solution != nil || l.Optional {
				continue
			}
			s := enrol(t, o, l.Scenario.Query())
			for i := 0; !strings.Contains(s.html["head"], `id="picks"`); i++ {
				if s.obey(); i > 100 {
					t.Fatalf("%s comes to no pick:\n%s", l.ID, s.head())
				}
			}
			var picks []string
			var order []int
			for _, button := range buttons.FindAllStringSubmatch(s.html["head"], -1) {
				if strings.HasPrefix(button[1], "blame ") || strings.HasPrefix(button[1], "line ") {
					picks = append(picks, button[1])
				}
				if m := steps.FindStringSubmatch(button[3]); m != nil {
					step, _ := strconv.Atoi(m[1])
					order = append(order, step)
				}
			}
			if len(picks) > 16 || !slices.IsSorted(order) {
				t.Errorf("%s lists %v, at steps %v", l.ID, picks, order)
			}
			link, won := s.game().Link, 0
			for _, pick := range picks {
				if s.do(pick, ""); s.game().ProvedImpossible() {
					s, won = enrol(t, o, link), won+1
					s.do("impossible", "")
				} else if !strings.Contains(s.html["head"], "callout warn") || strings.Contains(s.head(), "Pick another") {
					t.Errorf("%s, %s:\n%s", l.ID, pick, s.head())
				}
			}
			if won == 0 {
				t.Errorf("%s: none of %v wins", l.ID, picks)
			}
		}
	})
}
