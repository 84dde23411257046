package web

import (
	"context"
	"slices"

	"strongadversary/server"
	"strongadversary/templates"
)

// message is what a browser sends: a command, and with it the game itself
// unless a socket is already playing it.
type message struct {
	server.Command
	server.Memory
	Link string `json:"link"`
}

// patch is what a browser receives. static/js/types.d.ts describes the fields.
type patch struct {
	HTML     templates.Fragments `json:"html,omitzero"`
	Link     *linkEdit           `json:"link,omitzero"`
	Lens     string              `json:"lens,omitzero"`
	Branches *[]string           `json:"branches,omitzero"`
	Reply    bool                `json:"reply,omitzero"`
	Reveal   bool                `json:"reveal,omitzero"`
	More     bool                `json:"more,omitzero"`
	Vote     *server.Command     `json:"vote,omitzero"`
	Redial   bool                `json:"redial,omitzero"`
	Stop     bool                `json:"stop,omitzero"`
	Go       string              `json:"go,omitzero"`
}

// linkEdit changes the end of the browser's link, so that a long one is not sent with every move.
type linkEdit struct {
	Keep int    `json:"keep"`
	Add  string `json:"add"`
}

// screen remembers what one browser has, to send it only what differs.
type screen struct {
	mode   templates.Mode
	html   templates.Fragments
	link   string
	memory server.Memory
}

func (s *screen) patch(ctx context.Context, u server.Update) (patch, error) {
	html, err := templates.Render(ctx, u.Game, s.mode)
	if err != nil {
		return patch{}, err
	}
	p := patch{HTML: changed(s.html, html), Reply: u.Reply, Reveal: u.Reveal}
	if u.Link != s.link {
		keep := sharedStart(s.link, u.Link)
		p.Link = &linkEdit{keep, u.Link[keep:]}
	}
	if u.Memory.Lens != s.memory.Lens {
		p.Lens = u.Memory.Lens
	}
	if s.html == nil || !slices.Equal(u.Memory.Branches, s.memory.Branches) {
		p.Branches = new(append([]string{}, u.Memory.Branches...))
	}
	s.html, s.link, s.memory = html, u.Link, u.Memory
	return p, nil
}

func changed(before, after templates.Fragments) templates.Fragments {
	differing := templates.Fragments{}
	for id, html := range after {
		if html != before[id] {
			differing[id] = html
		}
	}
	return differing
}

// sharedStart may cut anywhere, as links are ASCII.
func sharedStart(a, b string) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
