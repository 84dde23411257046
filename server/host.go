package server

import (
	"errors"
	"maps"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Host is a presenter's hold on a room. Pass it to [Game.Serve].
type Host struct {
	room    *room
	changed chan struct{}
	done    chan struct{}
	reason  error // set before done closes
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

// updateBallot puts the game's position to the vote.
func (h *Host) updateBallot(g *view.Game) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host != h {
		return
	}
	if r.ballot.position != g.Position {
		// Stepping through the run, as a stray press of a clicker does, only sets a vote aside.
		if !g.Reveal {
			r.pausedBallot = ballot{}
		} else if len(r.ballot.choices) > 0 {
			r.pausedBallot, r.ballot = r.ballot, r.pausedBallot
		} else {
			r.ballot = r.pausedBallot
		}
	}
	if r.ballot.position != g.Position {
		r.ballot = ballot{
			position: g.Position, state: g.State, chooseFlip: g.Coins.Mode == scenario.Chosen,
			choices: map[string]sim.Move{}, tally: map[sim.Move]int{},
		}
	}
	r.ballot.voting, r.ballot.secret = g.Lens.Voting, g.Lens.SecretTally
}

// resumeVote carries a vote under way over to a new tab, or to another game.
func (h *Host) resumeVote(g *Game) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ballot.voting != view.NoVote && g.lens.Voting == view.NoVote {
		g.lens.Voting, g.lens.SecretTally = r.ballot.voting, r.ballot.secret
	}
}

// Room returns how the room stands.
func (h *Host) Room() *view.Room {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	return &view.Room{Code: r.code, Guests: len(r.voters), Votes: maps.Clone(r.ballot.tally)}
}

// command carries out what only a presenter can ask, and reports whether c was that.
func (h *Host) command(g *Game, c Command) bool {
	g.notice = ""
	switch verb, arg := c.parts(); verb {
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
	case "winner":
		g.refuse(h.playWinner(g, c.Position))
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

func (h *Host) playWinner(g *Game, position string) error {
	if position != g.position() {
		return errStale
	}
	switch winners := h.Room().Winners(); len(winners) {
	case 0:
		return errors.New("nobody has voted yet")
	case 1:
		return g.play(winners[0])
	}
	return errors.New("the vote is tied: settle it by pressing one of the tied choices")
}
