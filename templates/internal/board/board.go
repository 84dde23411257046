// Package board draws the goal, the registers, the timeline and the choices.
// Its [Board] is what every fragment of a game is drawn from.
package board

import (
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/linearize"
	"strongadversary/sim/proof"
	"strongadversary/templates/internal/timeline"
)

// Only a window of the run is drawn, so that a move costs the same at any length.
const (
	followedSteps = 32 // before the cursor, at least; more than a wide screen shows
	guestSteps    = 16
	slideEvery    = 8  // between slides the browser has only the newest steps to draw
	scrolledSteps = 60 // on each side of a step that the player has scrolled to
)

// Board is a game with what several fragments need worked out once.
type Board struct {
	*view.Game
	Mode     Mode
	Lanes    []lane
	Picture  *timeline.Picture
	overlay  timeline.Overlay
	Findings []proof.Finding // while the proof is open
	Told     int             // the step being explained: the selected one, or the cursor's
	LitLine  int
}

// New prepares a game for drawing.
func New(g *view.Game, mode Mode) *Board {
	b := &Board{Game: g, Mode: mode, Told: g.At}
	b.overlay = timeline.Overlay{Lit: map[sim.OpID]string{}, Focus: -1, Live: true}
	b.overlay.Since, _ = g.Lens.Clicks.Around(g.At)
	if b.isOpen(view.Proof) {
		b.Findings = g.Proof.Findings(g.At)
	}
	b.Lanes = b.offer()
	b.resolveSelection()
	b.Picture = timeline.Layout(g.Run, g.State, b.window())
	if !g.Rules().IsPaper() { // which has no stall to show
		b.overlay.Repeat = timeline.FindRepeat(g.Moves[:b.Picture.To], b.Picture.From)
	}
	b.light()
	return b
}

// Plays reports whether the game is shown to the one who plays it.
func (b *Board) Plays() bool { return b.Mode == Solo || b.Mode == Presenter }

// JustFlipped reports that a coin is landing, and what would give it away should wait.
func (b *Board) JustFlipped() bool { return b.At > 0 && b.Moves[b.At-1].Kind == sim.Flip }

func (b *Board) isOpen(insight view.Panel) bool {
	return b.Mode == Solo && b.RightPanel() == insight || b.Mode == Presenter && b.StagePanel() == insight
}

// LaneHeight is in pixels. The stylesheet has a class for each.
func LaneHeight(processes int) int {
	switch {
	case processes <= 3:
		return 72
	case processes <= 5:
		return 60
	}
	return 42
}

func (b *Board) window() timeline.Window {
	w := timeline.Window{From: b.At - followedSteps, To: b.At, Step: b.At, LaneHeight: b.laneHeight()}
	middle := b.Lens.Window
	if focus := b.overlay.Focus; focus >= 0 && (middle == 0 && focus < w.From+5 || middle > 0 && max(focus-middle, middle-focus) > scrolledSteps-5) {
		middle = max(focus, 1)
	}
	switch {
	case b.Mode == Guest:
		w.From = b.At - guestSteps
	case middle > 0:
		middle = min(middle, b.At)
		w.From, w.To = middle-scrolledSteps, min(middle+scrolledSteps, b.At)
	}
	w.From = max(w.From, 0) / slideEvery * slideEvery
	return w
}

// resolveSelection finds the operations, the step and the line of what is selected.
func (b *Board) resolveSelection() {
	ops, index := b.Run.Ops(), b.Lens.Index
	if index < 0 || b.Mode == Guest {
		return
	}
	if b.Lens.Kind == "op" && b.Claiming() && index < len(ops) {
		b.overlay.Focus = min(ops[index].Returned, b.At-2) + 2 // with a little of what came after it
	}
	switch kind, found := b.Lens.Kind, b.Advice.Hearing.Value.Obstacles; {
	case kind == "op" && b.ProvedImpossible() && found[0].Kind == goal.Unmissable && int(found[0].Op) == index && found[0].Step <= b.At:
		b.overlay.Lit[found[0].Op], b.overlay.Lit[found[0].Read], b.Told = "finished first", "cannot miss it", found[0].Step
	case kind == "op" && index < len(ops) && ops[index].Invoked <= b.At:
		op := ops[index]
		b.overlay.Lit[op.ID], b.LitLine = "", op.Line
		if op.Returned <= b.At {
			b.Told = op.Returned
		}
	case kind == "step" && index > 0 && index <= b.At:
		e := b.Run.Events(index)[0]
		b.overlay.Lit[e.Op], b.LitLine, b.Told, b.overlay.Focus = "", e.Line, index, index
	case kind == "line":
		b.LitLine = index
	case kind == "statement" && index < len(b.Findings) && b.Findings[index].Status != proof.Idle:
		for _, id := range b.Findings[index].Witnesses {
			b.overlay.Lit[id] = ""
		}
		b.overlay.Focus = b.Findings[index].Step
	}
}

// light adds the highlights that depend on what is in the window.
func (b *Board) light() {
	p, o := b.Picture, &b.overlay
	if line, selected := b.Lens.Selected("line"); selected {
		for _, bar := range p.Bars {
			if bar.Line == line || !bar.Pending && b.JudgedAt(bar.Returned, line) {
				o.Lit[bar.ID], o.Focus = "", max(o.Focus, min(bar.Returned, p.To))
			}
		}
	}
	o.Causes = p.Causes(b.Run)
	b.traceSelection()
	if b.Mode != Guest && p.To == b.At {
		for _, l := range b.Lanes {
			b.tracePreviews(l)
		}
	}
	if b.isOpen(view.Linearize) {
		b.lightLinearization()
	}
}

func (b *Board) lightLinearization() {
	o := &b.overlay
	obstacle, found := b.Order.Obstacle(b.At)
	switch {
	case !found:
		o.Points = b.Order.Points(b.At, b.Picture.From, b.Picture.To, b.ChosenFirst())
		if id := b.ChosenFirst(); id != sim.NoWrite {
			o.Lit[id] = "first"
		}
	case obstacle.Kind == linearize.Inversion:
		o.Lit[obstacle.Earlier.ID], o.Lit[obstacle.Read.ID], o.Lit[obstacle.Write.ID] = "new", "then old", ""
	default:
		o.Lit[obstacle.Read.ID] = "impossible"
	}
}

// Contested returns the round whose first write Linearize asks about: by
// default the one that the current round's coins are compared with.
func (b *Board) Contested() int {
	if round := b.Lens.Round; round > 0 {
		return min(round, max(b.State.TopRound(), 1))
	}
	return max(b.Proof.Outlook(b.At).Round-1, 1)
}

func (b *Board) ChosenFirst() sim.OpID {
	for _, op := range b.Order.Candidates(b.At, b.Contested()) {
		if op.ID == b.Lens.First-1 {
			return op.ID
		}
	}
	return sim.NoWrite
}

// StepLit reports whether a step's line in the log is part of the selection.
func (b *Board) StepLit(step int) bool {
	_, lit := b.overlay.Lit[b.Run.Events(step)[0].Op]
	return lit
}
