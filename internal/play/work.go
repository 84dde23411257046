package play

import (
	"context"
	"errors"

	"strongadversary/internal/answer"
	"strongadversary/internal/resolve"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
)

// Attend serves a guest who is on another page. They count as present, and are
// sent no frames, only each change in what the room asks of them.
func Attend(ctx context.Context, guest *server.Guest, send func(Patch) error) error {
	var sent *view.Call
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-guest.Changed():
		}
		frames, ended := guest.Frames()
		if ended != nil {
			return errors.Join(send(Patch{Stop: errors.Is(ended, server.ErrRoomEnded)}), ended)
		}
		// Until the presenter is back after a restart, the room does not know that work is set.
		if call := guest.Call(); frames.Board != nil && (sent == nil || call != *sent || frames.Board.Away) {
			sent = &call
			if err := send(Patch{Call: sent, Redial: frames.Board.Away}); err != nil {
				return err
			}
		}
	}
}

// Report counts a guest as having solved the room's work, if their link does. Otherwise it says why not.
func Report(ctx context.Context, rooms *server.Rooms, o *oracle.Oracle, code, voter, link string) error {
	guest, err := rooms.Join(code, voter)
	if err != nil {
		return err
	}
	defer guest.Leave()
	call := guest.Call()
	switch {
	case call.Work == "":
		return errors.New("no work is set")
	case call.Solved:
		return nil
	}
	task, err := resolve.One(call.Link)
	if err != nil {
		return err
	}
	game, err := resolve.One("?" + link)
	if err != nil {
		return err
	}
	if !answer.Answers(game.Scenario, task.Scenario) {
		return errors.New("that is not the challenge that was set")
	}
	if verdict := answer.Judge(ctx, game.Scenario, o.Experts()); verdict.Outcome != answer.Won {
		return errors.New(verdict.Reason)
	}
	guest.Solved(call.Work, game.Scenario)
	return nil
}
