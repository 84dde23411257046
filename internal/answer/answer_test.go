package answer

import (
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/server/oracle"
	"strongadversary/sim/goal"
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

func TestClaimsAndDesignsAreJudged(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := oracle.New(oracle.Limits{}).Experts()
		for _, answers := range [][][2]string{
			{
				{"in=11&target=3&goal=reach&moves=A-B-A-A-B-B&claim=line99", "not won: rightly called impossible, but for the wrong"},
				{"in=11&target=3&goal=reach&moves=A-B-A-A-B-B&claim=RIGHT", "won: rightly called impossible"},
				{"in=11&target=3&goal=reach&moves=B-A-B-B-A-A&claim=RIGHT&at=1", "won: rightly called impossible"},
				{"in=11&target=3&goal=reach&claim=line5", "not won: called impossible without an attempt"},
			},
			{{"in=01&coins=choose&target=3&goal=reach&moves=A-A0r1-Anr0-A-A0r2-Anr0-B-B0r2-B1r1-B-B0r2-B0r2&claim=RIGHT", "not won: called impossible, but it can be done"}},
			{
				{"goal=design", "won: the rule is proved"},
				{"goal=design&algo=lead1", "not won: the rule breaks agreement"},
				{"goal=design&algo=nocoin", "not won: the rule can be kept from ending"},
			},
			{{"goal=design:faster", "not won: the rule ends no sooner"}},
			{{"goal=design:coinless&algo=nocoin&claim=RIGHT", "won: rightly called impossible"}},
			{{"goal=tree:2&coins=choose&moves=A", "not won: "}},
		} {
			marker := NewMarker(e)
			for _, c := range answers {
				s := simtest.Parse(t, strings.Replace(c[0], "&claim=RIGHT", "", 1))
				if strings.Contains(c[0], "RIGHT") {
					h, err := goal.Hear(t.Context(), s, e)
					if len(h.Obstacles) == 0 {
						t.Fatalf("%s meets no obstacle: %v", c[0], err)
					}
					s.Claim = h.Obstacles[0].Claim()
				}
				v := marker.Judge(t.Context(), s)
				s.At = len(s.Moves)
				met, _ := goal.Met(t.Context(), s, e)
				if got := string(v.Outcome) + ": " + v.Reason; !strings.HasPrefix(got, c[1]) || met != (v.Outcome == Won) {
					t.Errorf("%s is %q, want %q; met is %v", c[0], got, c[1], met)
				}
			}
		}
	})
}
