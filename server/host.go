package server

import (
	"errors"
	"maps"

	"strongadversary/internal/view"
	"strongadversary/sim"
)

// Host is a presenter's hold on a room. Pass it to [Game.Serve].
type Host struct {
	room    *room
	changed chan struct{}
	done    chan struct{}
	reason  error // set before done closes

	// The rest belongs to the goroutine that serves the game.
	leading bool  // playing on to the next real choice
	next    *Game // to be shown in place of the present one
}

// Leave lets go of the room, which waits a while for its presenter to return.
func (h *Host) Leave() {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == h {
		r.removeHost(nil)
	}
}

// A solo game has a nil Host, whose channels are never ready.

func (h *Host) roomChanged() <-chan struct{} {
	if h == nil {
		return nil
	}
	return h.changed
}

func (h *Host) removed() <-chan struct{} {
	if h == nil {
		return nil
	}
	return h.done
}

// resume carries what the class is doing over to a new tab, or to another game.
func (h *Host) resume(g *Game) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if query := g.lens.Lecture.Query; query != "" && query != r.lecture.Query {
		return // another lecture begins afresh
	}
	if r.vote.voting != view.NoVote && g.lens.Voting == view.NoVote {
		g.lens.Voting, g.lens.SecretTally = r.vote.voting, r.vote.secret
	}
	if r.work.Open && g.lens.Work.ID == "" && r.work.link == g.start().Query() {
		g.lens.Work = r.work.Work
	}
	if g.lens.Lecture.Query == "" {
		g.lens.Lecture, g.lens.Visits = r.lecture, r.visits
	}
}

// update tells the room what the game now asks of the class, and the view how the class stands.
func (h *Host) update(g *Game, v *view.Game) {
	v.Room = &view.Room{Leading: h.leading}
	r := h.room
	r.mu.Lock()
	if r.host == h {
		r.putToVote(v)
		r.followWork(g)
		r.lecture, r.visits = g.lens.Lecture, g.lens.Visits
	}
	r.mu.Unlock()
	v.Room = h.Room()
	v.Room.Leading, v.Room.Ballot, v.Room.Counted = h.leading, g.ballot(), g.counted()
}

// view returns the game with its room.
func (h *Host) view(g *Game) *view.Game {
	v := g.facts()
	h.update(g, v)
	return v
}

// Room returns how the room stands.
func (h *Host) Room() *view.Room {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	v := &view.Room{Code: r.code, Guests: r.present(), Tally: maps.Clone(r.vote.tally), Votes: map[sim.Move]int{}}
	for key, votes := range v.Tally {
		if m, isMove := r.vote.firstMove(key); isMove {
			v.Votes[m] += votes
		}
	}
	v.Task, v.Solved, v.Workers, v.Solutions = r.work.link, len(r.work.solvers), len(r.voters), len(r.work.solutions)
	for voter := range r.work.solvers {
		if r.voters[voter] == 0 {
			v.Workers++
		}
	}
	v.Workers = max(v.Workers, r.work.Workers)
	return v
}

// command carries out what only a presenter can ask, and reports whether c was that.
func (h *Host) command(g *Game, c Command) bool {
	verb, arg := c.parts()
	g.notice, h.leading = "", h.leading && (verb == "onward" || verb == "tab" || verb == "window")
	switch verb {
	case "onward":
		g.refuse(h.onward(g))
	case "backward":
		g.refuse(h.backward(g))
	case "item":
		item, err := number(arg, 1, len(g.lens.Lecture.Lecture().Items))
		if g.refuse(err); err == nil {
			g.refuse(h.showItem(g, item-1, 1))
		}
	case "restart-item":
		g.refuse(h.restartItem(g))
	case "voting":
		if mode := view.Voting(arg); mode == view.VoteOnce || mode == view.VoteEvery {
			g.lens.Voting, g.playing = mode, false
		} else {
			g.lens.Voting = view.NoVote
		}
	case "tab":
		g.lens.Stage = view.Panel(arg)
	case "secret":
		g.lens.SecretTally, g.lens.Revealed = !g.lens.SecretTally, false
	case "reveal":
		g.lens.Revealed = true
	case "reveal-odds":
		g.lens.RevealOdds = !g.lens.RevealOdds
	case "winner", "pick":
		g.refuse(h.closeVote(g, arg, c.Position))
	case "work":
		g.refuse(h.setWork(g))
	case "call-back":
		h.callBack(g)
	case "solution":
		g.refuse(h.showSolution(g))
	case "close":
		h.room.mu.Lock()
		defer h.room.mu.Unlock()
		if h.room.host == h {
			h.room.end(ErrRoomEnded) // it stays until it expires, to tell latecomers
		}
	default:
		return false
	}
	return true
}

// closeVote plays the option that the presenter picked, or else the clear winner.
func (h *Host) closeVote(g *Game, picked, position string) error {
	v := h.view(g)
	switch leaders := v.Room.Leaders(); {
	case position != v.BallotID():
		return errStale
	case v.Asking():
		g.closeQuestion(v)
		return nil
	case picked != "":
		return h.playVoted(g, v, picked)
	case len(leaders) == 0:
		return errors.New("nobody has voted yet")
	case len(leaders) == 1:
		return h.playVoted(g, v, leaders[0])
	}
	return errors.New("the vote is tied: settle it by pressing one of the tied choices")
}
