package templates

import (
	"github.com/a-h/templ"

	"strongadversary/templates/internal/pages"
)

// NeedsServerPage tells a visitor of the static site that what, such as "A room", is
// not there, and how to open its route on a server. back is the game's route, or "".
func NeedsServerPage(what, route, back string) templ.Component {
	return pages.NeedsServer(what, route, back)
}

// BlankPage is what the static site shows until its engine has answered.
func BlankPage() templ.Component { return pages.Blank() }
