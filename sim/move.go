package sim

// MoveKind is the sort of step that a move makes a process take.
type MoveKind uint8

// The kinds of move.
const (
	FinishWrite MoveKind = iota // A
	FinishRead                  // A0r2
	Flip                        // Af0
	Crash                       // Ax
	Invoke                      // Ai, under Config.Manual
	TakeEffect                  // Ae, on Strong registers
)

// Move is one choice of the adversary. Moves compare with ==.
type Move struct {
	Proc Proc
	Kind MoveKind
	// Value is what a FinishRead returns. A Flip has its outcome in Value.Pref,
	// where ⊥ asks for a coin that nobody has seen: see [Unflipped].
	Value Value
}

// Unflipped is the request "flip p's coin", written Af. It is never legal as it
// stands: whoever owns the coin replaces it by [Flipped].
func Unflipped(p Proc) Move { return Flipped(p, Bot) }

// Flipped is the move in which p's coin comes up as given.
func Flipped(p Proc, coin Pref) Move { return Move{Proc: p, Kind: Flip, Value: Value{Pref: coin}} }

// String returns the move's canonical notation.
func (m Move) String() string {
	name := m.Proc.String()
	switch m.Kind {
	case FinishRead:
		return name + m.Value.Notation()
	case Flip:
		return name + [...]string{"f0", "f1", "f"}[m.Value.Pref]
	case Crash:
		return name + "x"
	case Invoke:
		return name + "i"
	case TakeEffect:
		return name + "e"
	}
	return name
}
