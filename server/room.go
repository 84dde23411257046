package server

import (
	"crypto/sha256"
	"fmt"
	"sync"
	"time"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
)

// tallyEvery coalesces votes and arrivals into a few updates a second.
const tallyEvery = 200 * time.Millisecond

// pageChange is how long a phone may take to get from one page to another, during which it has no connection.
const pageChange = 15 * time.Second

// room relays a presenter's game. The game itself lives with the [Host], and
// between connections in the presenter's browser.
type room struct {
	code   string
	key    [sha256.Size]byte
	limits RoomLimits
	expiry *time.Timer

	mu         sync.Mutex
	host       *Host
	guests     map[*Guest]struct{}
	voters     map[string]int // connections of each browser
	frames     view.Frames
	broadcast  Broadcast
	vote       vote
	pausedVote vote // of a position that the presenter has stepped away from
	playedVote vote // the last whose move was played
	work       work
	pausedWork work // of an item that the presenter has left
	moving     int  // how many were present when the class was sent to another page, until they have had time to arrive
	arrival    *time.Timer
	visits     *[]view.Visit
	lecture    lecture.Place
	notifying  bool
	ended      error
}

func newRoom(code string, key [sha256.Size]byte, limits RoomLimits, forget func()) *room {
	r := &room{code: code, key: key, limits: limits, guests: map[*Guest]struct{}{}, voters: map[string]int{}}
	r.expiry = time.AfterFunc(limits.Idle, func() {
		r.mu.Lock()
		idle := r.host == nil
		if idle {
			r.end(ErrNoRoom)
		}
		r.mu.Unlock()
		if idle {
			forget()
		}
	})
	return r
}

func (r *room) closed() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.ended
}

func (r *room) attach() (*Host, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ended != nil {
		return nil, r.ended
	}
	r.removeHost(ErrReplaced)
	r.expiry.Stop()
	r.host = &Host{room: r, changed: make(chan struct{}, 1), done: make(chan struct{})}
	return r.host, nil
}

func (r *room) join(voter string) (*Guest, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.guests) >= r.limits.Guests {
		return nil, fmt.Errorf("this room is at its limit of %d guests", r.limits.Guests)
	}
	g := &Guest{room: r, voter: voter, changed: make(chan struct{}, 1)}
	r.guests[g] = struct{}{}
	r.voters[voter]++
	r.notifyHost()
	signal(g.changed)
	return g, nil
}

// The methods below need r.mu held.

func (r *room) present() int { return max(len(r.voters), r.moving) }

// awaitClass counts everyone as present while their phones change page.
func (r *room) awaitClass() {
	if r.moving = r.present(); r.arrival != nil {
		r.arrival.Stop()
	}
	r.arrival = time.AfterFunc(pageChange, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.moving = 0
		r.notifyHost()
	})
}

func (r *room) removeHost(reason error) {
	if r.host != nil {
		r.host.reason = reason
		close(r.host.done)
		r.host = nil
		r.expiry.Reset(r.limits.Idle)
	}
}

// end closes the room. ErrRoomEnded is for good; after ErrNoRoom the presenter
// may yet bring it back, so guests keep trying.
func (r *room) end(reason error) {
	r.ended, r.frames, r.broadcast = reason, view.Frames{}, Broadcast{Link: r.broadcast.Link}
	r.vote, r.pausedVote, r.playedVote, r.work, r.pausedWork = vote{}, vote{}, vote{}, work{}, work{}
	r.removeHost(reason)
	r.wakeGuests()
}

func (r *room) wakeGuests() {
	for g := range r.guests {
		signal(g.changed)
	}
}

// notifyHost tells the host soon that the guests or their votes have changed.
func (r *room) notifyHost() {
	if r.notifying {
		return
	}
	r.notifying = true
	time.AfterFunc(tallyEvery, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.notifying = false; r.host != nil {
			signal(r.host.changed)
		}
	})
}

// signal never waits: a signal that is already pending says the same.
func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
