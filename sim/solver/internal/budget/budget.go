// Package budget keeps a search within its memory and its context.
package budget

import (
	"context"
	"errors"
	"sync/atomic"

	"strongadversary/internal/yield"
)

// ErrMemory reports that a search needs more memory than it may have.
var ErrMemory = errors.New("this game is too large to solve exactly")

// Memory is an account of bytes. It is safe for concurrent use.
type Memory struct {
	limit int64
	used  atomic.Int64
}

// NewMemory returns an account that allows limit bytes.
func NewMemory(limit int64) *Memory { return &Memory{limit: limit} }

// Take charges for bytes that are about to be allocated, or returns [ErrMemory].
func (m *Memory) Take(bytes int) error {
	if m.used.Add(int64(bytes)) > m.limit {
		m.Release(bytes)
		return ErrMemory
	}
	return nil
}

// Release undoes Take.
func (m *Memory) Release(bytes int) { m.used.Add(-int64(bytes)) }

// Used returns the bytes taken and not released.
func (m *Memory) Used() int64 { return m.used.Load() }

// pauseEvery is about a third of a millisecond of search.
const pauseEvery = 1 << 14

// Pace counts the work of one goroutine. Its zero value is ready to use.
type Pace struct{ work int }

// Spend counts work, in bytes of position handled. Now and then it lets other
// goroutines run, so that a server stays responsive, and returns ctx.Err().
func (p *Pace) Spend(ctx context.Context, work int) error {
	if p.work += work; p.work < pauseEvery {
		return nil
	}
	p.work = 0
	yield.Now()
	return ctx.Err()
}
