package server

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"strongadversary/internal/view"
)

// Update is a view, with the reason for it.
type Update struct {
	*view.Game
	Memory Memory
	Reply  bool // it answers a command
}

// Serve runs the game until ctx ends, commands closes or show fails. It shows
// the game at once and after every change: a command, a bot's move or an
// answer from the solver. host is nil unless the game is presented in a room.
func (g *Game) Serve(ctx context.Context, commands <-chan Command, host *Host, show func(Update) error) error {
	g.live, g.presented = true, host != nil
	if host != nil {
		host.resume(g)
	}
	a := newAdviser(ctx)
	defer a.stop()
	var botTurn <-chan time.Time
	update := Update{Reply: true}
	for {
		a.pursue(g.questions(), &g.advice)
		switch {
		case !g.botReady():
			botTurn = nil
		case botTurn == nil:
			botTurn = time.After(g.botDelay())
		}
		update.Game, update.Memory = g.View(), g.Memory()
		if host != nil {
			host.sync(update.Game)
			update.Room = host.Room()
		}
		if err := show(update); err != nil {
			return err
		}
		update, g.reveal = Update{}, false

		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case c, open := <-commands:
			if !open {
				return nil
			}
			if host == nil || !host.command(g, c) {
				g.Do(c)
			}
			update.Reply = true
		case <-botTurn:
			botTurn = nil
			g.stepBot()
		case told := <-a.told:
			if told.ctx.Err() == nil {
				told.apply(&g.advice)
			}
		case <-host.stirred(): // only the view changes
		case <-host.dismissed():
			return host.reason
		}
	}
}

// paintFirst delays work that nobody asked for. The browser then draws a move
// before its odds, and positions that a player only passes through are not solved.
// It is shorter than a move of the fastest autoplay, for the meter to keep up.
const paintFirst = 30 * time.Millisecond

// adviser keeps one goroutine on each open question, and cancels it when the
// game no longer wants the answer.
type adviser struct {
	ctx     context.Context
	open    map[string]pursuit // by topic
	told    chan tidings
	workers sync.WaitGroup
}

type pursuit struct {
	about  string
	cancel context.CancelFunc
}

type tidings struct {
	ctx   context.Context // of the question; once it has ended, the tidings are stale
	apply func(*view.Advice)
}

func newAdviser(ctx context.Context) *adviser {
	return &adviser{ctx: ctx, open: map[string]pursuit{}, told: make(chan tidings)}
}

func (a *adviser) pursue(questions []question, advice *view.Advice) {
	for topic, p := range a.open {
		if !slices.ContainsFunc(questions, func(q question) bool { return q.topic == topic && q.about == p.about }) {
			p.cancel()
			delete(a.open, topic)
		}
	}
	for _, q := range questions {
		if _, open := a.open[q.topic]; open {
			continue
		}
		ctx, cancel := context.WithCancel(a.ctx)
		a.open[q.topic] = pursuit{q.about, cancel}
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
				case a.told <- tidings{ctx, apply}:
				case <-ctx.Done():
				}
			})
		})
	}
}

func (a *adviser) stop() {
	a.pursue(nil, nil)
	a.workers.Wait()
}

// everyMoment passes on a few progress reports a second.
func everyMoment(report func(int64)) func(int64) {
	sometimes := rate.Sometimes{Interval: 200 * time.Millisecond}
	return func(n int64) { sometimes.Do(func() { report(n) }) }
}
