package play

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"strongadversary/internal/answer"
	"strongadversary/internal/report"
	"strongadversary/internal/resolve"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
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

// Report counts a guest as having solved the room's work, if their game does. Otherwise it says why not.
func Report(ctx context.Context, rooms *server.Rooms, o *oracle.Oracle, code, voter string, saved Saved) error {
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
	game, err := resolve.One("?" + saved.Link)
	if err != nil {
		return err
	}
	var lens view.Requests
	json.Unmarshal([]byte(saved.Lens), &lens) // a damaged lens claims nothing
	run, err := judge(ctx, o, task.Scenario, game.Scenario, lens.Claimed)
	if err == nil {
		guest.Solved(call.Work, run)
	}
	return err
}

// judge returns the run that solves a task: the one given, or the start for a right claim that nothing does.
func judge(ctx context.Context, o *oracle.Oracle, task, run scenario.Scenario, impossible bool) (scenario.Scenario, error) {
	run.At = len(run.Moves)
	if !answer.Answers(run, task) {
		return run, errors.New("that is not the challenge that was set")
	}
	replay, err := report.NewReplay(ctx, run, o)
	switch {
	case err != nil:
		return run, fmt.Errorf("the run cannot be judged: %w", err)
	case replay.Goal.Met && replay.Goal.OffSeed == 0:
		return run, nil
	case impossible:
		if start, err := goal.Assess(ctx, task, o.Experts()); err == nil && start.Reach == goal.Unreachable {
			return task, nil
		}
	}
	return run, errors.New("that run does not solve it")
}
