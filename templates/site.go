package templates

import (
	"context"

	"github.com/a-h/templ"

	"strongadversary/templates/internal/pages"
	"strongadversary/templates/internal/ui"
)

// WithoutServer returns a context for rendering the static site's pages.
func WithoutServer(ctx context.Context) context.Context { return ui.WithoutServer(ctx) }

// Wish is what a visitor asked of the static site, which only a server can do.
type Wish = pages.Wish

// NoRoomPage tells a teacher on the static site how to open a room.
func NoRoomPage(w Wish) templ.Component { return pages.NoRoom(w) }

// NoJoiningPage tells a student on the static site how to find their class.
func NoJoiningPage(w Wish) templ.Component { return pages.NoJoining(w) }

// NoMarkingPage tells a teacher on the static site how to mark.
func NoMarkingPage(w Wish) templ.Component { return pages.NoMarking(w) }

// NoAPIPage tells a programmer on the static site how to get the API.
func NoAPIPage(w Wish) templ.Component { return pages.NoAPI(w) }

// BlankPage is what the static site shows until its engine has answered.
func BlankPage() templ.Component { return pages.Blank() }
