package server

import (
	"context"
	"slices"
	"sync"
	"time"

	"strongadversary/internal/view"
)

// paintFirst delays work that nobody asked for. The browser then draws a move
// before its odds, and positions that a player only passes through are not solved.
// It is shorter than a move of the fastest autoplay, for the meter to keep up.
const paintFirst = 30 * time.Millisecond

// adviser keeps one goroutine on each open question, and cancels it when the
// game no longer wants the answer.
type adviser struct {
	ctx     context.Context
	open    map[string]runningQuestion // by topic
	results chan adviceResult
	workers sync.WaitGroup
}

type runningQuestion struct {
	about  string
	cancel context.CancelFunc
}

type adviceResult struct {
	ctx   context.Context // of the question; if that is cancelled, drop the result
	apply func(*view.Advice)
}

func newAdviser(ctx context.Context) *adviser {
	return &adviser{ctx: ctx, open: map[string]runningQuestion{}, results: make(chan adviceResult)}
}

// ask starts the questions that are new, and cancels those no longer listed.
func (a *adviser) ask(questions []question, advice *view.Advice) {
	for topic, running := range a.open {
		if !slices.ContainsFunc(questions, func(q question) bool { return q.topic == topic && q.about == running.about }) {
			running.cancel()
			delete(a.open, topic)
		}
	}
	for _, q := range questions {
		if _, open := a.open[q.topic]; open {
			continue
		}
		ctx, cancel := context.WithCancel(a.ctx)
		a.open[q.topic] = runningQuestion{q.about, cancel}
		q.reset(advice)
		a.workers.Go(func() {
			if !q.asked {
				select {
				case <-time.After(paintFirst):
				case <-ctx.Done():
					return
				}
			}
			q.work(ctx, func(apply func(*view.Advice)) {
				select {
				case a.results <- adviceResult{ctx, apply}:
				case <-ctx.Done():
				}
			})
		})
	}
}

func (a *adviser) stop() {
	a.ask(nil, nil)
	a.workers.Wait()
}
