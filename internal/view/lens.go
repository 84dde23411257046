package view

import (
	"encoding/json"
	"slices"

	"strongadversary/sim"
)

// Panel names one of the panels under the board, or the odds meter.
type Panel string

// The panels. Lesson files use the same names.
const (
	Story     Panel = "story"
	Log       Panel = "log"
	Branches  Panel = "branches"
	Notes     Panel = "notes"
	Code      Panel = "code"
	Race      Panel = "race"
	Proof     Panel = "proof"
	Linearize Panel = "linearize"
	Odds      Panel = "odds"
)

// The panels that share a place, as tabs.
var (
	RunPanels     = []Panel{Story, Log, Branches, Notes}
	InsightPanels = []Panel{Race, Proof, Linearize, Odds}
	StagePanels   = []Panel{Story, Code, Race, Proof, Linearize, Branches} // on the projector, which has one place
)

// Shows reports whether the game offers a panel. Lessons offer only those they need.
func (g *Game) Shows(p Panel) bool {
	return g.Course == nil || p == Story || slices.Contains(g.Course.Panels, string(p))
}

// Bots are the names that autoplay accepts, and Speeds its moves per second.
var (
	Bots   = []string{"random", "round-robin", "spoiler", "perfect"}
	Speeds = []int{1, 2, 5, 20}
)

// Lens is how one player looks at a game: what is not part of the link. The
// browser keeps it for the server, so fields may be added but not renamed, and
// any value may come back.
type Lens struct {
	Left   Panel `json:"left,omitzero"`
	Right  Panel `json:"right,omitzero"`
	Stage  Panel `json:"stage,omitzero"`
	Window int   `json:"window,omitzero"` // the step scrolled to; 0 follows the cursor

	Selection `json:"selection,omitzero"`

	Round int      `json:"round,omitzero"` // whose first write Linearize is about; 0 is the newest contested
	First sim.OpID `json:"first,omitzero"` // the write to linearize first, plus one

	Bot   string `json:"bot,omitzero"`
	Speed int    `json:"speed,omitzero"`

	MoveOdds bool `json:"moveOdds,omitzero"` // odds on every choice
	Nudged   bool `json:"nudged,omitzero"`   // a lesson's first hint was given
	Hint     bool `json:"hint,omitzero"`     // for this position
	Claimed  bool `json:"claimed,omitzero"`  // "This is impossible"
	Check    int  `json:"check,omitzero"`    // round bound of the check wanted from this position

	Voting      Voting `json:"voting,omitzero"`
	SecretTally bool   `json:"secretTally,omitzero"` // hide the tally until revealed
	Revealed    bool   `json:"revealed,omitzero"`    // for this position
	RevealOdds  bool   `json:"revealOdds,omitzero"`  // for this position
}

// Selection is what the player has pointed out on the timeline and in the panels.
type Selection struct {
	Kind  string `json:"kind,omitzero"` // "op", "step", "line" or "statement"
	Index int    `json:"index,omitzero"`
}

// Selected returns the index selected, if the selection is of that kind.
func (s Selection) Selected(kind string) (int, bool) { return s.Index, s.Kind == kind }

// Encode returns the form in which the browser keeps the lens.
func (l Lens) Encode() string {
	text, _ := json.Marshal(l) // plain fields cannot fail
	return string(text)
}

// Player returns the bot that autoplay uses.
func (l Lens) Player() string { return among(Bots, l.Bot, "spoiler") }

// Pace returns autoplay's moves per second.
func (l Lens) Pace() int { return among(Speeds, l.Speed, 2) }

// LeftPanel returns the open one of the RunPanels.
func (g *Game) LeftPanel() Panel { return among(g.Offered(RunPanels), g.Lens.Left, Story) }

// RightPanel returns the open one of the InsightPanels, or "". A lesson that
// offers any opens its first.
func (g *Game) RightPanel() Panel {
	offered, first := g.Offered(InsightPanels), Panel("")
	if g.Course != nil && len(offered) > 0 {
		first = offered[0]
	}
	return among(offered, g.Lens.Right, first)
}

// StagePanel returns the open one of the StagePanels.
func (g *Game) StagePanel() Panel { return among(g.Offered(StagePanels), g.Lens.Stage, Story) }

// Offered returns those of panels that the game Shows.
func (g *Game) Offered(panels []Panel) []Panel {
	return slices.DeleteFunc(slices.Clone(panels), func(p Panel) bool { return !g.Shows(p) })
}

func among[T comparable](allowed []T, wanted, otherwise T) T {
	if slices.Contains(allowed, wanted) {
		return wanted
	}
	return otherwise
}
