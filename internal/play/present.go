package web

import (
	"context"

	"github.com/gorilla/websocket"

	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// frame is a patch for all guests of a room: rendered, encoded and compressed once.
type frame struct {
	patch    patch
	prepared *websocket.PreparedMessage
}

func newFrame(p patch) (*frame, error) {
	prepared, err := websocket.NewPreparedMessage(websocket.TextMessage, encode(p))
	return &frame{p, prepared}, err
}

// broadcaster turns a presenter's views into what the guests see.
type broadcaster struct {
	ctx   context.Context
	host  *server.Host
	shown templates.Fragments
	board *frame
}

// publish sends a whole board, so that a guest can skip any before it. If only
// votes have changed it sends just those.
func (b *broadcaster) publish(v *view.Game) error {
	html, err := templates.Render(b.ctx, v, templates.Guest)
	if err != nil {
		return err
	}
	differing := changed(b.shown, html)
	b.shown = html
	broadcast := server.Broadcast{Link: v.Link}
	switch _, tally := differing[templates.TallyFragment]; {
	case len(differing) == 0:
		return nil
	case len(differing) == 1 && tally:
		broadcast.Tally, err = newFrame(patch{HTML: differing})
	default:
		b.board, err = newFrame(patch{HTML: html, Redial: v.Room.Away})
	}
	if err == nil {
		broadcast.Board = b.board
		b.host.Publish(broadcast)
	}
	return err
}
