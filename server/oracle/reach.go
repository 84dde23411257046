package oracle

import (
	"context"
	"errors"
	"sync"
	"time"

	"strongadversary/sim"
)

// reachLifetime lets a failure expire, since it may have been due to load.
const reachLifetime = 10 * time.Minute

// workLeft ranks questions under the same rules by difficulty. It is the number
// of rounds between the running processes and the target.
func workLeft(s sim.State, target int) int {
	work := 0
	for id := range s.N() {
		if p := s.Process(id); p.Status == sim.Running {
			work += max(0, target-p.Value.Round)
		}
	}
	return work
}

// reach is how far Nearest has got under one set of rules, in units of workLeft.
type reach struct {
	solved    int           // the most that it has solved
	limit     int           // the least that it no longer tries, or 0
	abandoned time.Duration // spent on long attempts whose callers left
	expires   time.Time     // of the limit
}

func (r reach) excludes(work int) bool { return r.limit > 0 && work >= r.limit }

// fail lowers the limit to exclude work. Going halfway down to what is solved
// finds the boundary in a few failures, where each costs seconds.
func (r *reach) fail(work int) {
	limit := r.solved + (work-r.solved+1)/2
	if work <= r.solved {
		r.solved, limit = 0, work
	}
	if !r.excludes(limit) {
		r.limit = limit
	}
	r.abandoned, r.expires = 0, time.Now().Add(reachLifetime)
}

// reaches has a reach for each set of rules, of which there are 300.
type reaches struct {
	mu      sync.Mutex
	byRules map[rules]reach
}

func (rs *reaches) of(s sim.State) reach {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	return rs.current(rulesOf(s))
}

func (rs *reaches) current(key rules) reach {
	r := rs.byRules[key]
	if time.Now().After(r.expires) {
		r.limit = 0
	}
	return r
}

// record notes how an attempt ended. A player who moves every second cancels
// each attempt before it fails, so cancelled time adds up to a failure too.
func (rs *reaches) record(s sim.State, work int, spent time.Duration, err error) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	r := rs.current(rulesOf(s))
	switch {
	case err == nil && work > r.solved && !r.excludes(work):
		r.solved, r.abandoned = work, 0
	case tooMuch(err):
		r.fail(work)
	case errors.Is(err, context.Canceled) && spent > quickTime:
		if r.abandoned += spent; r.abandoned >= patience {
			r.fail(work)
		}
	}
	if rs.byRules == nil {
		rs.byRules = map[rules]reach{}
	}
	rs.byRules[rulesOf(s)] = r
}
