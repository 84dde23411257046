package goal

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/sim/solver"
)

// lookahead is how many rounds past the highest one a search goes, for a goal
// without a round of its own. The bound moves with the position, so that
// playing on can never make a goal unreachable by itself.
const lookahead = 4

// ruleLookahead takes its place for a custom rule, whose faults can show late.
const ruleLookahead = 8

// Reach says whether a goal can still be met.
type Reach uint8

// The answers. Unknown means that the search was too large, and is never a pass.
const (
	Unknown Reach = iota
	Reachable
	Unreachable
)

// String returns "unknown", "reachable" or "unreachable".
func (r Reach) String() string { return [...]string{"unknown", "reachable", "unreachable"}[r] }

// Assessment is how a player stands with a goal.
type Assessment struct {
	Met    bool
	Reach  Reach
	Rounds int   // the search covered the runs that invoke no write past this round
	States int64 // how many positions it saw, or 0 if the answer needed none
	// Bounded reports that some runs go on past Rounds. Unreachable then says nothing of those.
	Bounded bool
	// Proved reports that Unreachable rests on a proof for all rounds, of which States is the size.
	Proved bool

	// Next is the hint, while the goal is Reachable and not yet Met: the next
	// move of a shortest win, or else the move with the best odds. It is
	// [sim.Unflipped] for a coin that the player cannot choose.
	Next sim.Move
	// Remaining is the length of that shortest win, or 0 if Next goes by the odds.
	Remaining int
	// Luck reports that the win behind Next passes through a fair coin, which
	// may fall the wrong way.
	Luck bool

	// LastReachable is, if the goal is Unreachable, the last step from which it
	// could be reached, or -1 if it could not even be reached from the start.
	LastReachable int

	// Shortfall is the first thing that a design's rule lacks: "coin" if it may not have one,
	// "agreement", "validity", "progress", "termination" or "rounds". It is "" if the prover cannot tell.
	Shortfall string
}

// Assess looks ahead from the cursor of s, or from the end of its fixed start
// if that is later. Its own search is bounded in moves and memory, and asks e
// where that is not enough. It fails only on a bad goal or when ctx ends.
func Assess(ctx context.Context, s scenario.Scenario, e Experts) (Assessment, error) {
	g, err := Of(s)
	if err != nil {
		return Assessment{}, err
	}
	s.At = max(s.At, s.From)
	if !g.Tracked() {
		a, err := g.judge(ctx, s, e)
		if err != nil {
			return Assessment{Rounds: g.target}, ctx.Err()
		}
		return a, nil
	}
	run := s.Run()
	from := func(step int) Assessment { return g.lookAhead(ctx, run, step, s.Coins, e) }
	a := from(s.At)
	if a.Reach == Unreachable {
		a.LastReachable = lastReachable(s.From, s.At, func(step int) Reach {
			if reach := g.checked(ctx, run.StateAt(step), s.Coins, e); reach != Unknown {
				return reach
			}
			return from(step).Reach
		})
	}
	if err := ctx.Err(); err != nil {
		return Assessment{}, err
	}
	return a, nil
}

// lastReachable relies on a goal that is lost staying lost. Where the search
// cannot tell, it errs towards the start.
func lastReachable(start, lostAt int, reach func(step int) Reach) int {
	switch {
	case lostAt == start:
		return -1
	case reach(lostAt-1) == Reachable: // the usual case, as players are told at once
		return lostAt - 1
	case reach(start) == Unreachable:
		return -1
	}
	return start + sort.Search(lostAt-1-start, func(i int) bool { return reach(start+1+i) != Reachable })
}

// checked asks only the checker whether a property can be broken from state. With
// three processes it answers far sooner than a search for the shortest win.
func (g Goal) checked(ctx context.Context, state sim.State, coins scenario.Coins, e Experts) Reach {
	w, breaking := g.watcher.(violation)
	if !breaking || state.N() != 3 || e.Check == nil {
		return Unknown
	}
	rounds := g.horizon(state)
	return w.askChecker(e.Check(ctx, state, rounds), coins, rounds).Reach
}

