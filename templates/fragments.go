package templates

import (
	"context"

	"github.com/a-h/templ"

	"strongadversary/internal/view"
)

// Mode is who a game is shown to.
type Mode uint8

// The modes.
const (
	Solo      Mode = iota
	Embedded       // in another site's frame
	Presenter      // on the projector
	Guest          // following a room
)

// Fragments are the parts of a game's page that change, as HTML by element id.
// The first load is built from the same fragments that later replace it.
type Fragments map[string]string

// TallyFragment is the only one of a guest's fragments that votes change.
const TallyFragment = "choices"

// Render renders every fragment of a game.
func Render(ctx context.Context, g *view.Game, mode Mode) (Fragments, error) {
	b := newBoard(g, mode)
	parts := map[string]templ.Component{
		"head": head(b), "registers": registers(b), "timeline": lanes(b), "say": announcement(b),
	}
	if mode != Embedded {
		parts[TallyFragment] = choices(b)
	}
	if mode != Guest {
		parts["transport"], parts["notice"] = transport(b), notice(g.Notice)
	}
	switch mode {
	case Solo:
		parts["left"], parts["code"], parts["right"] = leftPanel(b), codePanel(b), rightPanel(b)
	case Presenter:
		parts["left"], parts["vote"], parts["guests"] = stagePanel(b), voteControls(b), guestCount(b)
	case Guest:
		parts["left"], parts["room-state"] = caption(b), roomState(presence(g.Room))
	case Embedded:
		parts["left"] = caption(b)
	}
	return render(ctx, parts)
}

// Notice renders why a guest's command was refused; "" clears it.
func Notice(ctx context.Context, text string) (Fragments, error) {
	return render(ctx, map[string]templ.Component{"notice": notice(text)})
}

// RoomState renders why a room shows no game. One that has ended also loses its choices.
func RoomState(ctx context.Context, text string, ended bool) (Fragments, error) {
	parts := map[string]templ.Component{"room-state": roomState(text)}
	if ended {
		parts[TallyFragment] = Fragments{}.place(TallyFragment)
	}
	return render(ctx, parts)
}

func render(ctx context.Context, parts map[string]templ.Component) (Fragments, error) {
	fragments, html := make(Fragments, len(parts)), templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	ctx = templ.InitializeContext(context.WithoutCancel(ctx)) // too brief to be worth interrupting
	for id, part := range parts {
		html.Reset()
		if err := part.Render(ctx, html); err != nil {
			return nil, err
		}
		fragments[id] = html.String()
	}
	return fragments, nil
}

// place puts a fragment in its page, or else an empty element for it to replace.
func (f Fragments) place(id string) templ.Component {
	if html, found := f[id]; found {
		return templ.Raw(html)
	}
	return templ.Raw(`<div id="` + id + `"></div>`)
}

func presence(r *view.Room) string {
	if r.Away {
		return "The presenter’s connection has dropped. This page will follow again when it is back."
	}
	return ""
}

// spaced makes a room's code easier to read aloud.
func spaced(code string) string {
	half := len(code) / 2
	return code[:half] + "-" + code[half:]
}
