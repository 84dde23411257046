package board

import (
	"math/big"
	"slices"

	"strongadversary/internal/outcome"
	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
)

const (
	mostInline = 4  // buttons at the end of a lane
	mostPicked = 24 // buttons in its picker; any other value can be typed
)

// lane is what one process offers the player.
type lane struct {
	proc     sim.Proc
	Options  sim.Options
	inline   []sim.Move
	picker   []sim.Move
	Outcomes []outcome.Outcome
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
	if !b.Plays() {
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
			l.inline = []sim.Move{options.At(0), options.At(n - 2), options.At(n - 1)}
			l.picker = moveRange(options, max(n-2-mostPicked, 1), n-2)
		}
		if !b.Stepwise() {
			l.Outcomes = b.Outcomes[p]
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

// unlisted counts the values that have no button, and must be typed.
func (l lane) unlisted() int {
	if l.Options.Arbitrary() {
		return l.Options.Len() - len(l.picker)
	}
	return l.Options.Len() - len(l.picker) - len(l.inline)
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
	return b.HintedMove()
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

// hintedOutcome marks an outcome that begins with the hinted move and gives nothing away after it.
func (b *Board) hintedOutcome(o outcome.Outcome) bool {
	if slices.Equal(o.Moves, b.HintedClick()) {
		return true
	}
	after, known := b.Advice.Outcomes.Known()
	odds, _ := b.Advice.Odds.Known()
	return known && b.hinted(o.Moves[0]) && odds.Value.Sign() > 0 && after[o.String()].Cmp(odds.Value) == 0
}

func (b *Board) showsOdds() bool {
	_, known := b.Advice.Odds.Known()
	return known && (b.Lens.RevealOdds && b.Room != nil || b.Lens.MoveOdds && b.Mode == Solo && !b.Challenged() && b.Metered())
}

// oddsOf returns the odds to print on a choice, or nil.
func (b *Board) oddsOf(m sim.Move) *big.Rat {
	if !b.showsOdds() {
		return nil
	}
	return b.Advice.Odds.Value.Of(m)
}

func (b *Board) oddsAfter(o outcome.Outcome) *big.Rat {
	if after, known := b.Advice.Outcomes.Known(); known && b.showsOdds() {
		return after[o.String()]
	}
	return nil
}

// Command returns what the control of a move sends.
func (b *Board) Command(m sim.Move) string { return "move " + m.String() }

// OutcomeCommand returns what the control of an outcome sends.
func (b *Board) OutcomeCommand(o outcome.Outcome) string { return "moves " + o.String() }

// outcomeDigit is the key of a lane's ith outcome. Its values come first.
func (l lane) outcomeDigit(i int) int {
	if len(l.inline) > 1 {
		i += len(l.inline)
	}
	return i + 1
}

// digit is the key that picks among a lane's values. A coin goes by its face.
func digit(m sim.Move, position int) int {
	if m.Kind == sim.Flip {
		return int(m.Value.Pref)
	}
	return position + 1
}
