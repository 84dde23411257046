package board

import (
	"math/big"
	"slices"

	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/words"
)

const (
	mostInline = 3  // buttons at the end of a lane
	mostPicked = 24 // buttons in its picker; any other value can be typed
)

// lane is what one process offers the player.
type lane struct {
	proc    sim.Proc
	Options sim.Options
	inline  []sim.Move
	picker  []sim.Move
}

// Previewed returns the reads whose source is shown while they are pointed at.
func (l lane) Previewed() []sim.Move {
	switch {
	case l.Options.Len() == 0 || l.Options.Kind() != sim.FinishRead:
		return nil
	case l.Options.Arbitrary():
		return l.inline
	}
	return slices.Concat(l.inline, l.picker)
}

func (b *Board) offer() []lane {
	if b.Mode == Embedded {
		return nil
	}
	lanes := make([]lane, b.State.N())
	for p := range b.State.N() {
		options := b.State.Options(p)
		l, n := lane{proc: p, Options: options}, options.Len()
		switch {
		case options.Kind() == sim.Flip && b.Coins.Mode != scenario.Chosen:
			l.inline = []sim.Move{sim.Unflipped(p)}
		case n <= mostInline:
			l.inline = moveRange(options, 0, n)
		case options.Arbitrary():
			l.inline = []sim.Move{options.Default()}
			if old := (sim.Move{Proc: p, Kind: sim.FinishRead, Value: b.State.Register(b.State.Process(p).Reading())}); old != l.inline[0] {
				l.inline = []sim.Move{old, l.inline[0]}
			}
			l.picker = moveRange(options, max(n-mostPicked, 0), n)
		default:
			l.inline = []sim.Move{options.At(0), options.At(n - 1)}
			l.picker = moveRange(options, max(n-1-mostPicked, 1), n-1)
		}
		lanes[p] = l
	}
	if m, found := b.hint(); found && m.Kind == sim.FinishRead {
		if l := &lanes[m.Proc]; !slices.Contains(l.inline, m) && !slices.Contains(l.picker, m) {
			l.picker = append(l.picker, m)
		}
	}
	return lanes
}

func moveRange(options sim.Options, from, to int) (moves []sim.Move) {
	for i := from; i < to; i++ {
		moves = append(moves, options.At(i))
	}
	return moves
}

// hint returns the move to point at. The first lesson points at its first move unasked.
func (b *Board) hint() (sim.Move, bool) {
	if b.Mode == Solo && b.firstClick() {
		return b.Course.Solution[b.From], true
	}
	m, found := b.HintedMove()
	return m, found && b.Mode != Guest
}

func (b *Board) firstClick() bool {
	return b.Course != nil && b.Course.ID == lesson.All()[0].ID && b.At == b.From && len(b.Course.Solution) > b.From
}

func (b *Board) hinted(moves ...sim.Move) bool {
	hint, found := b.hint()
	return found && slices.ContainsFunc(moves, func(m sim.Move) bool {
		return m == hint || m.Kind == sim.Flip && hint == sim.Unflipped(m.Proc)
	})
}

// oddsOf returns the odds to print on a choice, or nil.
func (b *Board) oddsOf(m sim.Move) *big.Rat {
	odds, known := b.Advice.Odds.Known()
	if wanted := b.Lens.RevealOdds && b.Room != nil || b.Lens.MoveOdds && b.Mode == Solo && !b.Challenged() && b.Metered(); !known || !wanted {
		return nil
	}
	return odds.Of(m)
}

// oddsLabel names the figure for guests, who would take it for a share of the votes.
func (b *Board) oddsLabel(odds *big.Rat) string {
	if b.Mode == Guest {
		return "odds " + words.Percent(odds)
	}
	return words.Percent(odds)
}

// votesFor returns the votes to print on some choices.
func (b *Board) votesFor(moves ...sim.Move) (votes int) {
	if !b.TallyShown() {
		return 0
	}
	for _, m := range moves {
		votes += b.Room.Votes[m]
	}
	return votes
}

func (b *Board) leading(m sim.Move) bool {
	return b.TallyShown() && slices.Contains(b.Room.Winners(), m)
}

func (b *Board) verb() string {
	if b.Mode == Guest {
		return "vote "
	}
	return "move "
}

// digit is the key that picks among a lane's values. A coin goes by its face.
func digit(m sim.Move, position int) int {
	if m.Kind == sim.Flip {
		return int(m.Value.Pref)
	}
	return position + 1
}
