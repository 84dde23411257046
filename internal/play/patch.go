package play

import (
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/templates"
)

// Saved is what a browser keeps of a game: all that is needed to rebuild it.
type Saved struct {
	Link string `json:"link"`
	server.Memory
}

// Message is what a browser sends: a command, and with it the game itself
// unless a live [Screen] already has it.
type Message struct {
	server.Command
	Saved
}

// Patch is what a browser receives. static/types.d.ts describes the fields.
type Patch struct {
	HTML     templates.Fragments `json:"html,omitzero"`
	Link     *LinkEdit           `json:"link,omitzero"`
	Lens     string              `json:"lens,omitzero"`
	Branches *[]string           `json:"branches,omitzero"`
	Reply    bool                `json:"reply,omitzero"`
	Reveal   bool                `json:"reveal,omitzero"`
	More     bool                `json:"more,omitzero"`
	Vote     *server.Command     `json:"vote,omitzero"`
	Call     *view.Call          `json:"call,omitzero"`
	Redial   bool                `json:"redial,omitzero"`
	Stop     bool                `json:"stop,omitzero"`
	Go       string              `json:"go,omitzero"`
}

// LinkEdit changes the end of the browser's link, so that a long one is not sent with every move.
type LinkEdit struct {
	Keep int    `json:"keep"`
	Add  string `json:"add"`
}

// editLink returns nil for no change. It may cut anywhere, as links are ASCII.
func editLink(before, after string) *LinkEdit {
	if before == after {
		return nil
	}
	n := 0
	for n < len(before) && n < len(after) && before[n] == after[n] {
		n++
	}
	return &LinkEdit{n, after[n:]}
}
