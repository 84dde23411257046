package templates_test

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// predicts matches the sentences that must be among the claims. What a link cannot prove is no prediction.
var predicts = regexp.MustCompile(`(?i)surviv|doom|must|cannot [^p]|perfect|out of reach|impossible|mistake|chance|luck|decide (it )?by|no longer|no (run|move)|finds none|can be done|nobody|nothing can|now wins|you (win|lose)`)

// A claim is a kind of sentence, and what makes it true. m has the sentence's groups.
type claim struct {
	sentence string
	holds    func(p position, m groups) bool
}

type groups []string

func (m groups) number(i int) int {
	n, _ := strconv.Atoi(m[i])
	return n
}

func (m groups) pref(i int) sim.Pref { return sim.Pref(m.number(i)) }

var raceClaims = []claim{
	{`If all coins for round (\d+) match the first write of round \d+ to finish, all decide by round (\d+)\.`, func(p position, m groups) bool {
		return !p.ever(func(r *sim.Run, s sim.State) bool { return s.TopRound() > m.number(2) && !coinDiffered(r, m.number(1)) })
	}},
	{`Unless a coin gives (\d), all decide by round (\d+)\.`, func(p position, m groups) bool {
		coin := sim.Value{Pref: m.pref(1), Round: m.number(2) - 1}
		return !p.ever(func(r *sim.Run, s sim.State) bool { return s.TopRound() > m.number(2) && firstToss(r, coin) == nil })
	}},
	{`Nobody but (.+) can flip it\.`, func(p position, m groups) bool {
		o := p.Proof.Outlook(p.At)
		return !p.ever(func(r *sim.Run, _ sim.State) bool {
			e := firstToss(r, sim.Value{Pref: o.First.Value.Pref.Opposite(), Round: o.Round})
			return e != nil && !strings.Contains(m[1], e.Proc.String())
		})
	}},
	{`That is needed, but not enough: to pass round (\d+), round (\d+) must get both 0 and 1\.`, func(p position, m groups) bool {
		return coinDiffered(p.played(), m.number(2)) && !p.ever(func(r *sim.Run, s sim.State) bool {
			return s.TopRound() > m.number(1) && !(written(r, sim.Zero, m.number(2)) && written(r, sim.One, m.number(2)))
		})
	}},
	{`You are doomed: round (\d+) can hold only (\d), so all who keep running decide it by round (\d+)\.`, func(p position, m groups) bool {
		return p.odds(p.At, p.Target).Sign() == 0 && settled(p, m)
	}},
	{`Round (\d+) can hold only (\d), so all who keep running decide it by round (\d+)\.`, settled},
	{`In each round, fair coins all match with chance ε ≥ 1/(\d+)\.`, func(p position, m groups) bool {
		// No coin has been flipped for top+2, so it is enough to end the race by top+3.
		return p.odds(p.At, p.State.TopRound()+4).Cmp(big.NewRat(int64(m.number(1)-1), int64(m.number(1)))) <= 0
	}},
}

func settled(p position, m groups) bool {
	other := m.pref(2).Opposite()
	return p.odds(p.At, m.number(3)+1).Sign() == 0 && !p.ever(func(r *sim.Run, s sim.State) bool {
		return written(r, other, m.number(1)) || decided(s, other)
	})
}

var meterClaims = []claim{
	{`Best play now wins, whatever the coins say\.`, func(p position, _ groups) bool { return p.odds(p.At, p.Target).RatString() == "1" }},
	{`Nothing can reach round (\d+) now\.`, func(p position, m groups) bool { return p.odds(p.At, m.number(1)).Sign() == 0 }},
	{`Round (\d+) is out of reach( from here)?\.`, func(p position, m groups) bool { return p.odds(p.At, m.number(1)).Sign() == 0 }},
	{`Round (\d+) is out of reach from the start`, func(p position, m groups) bool { return p.odds(p.From, m.number(1)).Sign() == 0 }},
	{`Chance with perfect play`, func(p position, _ groups) bool { return p.Coins.Mode == scenario.Fair && p.meterShows(p.Target) }},
	{`Chance of round (\d+)\.`, func(p position, m groups) bool { return p.Coins.Mode == scenario.Fair && p.meterShows(m.number(1)) }},
	{`Best chance of round (\d+), if coins were fair`, func(p position, m groups) bool { return p.meterShows(m.number(1)) }},
}

