package board

import (
	"github.com/a-h/templ"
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

// Place puts a fragment in its page, or else an empty element for it to replace.
func Place(f Fragments, id string) templ.Component {
	if html, found := f[id]; found {
		return templ.Raw(html)
	}
	return templ.Raw(`<div id="` + id + `"></div>`)
}