// horizon is the last round that a search from state covers.
func (g Goal) horizon(state sim.State) int {
	rounds := g.target
	if rounds == 0 && state.Config().Rule != nil {
		rounds = state.TopRound() + ruleLookahead
	} else if rounds == 0 {
		rounds = state.TopRound() + lookahead
	}
	if w, ok := g.watcher.(firstWrite); ok {
		rounds = max(rounds, w.round+2) // its coin is for the round after
	}
	return rounds
}

func (g Goal) lookAhead(ctx context.Context, run *sim.Run, step int, coins scenario.Coins, e Experts) Assessment {
	state := run.StateAt(step)
	rounds, t := g.horizon(state), g.Track(run).upTo(step)
	switch t.outcome {
	case won:
		return Assessment{Met: true, Reach: Reachable, Rounds: rounds}
	case lost:
		return Assessment{Reach: Unreachable, Rounds: rounds}
	}
	a := Assessment{Rounds: rounds}
	_ = e.throttle(ctx, func(ctx context.Context) error { // a search that cannot run leaves the answer Unknown
		a = shortestWin(ctx, state, t.watcher, coins, rounds)
		return nil
	})
	switch w := t.watcher.(type) {
	case flip, flipFor:
		a.Luck = false // the only coin on the way ends the game, however it falls
	case violation:
		if a.Reach == Unknown {
			a = w.askChecker(e.Check(ctx, state, rounds), coins, rounds)
		}
		if e.Prove != nil && state.N() <= 3 && state.Config().Registers != sim.Safe && (a.Reach == Unknown || a.Reach == Unreachable && a.Bounded) {
			r := e.Prove(ctx, state)
			settled := w.askChecker(solver.CheckResult{Verdict: r.Safety, Property: r.Property, Moves: r.Moves, States: r.States}, coins, rounds)
			if settled.Bounded, settled.Proved = false, settled.Reach == Unreachable; settled.Reach != Unknown {
				return settled
			}
		}
	case targetRound:
		// The shortest way to a round is seldom the likeliest.
		if a.Reach == Unknown || a.Luck {
			if odds, err := e.Odds(ctx, state, g.target); err == nil {
				return byOdds(odds, coins)
			}
		}
	}
	return a
}

// askChecker uses a result that covers every coin and every property.
func (w violation) askChecker(result solver.CheckResult, coins scenario.Coins, rounds int) Assessment {
	a := Assessment{Rounds: rounds, States: result.States, Bounded: true}
	wanted := result.Verdict == solver.Violated && (w.property == "" || w.property == result.Property)
	switch {
	case result.Verdict == solver.Holds:
		a.Reach = Unreachable
	case wanted && (coins.Mode != scenario.Seeded || !slices.ContainsFunc(result.Moves, isFlip)):
		a.Reach = Reachable
		a.suggest(result.Moves, coins)
	}
	return a
}

func isFlip(m sim.Move) bool { return m.Kind == sim.Flip }

// suggest turns a winning line, if there is one, into the hint.
func (a *Assessment) suggest(line []sim.Move, coins scenario.Coins) {
	if len(line) == 0 {
		return
	}
	a.Next, a.Remaining = line[0], len(line)
	if isFlip(a.Next) && coins.Mode != scenario.Chosen {
		a.Next = sim.Unflipped(a.Next.Proc)
	}
	a.Luck = coins.Mode == scenario.Fair && slices.ContainsFunc(line, isFlip)
}

// byOdds assesses the goal of reaching a round. Every finite sequence of coins
// has some chance, so odds of 0 rule it out however the coins are settled.
func byOdds(odds solver.Odds, coins scenario.Coins) Assessment {
	a := Assessment{Rounds: odds.Target}
	sure := odds.Value.Cmp(big.NewRat(1, 1)) == 0
	switch {
	case odds.Value.Sign() == 0:
		a.Reach = Unreachable
	case sure || coins.Mode != scenario.Seeded:
		a.Reach, a.Next, a.Luck = Reachable, odds.Best, !sure && coins.Mode == scenario.Fair
	}
	if isFlip(a.Next) && coins.Mode == scenario.Chosen {
		zero, one := sim.Flipped(a.Next.Proc, sim.Zero), sim.Flipped(a.Next.Proc, sim.One)
		if a.Next = zero; odds.Of(one).Cmp(odds.Of(zero)) > 0 {
			a.Next = one
		}
	}
	return a
}
