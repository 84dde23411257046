package server

import (
	"context"
	"time"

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
	var botTurn, leadTurn <-chan time.Time
	update := Update{Reply: true}
	for {
		if host != nil && host.next != nil {
			a.ask(nil, nil)
			host.next.live, host.next.presented, host.next.reveal, host.next.notice = true, true, true, g.notice
			*g, host.next = *host.next, nil
		}
		a.ask(g.questions(), &g.advice)
		switch {
		case !g.botReady():
			botTurn = nil
		case botTurn == nil:
			botTurn = time.After(g.botDelay())
		}
		switch {
		case !host.mustLead(g):
			leadTurn = nil
		case leadTurn == nil:
			leadTurn = time.After(leadDelay)
		}
		update.Game, update.Memory = g.View(), g.Memory()
		if host != nil {
			host.update(g, update.Game)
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
		case <-leadTurn:
			leadTurn = nil
			host.lead(g)
		case result := <-a.results:
			if result.ctx.Err() == nil {
				result.apply(&g.advice)
			}
		case <-host.roomChanged(): // only the view changes
		case <-host.removed():
			return host.reason
		}
	}
}
