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
	room   *room
	stir   chan struct{}
	done   chan struct{}
	reason error // set before done closes
}

// Publish sends a broadcast to all guests, and waits for none of them.
func (h *Host) Publish(b Broadcast) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == h {
		r.broadcast = b
		r.wakeGuests()
	}
}

// Leave lets go of the room, which waits a while for its presenter to return.
func (h *Host) Leave() {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == h {
		r.dismiss(nil)
	}
}

// A solo game has a nil Host, whose channels are never ready.

func (h *Host) stirred() <-chan struct{} {
	if h == nil {
		return nil
	}
	return h.stir
}

func (h *Host) dismissed() <-chan struct{} {
	if h == nil {
		return nil
	}
	return h.done
}

// sync puts the game's position to the vote.
func (h *Host) sync(g *view.Game) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == h {
		if r.ballot.position != g.Position {
			r.ballot = ballot{
				position: g.Position, state: g.State, chooseFlip: g.Coins.Mode == scenario.Chosen,
				choices: map[string]sim.Move{}, tally: map[sim.Move]int{},
			}
		}
		r.ballot.open = g.Lens.Voting != view.NoVote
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
	case "secret":
		g.lens.SecretTally = !g.lens.SecretTally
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
			h.room.end()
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
	g.lens.Revealed = true
	return errors.New("the vote is tied: settle it by playing one of the tied moves")
}
