package server

import (
	"errors"

	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// Guest is one connection that follows a room. Nothing is queued for it: when
// it is ready it takes the newest frames, so a slow one skips ahead and
// delays nobody.
type Guest struct {
	room    *room
	voter   string
	changed chan struct{}
}

// Changed is ready when the room may have something new.
func (g *Guest) Changed() <-chan struct{} { return g.changed }

// Choice returns this browser's vote and the position that it is for, or "" for no vote.
func (g *Guest) Choice() (move, position string) {
	g.room.mu.Lock()
	defer g.room.mu.Unlock()
	b := g.room.ballot
	if m, voted := b.choices[g.voter]; voted {
		move = m.String()
	}
	return move, b.position
}

// Do takes a vote, which is all that a guest can do.
func (g *Guest) Do(c Command) error {
	verb, arg := c.parts()
	r := g.room
	r.mu.Lock()
	defer r.mu.Unlock()
	b := &r.ballot
	switch {
	case verb != "vote":
		return errors.New("only the presenter controls the room")
	case c.Position != b.position:
		return errors.New("the class had already moved on, so that vote was dropped")
	case b.voting == view.NoVote:
		return errors.New("no vote is open")
	}
	m, err := scenario.ParseMove(b.state, arg)
	if err != nil || !b.offers(m) {
		return errors.New("that is not one of the choices")
	}
	earlier, voted := b.choices[g.voter]
	if voted {
		b.tally[earlier]--
	} else if len(b.choices) >= r.limits.Guests {
		return errors.New("this vote is full")
	}
	b.choices[g.voter] = m
	b.tally[m]++
	r.notifyHost()
	return nil
}

func (b *ballot) offers(m sim.Move) bool {
	if m.Proc >= b.state.N() {
		return false
	}
	options := b.state.Options(m.Proc)
	if options.Kind() == sim.Flip && !b.chooseFlip {
		return m == sim.Unflipped(m.Proc)
	}
	return options.Index(m) >= 0
}

// Leave ends the connection. The vote stays.
func (g *Guest) Leave() {
	r := g.room
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.guests, g)
	if r.voters[g.voter]--; r.voters[g.voter] == 0 {
		delete(r.voters, g.voter)
	}
	r.notifyHost()
}
