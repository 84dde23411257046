package templates

import (
	"context"
	"runtime"

	"github.com/a-h/templ"

	"strongadversary/internal/fragment"
	"strongadversary/internal/view"
	"strongadversary/templates/internal/board"
	"strongadversary/templates/internal/pages"
	"strongadversary/templates/internal/panels"
	"strongadversary/templates/internal/room"
)

// Mode is who a game is shown to.
type Mode = board.Mode

// The modes.
const (
	Solo      = board.Solo
	Embedded  = board.Embedded  // in another site's frame
	Presenter = board.Presenter // on the projector
	Guest     = board.Guest     // following a room
)

// Fragments are the parts of a game's page that change, as HTML by element id.
type Fragments = board.Fragments

// TallyFragment is the only one of a guest's fragments that votes change.
const TallyFragment = "choices"

// Render renders every fragment of a game.
func Render(ctx context.Context, g *view.Game, mode Mode) (Fragments, error) {
	b := board.New(g, mode)
	parts := map[string]templ.Component{
		"head": board.Head(b), "registers": board.Registers(b), "timeline": board.Timeline(b), "say": board.Announcement(b),
	}
	if mode != Guest {
		parts["notice"] = board.Notice(g.Notice)
	}
	switch mode {
	case Solo:
		parts["left"], parts["code"], parts["right"] = panels.Left(b), panels.Code(b), panels.Right(b)
		parts["algorithms"] = pages.Algorithms(g.Config)
		parts["choices"], parts["transport"], parts["lecture"] = board.Choices(b), board.Transport(b), pages.LectureBar(g.Lens.Lecture)
	case Presenter, Guest:
		if runtime.GOOS != "js" { // a constant, so the static site's engine is built without rooms
			addRoom(parts, b, mode)
		}
	case Embedded:
		parts["left"], parts["transport"] = panels.Caption(b), board.Transport(b)
	}
	return fragment.Render(ctx, parts)
}

func addRoom(parts map[string]templ.Component, b *board.Board, mode Mode) {
	switch mode {
	case Presenter:
		parts["left"], parts["results"], parts["right"] = panels.Caption(b), room.Results(b), panels.Stage(b)
		parts["choices"], parts["transport"], parts["guests"] = room.Choices(b), room.Controls(b), room.GuestCount(b)
	case Guest:
		parts["left"], parts["results"], parts["room-state"] = panels.Caption(b), room.Results(b), room.State(room.Presence(b.Room))
		parts[TallyFragment] = room.Choices(b)
	}
}

// Notice renders why a guest's command was refused; "" clears it.
func Notice(ctx context.Context, text string) (Fragments, error) {
	return fragment.Render(ctx, map[string]templ.Component{"notice": board.Notice(text)})
}

// RoomState renders why a room shows no game. One that has ended also loses its choices.
func RoomState(ctx context.Context, text string, ended bool) (Fragments, error) {
	parts := map[string]templ.Component{"room-state": room.State(text)}
	if ended {
		parts[TallyFragment] = board.Place(nil, TallyFragment)
	}
	return fragment.Render(ctx, parts)
}
