package view

import (
	"slices"
	"strings"

	"strongadversary/sim"
)

// Panels is what the player has opened, scrolled to and selected.
type Panels struct {
	Left   Panel `json:"left,omitzero"`
	Right  Panel `json:"right,omitzero"`
	Stage  Panel `json:"stage,omitzero"`
	Window int   `json:"window,omitzero"` // the step scrolled to; 0 follows the cursor

	Selection `json:"selection,omitzero"`

	Round int      `json:"round,omitzero"` // whose first write Linearize is about; 0 is the newest contested
	First sim.OpID `json:"first,omitzero"` // the write to linearize first, plus one
}

// Selection is what the player has pointed out on the timeline and in the panels.
type Selection struct {
	Kind  string `json:"kind,omitzero"` // "op", "step", "line" or "statement"
	Index int    `json:"index,omitzero"`
}

// Selected returns the index selected, if the selection is of that kind.
func (s Selection) Selected(kind string) (int, bool) { return s.Index, s.Kind == kind }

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
	Tree      Panel = "tree"
	Crowd     Panel = "crowd"   // many games, played like a tree that has won
	Verdict   Panel = "verdict" // the editor's report card
)

// The panels that share a place, as tabs.
var (
	RunPanels     = []Panel{Story, Crowd, Log, Branches, Notes}
	InsightPanels = []Panel{Verdict, Tree, Race, Proof, Linearize, Odds}
	StagePanels   = []Panel{Tree, Code, Race, Proof, Linearize, Branches} // on the projector, beside the story
)

// Shows reports whether the game offers a panel. Lessons offer only those they need.
func (g *Game) Shows(p Panel) bool {
	if p == Tree || p == Crowd {
		return g.Aim.Tree() && (p == Tree || g.Won && g.Course != nil)
	}
	if p == Odds && g.NoHints {
		return false
	}
	return g.Course == nil || p == Story || slices.Contains(g.Course.Panels, string(p))
}

// LeftPanel returns the open one of the RunPanels.
func (g *Game) LeftPanel() Panel {
	if g.Shows(Crowd) {
		return among(g.Offered(RunPanels), g.Lens.Left, Crowd)
	}
	return among(g.Offered(RunPanels), g.Lens.Left, Story)
}

// RightPanel returns the open one of the InsightPanels, or "". A lesson that
// offers any opens its first, and so does the editor.
func (g *Game) RightPanel() Panel {
	offered, first := g.Offered(InsightPanels), Panel("")
	if (g.Course != nil || g.Editing() || g.Aim.Tree()) && len(offered) > 0 {
		first = offered[0]
	}
	return among(offered, g.Lens.Right, first)
}

// StagePanel returns the open one of the StagePanels, or "" if the game offers none. A
// clicker cannot switch tabs, so a lesson opens the panel that it is about: the
// algorithm if that was changed or is attacked, and otherwise the one that a student would see.
func (g *Game) StagePanel() Panel {
	offered := g.Offered(StagePanels)
	if len(offered) == 0 {
		return ""
	}
	first := offered[0]
	if g.Course != nil && g.Rules().IsPaper() && !strings.HasPrefix(g.Goal, "break") {
		first = among(offered, g.RightPanel(), first)
	}
	return among(offered, g.Lens.Stage, first)
}

// Offered returns those of panels that the game Shows. The verdict comes and goes with the editor.
func (g *Game) Offered(panels []Panel) []Panel {
	return slices.DeleteFunc(slices.Clone(panels), func(p Panel) bool { return !g.Shows(p) || p == Verdict && !g.Editing() })
}
