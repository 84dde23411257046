package server

import "strongadversary/internal/view"

// Show sends frames to all guests, and waits for none of them. link is their position.
func (h *Host) Show(frames view.Frames, link string) { h.share(frames, Broadcast{Link: link}) }

// Frames returns what the room shows now, or why it has closed.
func (g *Guest) Frames() (view.Frames, error) {
	g.room.mu.Lock()
	defer g.room.mu.Unlock()
	return g.room.frames, g.room.ended
}

// Broadcast is what every guest should see, for a program that draws rooms its own way.
type Broadcast struct {
	Board any    // the whole page
	Tally any    // what has changed since Board, or nil
	Link  string // the position, for a guest who wants to try it alone
}

// Publish is [Host.Show] for a Broadcast.
func (h *Host) Publish(b Broadcast) { h.share(view.Frames{}, b) }

// Latest is [Guest.Frames] for a Broadcast.
func (g *Guest) Latest() (Broadcast, error) {
	g.room.mu.Lock()
	defer g.room.mu.Unlock()
	return g.room.broadcast, g.room.ended
}

func (h *Host) share(frames view.Frames, b Broadcast) {
	r := h.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == h {
		r.frames, r.broadcast = frames, b
		r.wakeGuests()
	}
}
