package server

import "errors"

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
	return g.room.vote.choices[g.voter], g.room.vote.id
}

// Do takes a vote, which is the only command of a guest.
func (g *Guest) Do(c Command) error {
	verb, arg := c.parts()
	if verb != "vote" {
		return errors.New("only the presenter controls the room")
	}
	r := g.room
	r.mu.Lock()
	defer r.mu.Unlock()
	r.notifyHost()
	return r.vote.cast(g.voter, arg, c.Position, r.limits.Guests)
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
