package server

import (
	"context"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"strongadversary/internal/ballot"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// fraction keeps exponents from package big, which would work them out.
var fraction = regexp.MustCompile(`^\d{1,400}(/\d{1,400})?$`)

// weighsBallot reports whether odds tell the options of a vote apart.
func (g *Game) weighsBallot() bool {
	v := g.facts()
	return g.oracle != nil && v.Racing() && !v.Finished() && !v.Breakable() && v.Coins.Mode != scenario.Chosen
}

func (g *Game) votesOnMove() bool {
	return g.presented && g.lens.Voting != view.NoVote && !g.state.Over() && !g.facts().Asking()
}

// ballotQuestion asks what the options of an open vote are worth.
func (g *Game) ballotQuestion() question {
	o, state, target, alone := g.oracle, g.state, g.scenario.Target, len(g.facts().Running()) == 1
	start, certain := g.run.StateAt(0), big.NewRat(1, 1)
	return ask("ballot", g.position(), true, func(a *view.Advice) *view.Answer[ballot.Ballot] { return &a.Ballot },
		func(ctx context.Context, _ func(ballot.Ballot)) (ballot.Ballot, error) {
			here, err := o.Nearest(ctx, state, target)
			if err != nil {
				return ballot.Ballot{}, err
			}
			b, err := ballot.Weigh(ballot.Candidates(state, false), here, func(s sim.State) (solver.Odds, error) { return o.Odds(ctx, s, here.Target) })
			if here.Target < target { // options that look alike may differ further on
				b.Real = len(b.Options) > 1
			} else if alone {
				b.Settled = true
			} else if here.Value.Cmp(certain) == 0 {
				// A game that is certain from its start has nothing to win but this: not to throw it away.
				first, err := o.Odds(ctx, start, target)
				b.Settled = err != nil || first.Value.Cmp(certain) < 0
			}
			b.Real = b.Real && !b.Settled
			return b, err
		})
}

// ballot returns the options of an open vote on the next move, or nil while they are being weighed.
func (g *Game) ballot() *ballot.Ballot {
	switch weighed := g.advice.Ballot; {
	case !g.votesOnMove(), g.weighsBallot() && !weighed.Ready:
		return nil
	case g.weighsBallot() && weighed.Err == nil:
		return &weighed.Value
	}
	return new(ballot.Plain(ballot.Candidates(g.state, g.scenario.Coins.Mode == scenario.Chosen)))
}

// playVoted plays an option, and keeps the result of the vote to show.
func (g *Game) playVoted(v *view.Game, moves string) error {
	result := view.Result{Step: v.At, Played: moves}
	if b := v.Room.Ballot; b != nil {
		result.Target = b.Target
		for _, o := range b.Options {
			row := view.Row{Moves: o.String(), Votes: v.Room.Tally[o.String()]}
			if o.Odds != nil {
				row.Odds = o.Odds.RatString()
			}
			result.Rows = append(result.Rows, row)
		}
	}
	if err := g.playOption(moves); err != nil {
		return err
	}
	result.After = g.position()
	g.lens.Result, g.lens.Unvoted = &result, ""
	if g.facts().Finished() && !v.Finished() {
		g.lens.Voting = view.NoVote
	}
	return nil
}

// playedHere returns the option that was played at the cursor, if the presenter has come back to its vote, and where it led.
func (g *Game) playedHere() (moves string, after int) {
	if r := g.lens.Result; r != nil && r.Step == g.scenario.At {
		if after, onLine := g.stepOf(r.After); onLine {
			return r.Played, after
		}
	}
	return "", 0
}

// playOption does not toss a coin again for an option that was played here before.
func (g *Game) playOption(moves string) error {
	played, after := g.playedHere()
	if played != moves {
		return g.choose(Command{Do: "moves " + moves, Position: g.position()})
	}
	if g.lens.Voting == view.VoteOnce {
		g.lens.Voting = view.NoVote
	}
	return g.dispatch(Command{Do: "seek " + strconv.Itoa(after)})
}

// counted returns the last vote, if the cursor is at or after its move. The lens may hold anything.
func (g *Game) counted() *view.Counted {
	if g.lens.Result == nil {
		return nil
	}
	result := *g.lens.Result
	after, onLine := g.stepOf(result.After)
	if !onLine || after > g.scenario.At || result.Step < 0 || result.Step >= after || len(result.Rows) == 0 {
		return nil
	}
	c := &view.Counted{Result: result, Ballot: g.positionAt(result.Step), From: g.run.StateAt(result.Step)}
	candidates := ballot.Candidates(c.From, g.scenario.Coins.Mode == scenario.Chosen)
	for _, row := range result.Rows {
		var o ballot.Option
		if i := slices.IndexFunc(candidates, func(o ballot.Option) bool { return o.String() == row.Moves }); i >= 0 {
			o = candidates[i]
		} else if m, legal := legalMove(c.From, row.Moves, true); legal {
			o = ballot.Single(m)
		} else {
			return nil
		}
		if fraction.MatchString(row.Odds) {
			o.Odds, _ = new(big.Rat).SetString(row.Odds)
		}
		c.Options = append(c.Options, o)
	}
	return c
}

// closeQuestion shows the class its answers, and the right one.
func (g *Game) closeQuestion(v *view.Game) {
	g.lens.Answers = &view.Answers{Ballot: v.QuestionID(), Tally: v.Room.Tally}
	g.lens.Voting, g.lens.Revealed = view.NoVote, false
}
