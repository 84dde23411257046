package web

import (
	"context"
	"errors"
	"net/http"

	"strongadversary/internal/play"
	"strongadversary/templates"
)

func (a *App) gameSocket(mode templates.Mode) http.HandlerFunc {
	return a.socket("./", func(ctx context.Context, c *conn, _ *http.Request) error {
		screen, err := a.awaitGame(ctx, c, mode)
		if err != nil {
			return err
		}
		send, release := a.sendWithinLimit(c, screen)
		defer release()
		return screen.Serve(ctx, c.commands, send)
	})
}

// awaitGame opens the game that a socket's first message brings.
func (a *App) awaitGame(ctx context.Context, c *conn, mode templates.Mode) (*play.Screen, error) {
	select {
	case saved := <-c.greeting:
		screen, err := play.Open(saved, play.Options{Mode: mode, Oracle: a.oracle})
		if err != nil {
			return nil, finalError{err}
		}
		return screen, nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// maxMovesHeld bounds the memory of all live games together.
const maxMovesHeld = 1_000_000

var errCrowded = errors.New("this server holds too many long games to keep another live")

// sendWithinLimit counts a screen's moves against maxMovesHeld with each patch, until release.
func (a *App) sendWithinLimit(c *conn, screen *play.Screen) (send func(play.Patch) error, release func()) {
	var held int64
	return func(p play.Patch) error {
		before := held
		held = 0
		for _, branch := range screen.View().Branches {
			held += int64(len(branch.Moves))
		}
		// Short games are never refused, whoever has used up the limit.
		if a.movesHeld.Add(held-before) > maxMovesHeld && held > 1000 && !p.Stop {
			return errCrowded
		}
		return c.send(p)
	}, func() { a.movesHeld.Add(-held) }
}
