package server

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
	"time"
)

// Why a room cannot be entered or kept.
var (
	ErrNoRoom       = errors.New("no room has this code")
	ErrRoomEnded    = errors.New("this room has ended")
	ErrNotPresenter = errors.New("only the browser that opened this room can present in it")
	ErrReplaced     = errors.New("another tab now presents this room; reload to take it back")
)

// RoomLimits bound the rooms of one server.
type RoomLimits struct {
	Rooms  int
	Guests int           // in one room
	Idle   time.Duration // how long a room outlives its presenter's connection
}

// Rooms are the classrooms of one server.
type Rooms struct {
	limits   RoomLimits
	deriving chan struct{} // one code at a time, so that a flood of secrets leaves a core for games

	mu     sync.Mutex
	byCode map[string]*room
}

// NewRooms returns an empty set of rooms.
func NewRooms(limits RoomLimits) *Rooms {
	return &Rooms{limits: limits, deriving: make(chan struct{}, 1), byCode: map[string]*room{}}
}

// Code returns the code of the room that a secret controls.
func (rs *Rooms) Code(ctx context.Context, secret string) (string, error) {
	select {
	case rs.deriving <- struct{}{}:
		defer func() { <-rs.deriving }()
		return deriveCode(secret), nil
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// Admit checks that a secret controls the room, which it opens if this server
// does not have it: for the first time, or again after a restart.
func (rs *Rooms) Admit(ctx context.Context, code, secret string) error {
	_, err := rs.admit(ctx, code, secret)
	return err
}

func (rs *Rooms) admit(ctx context.Context, code, secret string) (*room, error) {
	key := sha256.Sum256([]byte(secret))
	r, err := rs.find(code)
	if errors.Is(err, ErrNoRoom) {
		if secret == "" {
			return nil, ErrNotPresenter
		}
		if derived, err := rs.Code(ctx, secret); err != nil || derived != code {
			return nil, ErrNotPresenter
		}
		r, err = rs.create(code, key)
	}
	if err == nil && r.key != key {
		return nil, ErrNotPresenter
	}
	return r, err
}

// Host takes charge of a room, in place of any earlier host.
func (rs *Rooms) Host(ctx context.Context, code, secret string) (*Host, error) {
	r, err := rs.admit(ctx, code, secret)
	if err != nil {
		return nil, err
	}
	return r.attach()
}

// Link returns the position that a room shows or ended on, or "" if it shows none.
func (rs *Rooms) Link(code string) (string, error) {
	r, err := rs.find(code)
	if r == nil {
		return "", err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.broadcast.Link, nil
}

// Hosted reports whether this server has the room's presenter.
func (rs *Rooms) Hosted(code string) bool {
	r, err := rs.find(code)
	if err != nil {
		return false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.host != nil
}

// Waiting reports whether the room has guests but no presenter.
func (rs *Rooms) Waiting(code string) bool {
	r, err := rs.find(code)
	if err != nil {
		return false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.host == nil && r.present() > 0
}

// Join enters a room as a guest. Connections with the same voter share one vote.
func (rs *Rooms) Join(code, voter string) (*Guest, error) {
	r, err := rs.find(code)
	if err != nil {
		return nil, err
	}
	return r.join(voter)
}

// Close stops the timers of all rooms.
func (rs *Rooms) Close() {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	for _, r := range rs.byCode {
		r.expiry.Stop()
	}
}

func (rs *Rooms) find(code string) (*room, error) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	r := rs.byCode[code]
	if r == nil {
		return nil, ErrNoRoom
	}
	return r, r.closed()
}

func (rs *Rooms) create(code string, key [sha256.Size]byte) (*room, error) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	if r := rs.byCode[code]; r != nil {
		return r, nil
	}
	if len(rs.byCode) >= rs.limits.Rooms && !rs.evictUnused() {
		return nil, fmt.Errorf("this server is at its limit of %d rooms; try again later", rs.limits.Rooms)
	}
	r := newRoom(code, key, rs.limits, func() {
		rs.mu.Lock()
		defer rs.mu.Unlock()
		delete(rs.byCode, code)
	})
	rs.byCode[code] = r
	return r, nil
}

// evictUnused forgets a room that nobody is in. Its presenter, if they return, brings it back.
func (rs *Rooms) evictUnused() bool {
	for code, r := range rs.byCode {
		r.mu.Lock()
		unused := r.host == nil && len(r.guests) == 0
		if unused {
			r.end(ErrNoRoom)
			r.expiry.Stop()
			delete(rs.byCode, code)
		}
		r.mu.Unlock()
		if unused {
			return true
		}
	}
	return false
}
