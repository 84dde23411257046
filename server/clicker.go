package server

import (
	"errors"
	"slices"
	"strconv"
	"time"

	"strongadversary/internal/view"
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
		winner, leaders := v.Room.Ballot.Best().String(), v.Room.Leaders()
		if drawn, _ := g.playedHere(); slices.Contains(leaders, drawn) {
			winner = drawn
		} else if len(leaders) > 0 {
			winner = leaders[g.rng.IntN(len(leaders))]
		}
		err := h.playVoted(g, v, winner)
		h.leading = g.lens.Voting == view.VoteEvery
		return err
	case view.CueSetWork:
		return h.setWork(g)
	case view.CueCallBack:
		h.callBack(g)
		if err := h.showSolution(g); !errors.Is(err, errNoSolution) {
			return err
		}
	case view.CueReason:
		return g.giveReason()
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
		l.Answers, l.Voting, l.SecretTally = nil, view.VoteOnce, true
	case l.Work.Claim != "" && v.Claim != "":
		g.claim("no")
	case v.Room.Counted != nil && v.Room.Counted.After == v.Position:
		return h.reopenVote(g)
	case g.scenario.At <= g.scenario.From && l.Lecture.Lecture().Has(l.Lecture.Index-1):
		return h.showItem(g, l.Lecture.Index-1, -1)
	default:
		return g.dispatch(Command{Do: "undo"})
	}
	return nil
}

// playVoted keeps the votes that it acts on, for reopenVote.
func (h *Host) playVoted(g *Game, v *view.Game, moves string) error {
	if err := g.playVoted(v, moves); err != nil {
		return err
	}
	h.room.mu.Lock()
	defer h.room.mu.Unlock()
	h.room.playedVote = h.room.vote
	return nil
}

// reopenVote takes back the move of the last vote, and shows its tally again.
func (h *Host) reopenVote(g *Game) error {
	if err := g.dispatch(Command{Do: "seek " + strconv.Itoa(g.lens.Result.Step)}); err != nil {
		return err
	}
	g.lens.Voting, g.lens.Revealed = view.VoteOnce, true
	h.room.mu.Lock()
	defer h.room.mu.Unlock()
	h.room.pausedVote = h.room.playedVote
	return nil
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
	voting, b := g.lens.Voting, g.ballot()
	if g.lens.Unvoted = view.SameOdds; b.Settled {
		g.lens.Unvoted = view.GameSettled
	}
	err := g.choose(Command{Do: "moves " + b.Best().String(), Position: g.position()})
	g.refuse(err)
	g.lens.Voting, h.leading = voting, err == nil
}
