package mark

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"strongadversary/internal/answer"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

// parredChallenges bounds the searches for par, which no verdict needs.
const parredChallenges = 50

// judgeAll takes the commonest challenge first, so that a few huge games cannot use up the class's time.
func judgeAll(ctx context.Context, rows [][]found, o Options) error {
	solving, cancel := context.WithTimeout(ctx, o.SolverTime)
	defer cancel()
	groups := byChallenge(rows)
	for _, group := range groups {
		set := slices.IndexFunc(o.Challenges, func(c scenario.Scenario) bool { return answer.Answers(group[0].game, c) })
		marker, verdicts := answer.NewMarker(o.Experts), map[runID]answer.Verdict{}
		for _, l := range group {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			v, judged := verdicts[l.run]
			switch {
			case set < 0 && len(o.Challenges) > 0:
				v = answer.Verdict{Outcome: answer.NotWon, Reason: anotherChallenge(l.game, o.Challenges), Moves: len(l.game.Moves) - l.game.From}
			case !judged:
				if v = marker.Judge(solving, l.game); v.Outcome == answer.Unknown && solving.Err() != nil {
					v.Reason = "the solver’s time for this file ran out"
				}
				verdicts[l.run] = v
			}
			if set >= 0 && !slices.ContainsFunc(o.Challenges, func(c scenario.Scenario) bool { return c.Title == l.Title }) {
				l.remarks = append(l.remarks, "only the title differs from the challenge’s")
				l.Challenge = lesson.Fingerprint(o.Challenges[set]) // so that sorting by challenge keeps the row
			}
			l.Verdict = v
			l.Reason = strings.Join(append([]string{v.Reason}, l.remarks...), "; ")
		}
	}
	for _, group := range groups[:min(len(groups), parredChallenges)] {
		par := answer.Par(solving, group[0].game, o.Experts)
		for _, l := range group {
			l.Par = par
		}
	}
	return ctx.Err()
}

// byChallenge groups the links that can be read, each once, the groups with the most rows first.
func byChallenge(rows [][]found) (groups [][]*link) {
	index, weight, groupOf := map[string]int{}, map[int]int{}, map[*link]int{}
	for _, f := range slices.Concat(rows...) {
		if f.Outcome == Unreadable {
			continue
		}
		if _, seen := groupOf[f.link]; !seen {
			untitled := f.game
			untitled.Title = ""
			code := lesson.Fingerprint(untitled)
			if _, known := index[code]; !known {
				index[code], groups = len(groups), append(groups, nil)
			}
			groupOf[f.link], groups[index[code]] = index[code], append(groups[index[code]], f.link)
		}
		weight[groupOf[f.link]]++
	}
	slices.SortStableFunc(groups, func(a, b []*link) int { return cmp.Compare(weight[groupOf[b[0]]], weight[groupOf[a[0]]]) })
	return groups
}
