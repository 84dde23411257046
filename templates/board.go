package templates

import (
	"slices"
	"strconv"

	"strongadversary/internal/view"
	"strongadversary/sim"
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

// board is a game with what several fragments need worked out once.
type board struct {
	*view.Game
	mode     Mode
	lanes    []lane
	picture  *timeline.Picture
	overlay  timeline.Overlay
	findings []proof.Finding // while the proof is open
	told     int             // the step being explained: the selected one, or the cursor's
	litLine  int
}

func newBoard(g *view.Game, mode Mode) *board {
	b := &board{Game: g, mode: mode, told: g.At}
	b.overlay = timeline.Overlay{Lit: map[sim.OpID]string{}, Focus: -1, Live: true}
	if b.isOpen(view.Proof) {
		b.findings = g.Proof.Findings(g.At)
	}
	b.lanes = b.offer()
	b.resolveSelection()
	b.picture = timeline.Layout(g.Run, g.State, b.window())
	b.light()
	return b
}

// plays reports whether the game is shown to the one who plays it.
func (b *board) plays() bool { return b.mode == Solo || b.mode == Presenter }

// justFlipped reports that a coin is landing, and what would give it away should wait.
func (b *board) justFlipped() bool { return b.At > 0 && b.Moves[b.At-1].Kind == sim.Flip }

func (b *board) isOpen(insight view.Panel) bool {
	return b.mode == Solo && b.RightPanel() == insight || b.mode == Presenter && b.StagePanel() == insight
}

// laneHeight is in pixels. The stylesheet has a class for each.
func laneHeight(processes int) int {
	switch {
	case processes <= 3:
		return 72
	case processes <= 5:
		return 60
	}
	return 42
}

func (b *board) window() timeline.Window {
	w := timeline.Window{From: b.At - followedSteps, To: b.At, Step: b.At, LaneHeight: laneHeight(len(b.Proposals))}
	middle := b.Lens.Window
	if focus := b.overlay.Focus; focus >= 0 && (middle == 0 && focus < w.From+5 || middle > 0 && max(focus-middle, middle-focus) > scrolledSteps-5) {
		middle = max(focus, 1)
	}
	switch {
	case b.mode == Guest:
		w.From = b.At - guestSteps
	case middle > 0:
		middle = min(middle, b.At)
		w.From, w.To = middle-scrolledSteps, min(middle+scrolledSteps, b.At)
	}
	w.From = max(w.From, 0) / slideEvery * slideEvery
	return w
}

// resolveSelection finds the operations, the step and the line of what is selected.
func (b *board) resolveSelection() {
	ops, index := b.Run.Ops(), b.Lens.Index
	if index < 0 || b.mode == Guest {
		return
	}
	switch kind := b.Lens.Kind; {
	case kind == "op" && index < len(ops) && ops[index].Invoked <= b.At:
		op := ops[index]
		b.overlay.Lit[op.ID], b.litLine = "", op.Line
		if op.Returned <= b.At {
			b.told = op.Returned
		}
	case kind == "step" && index > 0 && index <= b.At:
		e := b.Run.Events(index)[0]
		b.overlay.Lit[e.Op], b.litLine, b.told, b.overlay.Focus = "", e.Line, index, index
	case kind == "line":
		b.litLine = index
	case kind == "statement" && index < len(b.findings) && b.findings[index].Status != proof.Idle:
		for _, id := range b.findings[index].Witnesses {
			b.overlay.Lit[id] = ""
		}
		b.overlay.Focus = b.findings[index].Step
	}
}

// light adds the highlights that depend on what is in the window.
func (b *board) light() {
	p, o := b.picture, &b.overlay
	if line, selected := b.Lens.Selected("line"); selected {
		for _, bar := range p.Bars {
			if bar.Line == line || !bar.Pending && b.judgedAt(bar.Returned, line) {
				o.Lit[bar.ID], o.Focus = "", max(o.Focus, min(bar.Returned, p.To))
			}
		}
	}
	for _, e := range b.Run.Events(b.told) {
		if _, lit := o.Lit[e.Op]; lit && e.Kind == sim.Returned && e.Action == sim.Read && p.Bar(e.Op) != nil {
			o.Traces = append(o.Traces, p.Trace(p.Bar(e.Op), e.Source))
		}
	}
	for _, l := range b.lanes {
		read := p.Bar(b.State.Process(l.proc).Op)
		for _, c := range l.previewed() {
			if read != nil && b.mode != Guest {
				trace := p.Trace(read, l.options.Source(c.Value))
				trace.Move = c.String()
				o.Traces = append(o.Traces, trace)
			}
		}
	}
	if b.isOpen(view.Linearize) {
		b.lightLinearization()
	}
}

// judgedAt reports whether the last read at a step led through a line of the algorithm.
func (b *board) judgedAt(step, line int) bool {
	return slices.ContainsFunc(b.Run.Events(step), func(e sim.Event) bool {
		isTest := line == 4 || line == 5 || line == 7 || line == 9 || line == 11
		return e.Kind == sim.Judged && (isTest && line < e.Line || line == e.Line && line == sim.LineDecide)
	})
}

func (b *board) lightLinearization() {
	o := &b.overlay
	obstacle, found := b.Order.Obstacle(b.At)
	switch {
	case !found:
		o.Points = b.Order.Points(b.At, b.picture.From, b.picture.To, b.chosenFirst())
		if id := b.chosenFirst(); id != sim.NoWrite {
			o.Lit[id] = "first"
		}
	case obstacle.Kind == linearize.Inversion:
		o.Lit[obstacle.Earlier.ID], o.Lit[obstacle.Read.ID], o.Lit[obstacle.Write.ID] = "new", "then old", ""
	default:
		o.Lit[obstacle.Read.ID] = "impossible"
	}
}

// contested returns the round whose first write Linearize asks about: by
// default the one that the current round's coins are compared with.
func (b *board) contested() int {
	if round := b.Lens.Round; round > 0 {
		return min(round, max(b.State.TopRound(), 1))
	}
	return max(b.Proof.Outlook(b.At).Round-1, 1)
}

func (b *board) chosenFirst() sim.OpID {
	for _, op := range b.Order.Candidates(b.At, b.contested()) {
		if op.ID == b.Lens.First-1 {
			return op.ID
		}
	}
	return sim.NoWrite
}

// stepLit reports whether a step's line in the log is part of the selection.
func (b *board) stepLit(step int) bool {
	_, lit := b.overlay.Lit[b.Run.Events(step)[0].Op]
	return lit
}

// do spells a command with a number.
func do(verb string, n int) string { return verb + " " + strconv.Itoa(n) }
