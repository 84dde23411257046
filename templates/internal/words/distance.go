package words

import (
	"fmt"

	"strongadversary/internal/rule"
)

// distance tells a comparison of rounds as how far somebody is from the reader.
func (r reader) distance(f rule.Finding) claim {
	theirs, mine, op := f.Test.Rounds[0], f.Test.Rounds[1], f.Test.Op
	if theirs.Kind == mine.Kind {
		return constant(f)
	}
	if theirs.Kind == rule.MyRound {
		theirs, mine = mine, theirs
		op = [...]rule.Op{rule.Equal, rule.Unequal, rule.Greater, rule.AtLeast, rule.Less, rule.AtMost}[op]
	}
	if !f.Holds {
		op = [...]rule.Op{rule.Unequal, rule.Equal, rule.AtLeast, rule.Greater, rule.AtMost, rule.Less}[op]
	}
	lead, gap := mine.Offset-theirs.Offset, r.Top()-r.Seen[r.Me].Round // it is true that their lead is op lead
	switch {
	case theirs.Kind == rule.TopRound && gap == 0:
		return claim{r.Me, "leads", "lead"}
	case theirs.Kind == rule.TopRound && lead == 0:
		return is(r.Me, "not a leader")
	case theirs.Kind == rule.TopRound:
		return is(r.Me, Count(gap, "round")+" behind the lead")
	case f.Q == r.Me:
		return is(r.Me, levelWithItself)
	case op == rule.Equal:
		return is(f.Q, exactly(lead))
	case op == rule.Unequal:
		return is(f.Q, "not "+exactly(lead))
	case op == rule.Less || op == rule.AtMost:
		return is(f.Q, atLeast(int(rule.AtMost-op)-lead, "behind", "ahead"))
	}
	return is(f.Q, atLeast(lead+int(rule.AtLeast-op), "ahead", "behind"))
}

func exactly(lead int) string {
	switch {
	case lead > 0:
		return "exactly " + Count(lead, "round") + " ahead"
	case lead < 0:
		return "exactly " + Count(-lead, "round") + " behind"
	}
	return "level"
}

// atLeast words a distance of so many rounds or more in one direction.
func atLeast(rounds int, direction, opposite string) string {
	switch {
	case rounds > 1:
		return fmt.Sprintf("at least %d rounds %s", rounds, direction)
	case rounds == 1:
		return direction
	case rounds == 0:
		return "not " + opposite
	}
	return fmt.Sprintf("not %d rounds %s", 1-rounds, opposite)
}
