package server

import (
	"cmp"
	"errors"
	"time"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/sim/scenario"
)

// leadDelay lets a class follow the moves that nobody votes on, and a coin land.
const leadDelay = 800 * time.Millisecond

// onward does the next natural thing.
func (h *Host) onward(g *Game) error {
	g.playing = false
	v := h.view(g)
	switch v.Cue() {
	case view.CueStep:
		return g.dispatch(Command{Do: "forward"})
	case view.CueAsk:
		g.lens.Voting, g.lens.SecretTally, g.lens.Revealed = view.VoteOnce, true, false
	case view.CueAnswer:
		g.closeQuestion(v)
	case view.CueVote:
		if g.lens.Voting == view.NoVote {
			g.lens.Voting, g.lens.SecretTally, g.lens.Revealed = view.VoteOnce, true, false
		}
		h.leading = true
	case view.CueReveal:
		g.lens.Revealed = true
	case view.CueWinner:
		// A clicker cannot point, so a tie goes by lot, and without votes the best option is played.
		winner := v.Room.Ballot.Best().String()
		if leaders := v.Room.Leaders(); len(leaders) > 0 {
			winner = leaders[g.rng.IntN(len(leaders))]
		}
		err := g.playVoted(v, winner)
		h.leading = g.lens.Voting == view.VoteEvery
		return err
	case view.CueSetWork:
		return g.setWork()
	case view.CueCallBack:
		h.callBack(g)
		if err := h.showSolution(g); !errors.Is(err, errNoSolution) {
			return err
		}
	case view.CueNextItem:
		return h.showItem(g, g.lens.Lecture.Index+1, 1)
	}
	return nil
}

// backward takes back a press of Forward. A vote that it closes keeps its votes.
func (h *Host) backward(g *Game) error {
	v, l := h.view(g), &g.lens
	_, asks := v.Question()
	switch {
	case l.Work.Open:
		h.callBack(g)
		l.Work = view.Work{}
	case l.Revealed:
		l.Revealed = false
	case l.Voting != view.NoVote:
		l.Voting = view.NoVote
	case asks && !v.Asking():
		l.Answers = nil
	case g.scenario.At <= g.scenario.From && l.Lecture.Lecture().Has(l.Lecture.Index-1):
		return h.showItem(g, l.Lecture.Index-1, -1)
	default:
		return g.dispatch(Command{Do: "undo"})
	}
	return nil
}

// showItem goes to an item of the lecture, or past it if it does not open.
func (h *Host) showItem(g *Game, index, direction int) (problem error) {
	for l := g.lens.Lecture.Lecture(); l.Has(index); index += direction {
		s, err := l.Open(index)
		if problem = cmp.Or(problem, err); err == nil {
			if direction < 0 {
				s.At = len(s.Moves) // as slides do, so that Forward undoes a stray Back
			}
			return cmp.Or(h.show(g, s, view.Lens{Lecture: lecture.Place{Query: l.Query(), Index: index}}), problem)
		}
	}
	return problem
}

// show has [Game.Serve] change to another game.
func (h *Host) show(g *Game, s scenario.Scenario, lens view.Lens) (err error) {
	h.next, err = Open(s.Query(), Memory{Lens: lens.Encode()}, g.oracle)
	return err
}

// mustLead reports that the game should play a move that is no real choice. It
// stops leading at one that is, and at the end.
func (h *Host) mustLead(g *Game) bool {
	if h == nil || !h.leading {
		return false
	}
	b, v := g.ballot(), g.facts()
	if v.Finished() {
		g.lens.Voting = view.NoVote
	}
	h.leading = g.lens.Voting != view.NoVote && !v.Asking() && (b == nil || !b.Real)
	return h.leading && b != nil
}

func (h *Host) lead(g *Game) {
	voting := g.lens.Voting
	err := g.choose(Command{Do: "moves " + g.ballot().Best().String(), Position: g.position()})
	g.refuse(err)
	g.lens.Voting, h.leading = voting, err == nil
}
