package answer

import (
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/server/oracle"
	"strongadversary/sim/lesson"
)

func TestEveryLessonIsWonByItsSolutionAndNotBefore(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := oracle.New(oracle.Limits{}).Experts()
		for _, l := range lesson.All() {
			s := l.Scenario
			if v := Judge(t.Context(), s, e); v.Outcome != NotWon {
				t.Errorf("%s, unplayed: %+v", l.ID, v)
			}
			if s.Moves = l.Solution; l.Par() > 0 { // the cursor stays at the start
				if v := Judge(t.Context(), s, e); v.Outcome != Won || v.Moves != Par(t.Context(), s, e) || !Answers(s, l.Scenario) {
					t.Errorf("%s, solved: %+v", l.ID, v)
				}
			}
		}
	})
}

func TestAVerdictSaysWhy(t *testing.T) {
	const toFlip = "coins=8&goal=flip&moves=A-B-A0r1-A1r1-A-Anr1-A1r1-"
	synctest.Test(t, func(t *testing.T) {
		e := oracle.New(oracle.Limits{MemoryBytes: 5 << 20}).Experts()
		for link, want := range map[string]string{
			toFlip + "Af0":                    "won: the goal is met at step 8",
			toFlip + "Af1":                    "not won: the coin at step 8 is not the one",
			"in=0&goal=pause&moves=A-A":       "not won: the run is over",
			"target=1&moves=A":                "won: free play",
			"target=2&goal=perfect&moves=Ax":  "not won: the run stops",
			"target=4&goal=perfect&moves=Ax":  "not won: move 1 lowered the odds",
			"in=01101&goal=perfect&moves=A-B": "unknown: cannot judge step 0",
		} {
			v := Judge(t.Context(), simtest.Parse(t, link), e)
			if got := string(v.Outcome) + ": " + v.Reason; !strings.HasPrefix(got, want) {
				t.Errorf("%s is %q, want %q", link, got, want)
			}
		}
	})
}
