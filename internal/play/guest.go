package play

import (
	"context"
	"errors"
	"maps"

	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// NoGame says why a room shows a guest no game. A nil cause is a presenter who has not yet come.
func NoGame(ctx context.Context, cause error) Patch {
	text := "Waiting for the presenter…"
	switch {
	case errors.Is(cause, server.ErrNoRoom):
		text = "No room has this code. Check it; if the server has just restarted, the room will be back in a moment."
	case errors.Is(cause, server.ErrRoomEnded):
		text = "This room has ended. Thank you for playing."
	case cause != nil:
		text = "You cannot join yet: " + cause.Error() + "."
	}
	ended := errors.Is(cause, server.ErrRoomEnded)
	html, _ := templates.RoomState(ctx, text, ended)
	return Patch{HTML: html, Stop: ended}
}

// Visit joins a room for one command, which may be empty, and returns all that the guest should see.
func Visit(ctx context.Context, rooms *server.Rooms, code, voter string, c server.Command) (Patch, error) {
	guest, err := rooms.Join(code, voter)
	if err != nil {
		return NoGame(ctx, err), err
	}
	defer guest.Leave()
	p := Vote(ctx, guest, c)
	frames, err := guest.Frames()
	if frames.Board == nil {
		return NoGame(ctx, err), err
	}
	for _, f := range frames.Since(view.Frames{}) {
		maps.Copy(p.HTML, f.HTML)
	}
	return p, nil
}

// Vote answers a guest's command with any refusal and the vote that now counts.
func Vote(ctx context.Context, guest *server.Guest, c server.Command) Patch {
	refusal := ""
	if c.Do != "" && c.Do != "show" {
		if err := guest.Do(c); err != nil {
			refusal = err.Error()
		}
	}
	html, _ := templates.Notice(ctx, refusal)
	return Patch{HTML: html, Reply: true, Vote: CountedVote(guest)}
}

// CountedVote returns the guest's vote on the present position, or nil.
func CountedVote(guest *server.Guest) *server.Command {
	if move, position := guest.Choice(); move != "" {
		return &server.Command{Do: "vote " + move, Position: position}
	}
	return nil
}
