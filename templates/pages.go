// Package templates renders the pages, and the fragments of them that change
// during a game. It holds the wording and the geometry, and no rules.
package templates

import (
	"context"

	"github.com/a-h/templ"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/pages"
	"strongadversary/templates/internal/room"
	"strongadversary/templates/internal/ui"
)

// WithSite returns a context for rendering one page. root leads from that page
// to the app's top, such as "../"; public is the top's absolute address.
func WithSite(ctx context.Context, root, public string) context.Context {
	return ui.WithSite(ctx, ui.Site{Root: root, Public: public})
}

// Arrival is what a player brought to the page besides a game.
type Arrival = pages.Arrival

// Invitation is how guests get into a room.
type Invitation = room.Invitation

// HomePage says what this is, shows a run, and starts a game.
func HomePage(showcase scenario.Scenario) templ.Component { return pages.Home(showcase) }

// GalleryPage lists the narrated runs.
func GalleryPage() templ.Component { return pages.Gallery() }

// LessonsPage lists the course.
func LessonsPage() templ.Component { return pages.Lessons() }

// PlayPage is the game, a lesson or a challenge.
func PlayPage(g *view.Game, f Fragments, a Arrival) templ.Component { return pages.Play(g, f, a) }

// EmbedPage is a compact board for another site's frame.
func EmbedPage(g *view.Game, f Fragments, a Arrival) templ.Component { return pages.Embed(g, f, a) }

// ChallengePage lets a teacher set a goal from the cursor of start. Once they
// have, made is the challenge, with how it stands.
func ChallengePage(start scenario.Scenario, made *scenario.Scenario, standing goal.Assessment) templ.Component {
	return pages.Challenge(start, made, standing)
}

// PresentPage offers to open a room on a game.
func PresentPage(s scenario.Scenario) templ.Component { return pages.Present(s) }

// ExportPage offers a run as a file. problem, if not nil, is what is wrong with the range steps.
func ExportPage(s scenario.Scenario, steps string, problem error) templ.Component {
	return pages.Export(s, steps, problem)
}

// PresenterPage is the projector's view of a room.
func PresenterPage(g *view.Game, f Fragments, in Invitation) templ.Component {
	return room.PresenterPage(g, f, in)
}

// GuestPage is a phone's view of a room. f may hold no more than a [RoomState].
func GuestPage(code string, f Fragments) templ.Component { return room.GuestPage(code, f) }

// ErrorPage says why a request cannot be served. back is the route of the game or section
// that the user came from, "join" for another try at a room's code, or "".
func ErrorPage(title string, cause error, back string) templ.Component {
	return pages.Error(title, cause, back)
}

// LecturePage lists a lecture, to walk, present or change. problem, if not nil, is why what was pasted or asked for was refused.
func LecturePage(l lecture.Lecture, pasted string, problem error) templ.Component {
	return pages.Lecture(l, pasted, problem)
}
