package oracle

import (
	"context"
	"errors"
	"sync"
	"time"

	"strongadversary/internal/work"
	"strongadversary/sim"
)

// failureLife lets a failure expire, since it may have been due to load.
const failureLife = 10 * time.Minute

// difficulty ranks questions under the same rules. It is the number of rounds
// between the running processes and the target.
func difficulty(s sim.State, target int) int {
	rounds := 0
	for id := range s.N() {
		if p := s.Process(id); p.Status == sim.Running {
			rounds += max(0, target-p.Value.Round)
		}
	}
	return rounds
}

// capacity is the difficulty that Nearest can manage under one set of rules.
type capacity struct {
	solved    int           // the most that it has solved
	limit     int           // the least that it no longer tries, or 0
	abandoned time.Duration // spent on long attempts whose callers left
	expires   time.Time     // of the limit
}

func (c capacity) excludes(difficulty int) bool { return c.limit > 0 && difficulty >= c.limit }

// fail lowers the limit to exclude a difficulty. Going halfway down to what is
// solved finds the boundary in a few failures, where each costs seconds.
func (c *capacity) fail(difficulty int) {
	limit := c.solved + (difficulty-c.solved+1)/2
	if difficulty <= c.solved {
		c.solved, limit = 0, difficulty
	}
	if !c.excludes(limit) {
		c.limit = limit
	}
	c.abandoned, c.expires = 0, time.Now().Add(failureLife)
}

// capacities has a capacity for each set of rules in recent use.
type capacities struct {
	recording sync.Mutex
	byRules   *work.Recent[rules, capacity]
}

func newCapacities() *capacities {
	return &capacities{byRules: work.NewRecent[rules, capacity](maxTables, work.NoTimeLimit)}
}

func (cs *capacities) of(s sim.State) capacity {
	c, _ := cs.byRules.Get(rulesOf(s))
	if time.Now().After(c.expires) {
		c.limit = 0
	}
	return c
}

// record notes how an attempt ended. A player who moves every second cancels
// each attempt before it fails, so cancelled time adds up to a failure too.
func (cs *capacities) record(s sim.State, difficulty int, spent time.Duration, err error) {
	cs.recording.Lock()
	defer cs.recording.Unlock()
	c := cs.of(s)
	switch {
	case err == nil && difficulty > c.solved && !c.excludes(difficulty):
		c.solved, c.abandoned = difficulty, 0
	case tooHard(err):
		c.fail(difficulty)
	case errors.Is(err, context.Canceled) && spent > quickTime:
		if c.abandoned += spent; c.abandoned >= roundTime {
			c.fail(difficulty)
		}
	}
	cs.byRules.Put(rulesOf(s), c)
}
