// Package solver plays the adversary's game perfectly.
package solver

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"sync/atomic"

	"strongadversary/sim"
	"strongadversary/sim/solver/internal/plain"
)

// ErrTooLarge reports a game that does not fit in the memory allowed.
var ErrTooLarge = errors.New("this game is too large to solve exactly")

// Odds are the best adversary's chances of reaching a round.
type Odds struct {
	Target int
	Value  *big.Rat
	Moves  map[sim.Move]*big.Rat
	Best   sim.Move
}

// Of returns the odds after m, or nil.
func (o Odds) Of(m sim.Move) *big.Rat {
	if m != sim.Unflipped(m.Proc) {
		return o.Moves[m]
	}
	a, b := o.Moves[sim.Flipped(m.Proc, 0)], o.Moves[sim.Flipped(m.Proc, 1)]
	if a == nil {
		return nil
	}
	sum := new(big.Rat).Add(a, b)
	return sum.Mul(sum, big.NewRat(1, 2))
}

// Table remembers solved positions.
type Table struct {
	mu     sync.Mutex
	target int
	limit  int64
	memo   map[string]*big.Rat
	states atomic.Int64
}

// NewTable returns an empty table.
func NewTable(config sim.Config, target int, memoryBytes int64) *Table {
	return &Table{target: target, limit: memoryBytes, memo: map[string]*big.Rat{}}
}

// Bytes returns the memory in use.
func (t *Table) Bytes() int64 { return 100 * t.States() }

// States returns the number of solved positions.
func (t *Table) States() int64 { return t.states.Load() }

// Odds solves s.
func (t *Table) Odds(ctx context.Context, s sim.State) (Odds, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.odds(ctx, s)
}

func (t *Table) odds(ctx context.Context, s sim.State) (Odds, error) {
	if err := ctx.Err(); err != nil {
		return Odds{}, err
	}
	if t.Bytes() > t.limit {
		return Odds{}, ErrTooLarge
	}
	o := Odds{Target: t.target, Value: new(big.Rat), Moves: map[sim.Move]*big.Rat{}}
	if s.TopRound() >= t.target {
		o.Value.SetInt64(1)
	}
	moves := plain.Moves(s)
	for _, m := range moves {
		next := plain.After(s, m)
		key := next.Key()
		if next.TopRound() >= t.target {
			o.Moves[m] = big.NewRat(1, 1)
			continue
		}
		if t.memo[key] == nil {
			after, err := t.odds(ctx, next)
			if err != nil {
				return Odds{}, err
			}
			t.memo[key] = after.Value
			t.states.Add(1)
		}
		o.Moves[m] = t.memo[key]
	}
	for _, m := range moves {
		if m.Kind == sim.Flip {
			m = sim.Unflipped(m.Proc)
		}
		if v := o.Of(m); v.Cmp(o.Value) >= 0 {
			o.Value, o.Best = v, m
		}
	}
	return o, nil
}

// Verdict is the outcome of a check.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Holds
	Violated
)

func (v Verdict) String() string { return [...]string{"unknown", "holds", "violated"}[v] }

// CheckOptions bound a check.
type CheckOptions struct {
	Rounds      int
	MemoryBytes int64
	Progress    func(states int64)
}

// CheckResult is what a check found.
type CheckResult struct {
	Verdict  Verdict
	States   int64
	Property string
	Moves    []sim.Move
	Reason   string
}

// Check searches every run from s for a violation.
func Check(ctx context.Context, s sim.State, o CheckOptions) CheckResult {
	type node struct {
		s     sim.State
		moves []sim.Move
	}
	seen := map[string]bool{}
	for queue := []node{{s: s}}; len(queue) > 0; queue = queue[1:] {
		n, states := queue[0], int64(len(seen))
		if property := plain.Broken(n.s); property != "" {
			return CheckResult{Verdict: Violated, States: states, Property: property, Moves: n.moves}
		}
		if ctx.Err() != nil {
			return CheckResult{States: states, Reason: "time"}
		}
		if states > 2e6 {
			return CheckResult{States: states, Reason: "memory"}
		}
		for _, m := range plain.Moves(n.s) {
			if next := plain.After(n.s, m); next.TopRound() <= o.Rounds && !seen[next.Key()] {
				seen[next.Key()] = true
				queue = append(queue, node{next, append(n.moves[:len(n.moves):len(n.moves)], m)})
			}
		}
	}
	return CheckResult{Verdict: Holds, States: int64(len(seen))}
}
