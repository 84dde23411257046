package oracle

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"strongadversary/sim"
	"strongadversary/sim/solver"
)

// maxTables bounds the tables that are too small to count against memory.
const maxTables = 256

// keepIdle is how long the tables outlive the last question. Then their memory is given back.
const keepIdle = time.Minute

// rules is what games must have in common to share a table.
type rules struct {
	processes sim.Proc
	registers sim.RegisterKind
	rule      string // its canonical text
}

func rulesOf(s sim.State) rules {
	return rules{s.N(), s.Config().Registers, s.Config().ActiveRule().String()}
}

type entry struct {
	rules  rules
	target int
	table  *solver.Table
	users  int
}

// tables keeps the memory of all jobs and tables within limit. A running job
// counts as a full share, which is as far as it can grow, and an idle table as
// what it holds. Idle tables make way, the least recently used first.
type tables struct {
	limit, share int64

	mu      sync.Mutex
	jobs    int64
	entries []*entry // from the least recently used
	sweeper *time.Timer
}

func newTables(limit, share int64) *tables { return &tables{limit: limit, share: max(share, 1)} }

// solve is [solver.Table.Odds] on the shared table. If that fills up, mostly
// with the positions of other questions, it starts again on an empty one.
func (t *tables) solve(ctx context.Context, s sim.State, target int) (solver.Odds, error) {
	odds, crowded, err := t.solveOnce(ctx, s, target)
	if crowded && errors.Is(err, ErrTooLarge) {
		odds, _, err = t.solveOnce(ctx, s, target)
	}
	return odds, err
}

func (t *tables) solveOnce(ctx context.Context, s sim.State, target int) (odds solver.Odds, crowded bool, err error) {
	e := t.acquire(s, target)
	defer t.release(e)
	crowded = e.table.Bytes() > t.share/2
	if odds, err = e.table.Odds(ctx, s); errors.Is(err, ErrTooLarge) {
		t.drop(e) // a full table would fail smaller questions too
	}
	return odds, crowded, err
}

// reserve sets a share aside for a job that has no table.
func (t *tables) reserve() (release func()) {
	t.count(+1)
	return func() { t.count(-1) }
}

func (t *tables) count(jobs int64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.jobs += jobs
	t.evict()
}

func (t *tables) acquire(s sim.State, target int) *entry {
	t.mu.Lock()
	defer t.mu.Unlock()
	e := &entry{rules: rulesOf(s), target: target}
	if i := slices.IndexFunc(t.entries, func(old *entry) bool { return old.rules == e.rules && old.target == target }); i >= 0 {
		e = t.entries[i]
		t.entries = slices.Delete(t.entries, i, i+1)
	} else {
		e.table = solver.NewTable(s.Config(), target, t.share)
	}
	t.entries = append(t.entries, e)
	e.users++
	t.jobs++
	t.evict()
	return e
}

func (t *tables) release(e *entry) {
	t.mu.Lock()
	defer t.mu.Unlock()
	e.users--
	t.jobs--
	if t.sweeper == nil {
		t.sweeper = time.AfterFunc(keepIdle, t.sweep)
	}
	t.sweeper.Reset(keepIdle)
}

func (t *tables) sweep() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.entries = slices.DeleteFunc(t.entries, func(e *entry) bool { return e.users == 0 })
}

func (t *tables) drop(e *entry) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.entries = slices.DeleteFunc(t.entries, func(other *entry) bool { return other == e })
}

func (t *tables) evict() {
	bytes, count := t.jobs*t.share, len(t.entries)
	for _, e := range t.entries {
		if e.users == 0 {
			bytes += e.table.Bytes()
		}
	}
	t.entries = slices.DeleteFunc(t.entries, func(e *entry) bool {
		if e.users > 0 || bytes <= t.limit && count <= maxTables {
			return false
		}
		bytes -= e.table.Bytes()
		count--
		return true
	})
}
