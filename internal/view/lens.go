package view

import (
	"encoding/json"
	"net/url"
	"slices"

	"strongadversary/internal/lecture"
)

// Lens is what a game holds besides its link, in parts that each have one job.
// The browser keeps it as one flat JSON object, so fields may be added but not
// renamed, and any value may come back.
type Lens struct {
	Panels
	Autoplay
	Requests
	Poll
	Help
	Editor
	Lecture lecture.Place `json:"lecture,omitzero"`
	Visits  *[]Visit      `json:"visits,omitzero"` // the newest last
	Clicks  Clicks        `json:"clicks,omitempty"`
}

// Visit is an item of the lecture as the presenter left it.
type Visit struct {
	Index    int      `json:"index"`
	Link     string   `json:"link,omitzero"` // "" if only the cursor had moved
	At       int      `json:"at,omitzero"`
	Lens     Lens     `json:"lens,omitzero"`
	Branches []string `json:"branches,omitzero"`
}

// Encode returns the form in which the browser keeps the lens.
func (l Lens) Encode() string {
	text, _ := json.Marshal(l) // plain fields cannot fail
	return string(text)
}

// Query returns the query that opens the game of a link through this lens.
func (l Lens) Query(link string) string { return "view=" + url.QueryEscape(l.Encode()) + "&" + link }

func among[T comparable](allowed []T, wanted, otherwise T) T {
	if slices.Contains(allowed, wanted) {
		return wanted
	}
	return otherwise
}

// Help counts what was found or played for the player, in all attempts at a game.
type Help struct {
	Hints    int `json:"hints,omitzero"`
	BotMoves int `json:"botMoves,omitzero"` // but for those that play a settled game out
}

// Bots are the names that autoplay accepts, and Speeds its moves per second.
var (
	Bots   = []string{"random", "round-robin", "spoiler", "perfect"}
	Speeds = []int{1, 2, 5, 20}
)

// Autoplay is who plays for the player, and how fast.
type Autoplay struct {
	Bot   string `json:"bot,omitzero"`
	Speed int    `json:"speed,omitzero"`
}

// Player returns the bot that autoplay uses.
func (a Autoplay) Player() string { return among(Bots, a.Bot, "spoiler") }

// Pace returns autoplay's moves per second.
func (a Autoplay) Pace() int { return among(Speeds, a.Speed, 2) }
