package play

import (
	"context"
	"errors"

	"strongadversary/internal/fragment"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// Present is [Screen.Serve] for the host of a room, whose guests see each change too.
// Their fragments are rendered in guestCtx, as their page has another address.
func (s *Screen) Present(ctx, guestCtx context.Context, host *server.Host, commands <-chan server.Command, send func(Patch) error) error {
	guests := broadcaster{host: host}
	err := s.game.Serve(ctx, commands, host, func(u server.Update) error {
		if err := guests.show(guestCtx, u.Game); err != nil {
			return err
		}
		return s.push(ctx, u, send)
	})
	v := s.game.View()
	switch {
	case errors.Is(err, server.ErrRoomEnded):
		return send(Patch{Go: "../../play?" + v.Link, Stop: true})
	case errors.Is(err, server.ErrReplaced):
		send(Patch{Link: &LinkEdit{}}) // so that a reload follows the room, and does not rewind it
		return err
	}
	if v.Room = host.Room(); s.shown.Room != nil {
		v.Room.Ballot, v.Room.Counted = s.shown.Room.Ballot, s.shown.Room.Counted
	}
	v.Room.Away = true
	return errors.Join(err, guests.show(guestCtx, v))
}

// broadcaster turns a presenter's views into the frames that all guests share.
type broadcaster struct {
	host  *server.Host
	shown templates.Fragments
	board *view.Frame
}

// show sends a whole board, so that a guest can skip any before it. If only
// votes have changed it sends just those.
func (b *broadcaster) show(ctx context.Context, v *view.Game) error {
	html, err := templates.Render(ctx, v, templates.Guest)
	changed := fragment.Changed(b.shown, html)
	if len(changed) == 0 {
		return err
	}
	var tally *view.Frame
	if _, votes := changed[templates.TallyFragment]; votes && len(changed) == 1 {
		tally = &view.Frame{HTML: changed}
	} else {
		b.board = &view.Frame{HTML: html, Away: v.Room.Away}
	}
	b.shown = html
	b.host.Show(view.Frames{Board: b.board, Tally: tally}, v.Link)
	return nil
}
