package goal

import (
	"errors"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

const maxTreePositions = 30_000

var errLargeTree = errors.New("the game is too large to find its best tree")

// chances holds the best chance of a split from each position that has been asked about.
type chances map[position]float64

func (c chances) full() bool { return len(c) >= maxTreePositions }

func (c chances) of(at stop) (best float64) {
	if at.outcome == won {
		return 1
	}
	key := position{at.state.Key(), at.watcher}
	best, known := c[key]
	if known || at.outcome == lost || c.full() {
		return best
	}
	c[key], at.clicks = 0, nil
	for m := range new(search).moves(at.state) {
		// A process that has left the round behind can race on for ever, and adds nothing to it.
		if at.state.Process(m.Proc).Value.Round <= at.watcher.(split).round {
			best = max(best, c.after(at, []sim.Move{m}))
		}
	}
	c[key] = best
	return best
}

// after is the chance once a click has been chosen, but before any coin.
func (c chances) after(at stop, click []sim.Move) float64 {
	if m := click[0]; isFlip(m) {
		return (c.of(at.after([]sim.Move{sim.Flipped(m.Proc, sim.Zero)})) + c.of(at.after([]sim.Move{sim.Flipped(m.Proc, sim.One)}))) / 2
	}
	return c.of(at.after(click))
}

func (g Goal) stopAt(s scenario.Scenario, step int) stop {
	state, _, _ := sim.New(s.Config) // the scenario is valid
	return stop{state: state, watcher: g.leaf}.after(s.Moves[:step])
}

// judgeTree wins a full tree that no other beats. Short of that, it looks for a mistake in the current run.
func (g Goal) judgeTree(s scenario.Scenario) (Assessment, error) {
	c, at := chances{}, g.stopAt(s, s.From)
	a := Assessment{Reach: Reachable, Rounds: g.leaf.round}
	share, left := TreeOf(s).Shares()
	a.Met = share == c.of(at) && left == 0
	for step := s.From; step < s.At && at.outcome == open && !a.Met; step++ {
		move := s.Moves[step : step+1]
		if c.after(at, move) < c.of(at) {
			a.Reach, a.LastReachable = Unreachable, step
			break
		}
		at = at.after(move)
	}
	if next := g.nextInTree(s, nil); next != nil {
		a.Next = next[0][0]
	}
	if c.full() {
		return Assessment{}, errLargeTree
	}
	return a, nil
}

// nextInTree returns the longest click that gives nothing away, by a process that has
// yet to reach the round if it can. A coin lands on the side with more left to play.
func (g Goal) nextInTree(s scenario.Scenario, offers Offers) [][]sim.Move {
	c, at := chances{}, g.stopAt(s, s.At)
	if at.outcome != open {
		return nil
	}
	s.Tried = TreeOf(s).Tried(s.From) // the moves past the cursor are a run too
	rank := func(click []sim.Move) (rank float64) {
		if m := click[0]; isFlip(m) {
			// Flipping the other side puts this coin in the tree, and leaves this side as it has been played.
			s.Moves = append(s.Moves[:s.At:s.At], sim.Flipped(m.Proc, m.Value.Pref.Opposite()))
			rank = TreeOf(s).leftAfter(slices.Concat(s.Moves[s.From:s.At], click))
		}
		if at.state.Process(click[0].Proc).Value.Round < g.leaf.round {
			rank += 100
		}
		if isFlip(click[0]) { // it is best to know a coin early
			rank += 50
		}
		return rank + float64(len(click))
	}
	var best []sim.Move
	for _, click := range new(search).clicks(at.state, offers) {
		if c.after(at, click) == c.of(at) && (best == nil || rank(click) > rank(best)) {
			best = click
		}
	}
	if best == nil {
		return nil
	}
	return [][]sim.Move{best}
}

// leftAfter returns how much is not yet won below the coins among moves, with open leaves counting double.
func (t Tree) leftAfter(moves []sim.Move) float64 {
	if i := slices.IndexFunc(moves, isFlip); i >= 0 && t.Sides != nil {
		return t.Sides[moves[i].Value.Pref].leftAfter(moves[i+1:])
	}
	won, open := t.Shares()
	return 1 - won + 2*open
}