var endingClaims = []claim{
	{`You win: the race reached round (\d+)\.`, func(p position, m groups) bool { return p.State.TopRound() >= m.number(1) }},
	{`You lose: the race ended before round (\d+)\.`, func(p position, m groups) bool { return p.State.Over() && p.State.TopRound() < m.number(1) }},
	{`You win\.`, func(p position, _ groups) bool { return !p.lostBy(0) }},
	{`You win: this run has no mistake\.`, func(p position, _ groups) bool { return p.firstMistake() == 0 }},
	{`Only the coins put round (\d+) out of reach\.`, func(p position, m groups) bool {
		return p.odds(p.From, m.number(1)).Sign() > 0 && p.odds(p.At, m.number(1)).Sign() == 0 && p.firstMistake() == 0
	}},
	{`Step (\d+) lowered your chances\.`, func(p position, m groups) bool { return p.firstMistake() == m.number(1) }},
	{`It was lost at step (\d+)\.`, func(p position, m groups) bool {
		sampled := strings.HasPrefix(p.Goal, "first:") // winnable then plays on from the cursor, whatever the step
		return (sampled || !p.lostBy(m.number(1)-1)) && p.lostBy(m.number(1))
	}},
	{`The goal can no longer be reached from here\.`, func(p position, _ groups) bool { return !p.lostBy(p.From) && p.lostBy(p.At) }},
	{`The goal can no longer be reached by round (\d+)\.`, func(p position, m groups) bool { return !p.winnable(p.At, m.number(1)) }},
	{`No move leads to the goal\.`, func(p position, _ groups) bool { return p.lostBy(p.At) }},
	{`No move leads to the goal by round (\d+)\.`, func(p position, m groups) bool { return !p.winnable(p.At, m.number(1)) }},
	{`Not so: (from the start )?it can be done\.`, func(p position, _ groups) bool { return !p.lostBy(p.From) }},
	{`Right: it is impossible\.`, func(p position, _ groups) bool { return p.lostBy(p.From) }},
	{`(No run|A search of every run \(.*\) finds none that) reaches the goal\.`, func(p position, _ groups) bool { return p.lostBy(p.From) }},
	{`No run reaches the goal, in any round: that is proved, over .*\.`, func(p position, _ groups) bool {
		return p.lostBy(p.From) && solver.Prove(p.t.Context(), p.Run.StateAt(p.From), solver.ProveOptions{}).Safety == solver.Holds
	}},
	{`A search of every run up to round (\d+) \(.*\) finds none that reaches the goal\.`, func(p position, m groups) bool { return !p.winnable(p.From, m.number(1)) }},
}

func firstToss(r *sim.Run, coin sim.Value) *sim.Event {
	for step := 1; step <= r.Len(); step++ {
		if e := r.Events(step)[0]; e.Kind == sim.Tossed && e.Value == coin {
			return &e
		}
	}
	return nil
}

// coinDiffered reports a coin for a round that differs from the first write of the round before to finish.
func coinDiffered(r *sim.Run, round int) bool {
	for step := 1; step <= r.Len(); step++ {
		if e := r.Events(step)[0]; e.Kind == sim.Returned && e.Action == sim.Write && e.Value.Round == round-1 {
			return firstToss(r, sim.Value{Pref: e.Value.Pref.Opposite(), Round: round}) != nil
		}
	}
	return false
}

func written(r *sim.Run, pref sim.Pref, round int) bool {
	return slices.ContainsFunc(r.Ops(), func(op sim.Op) bool { return op.Action == sim.Write && op.Value == sim.Value{Pref: pref, Round: round} })
}

func decided(s sim.State, pref sim.Pref) bool {
	for id := range s.N() {
		if p := s.Process(id); p.Status == sim.Halted && p.Value.Pref == pref {
			return true
		}
	}
	return false
}
