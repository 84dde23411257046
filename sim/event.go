package sim

// OpID numbers the operations of a run from 0, in the order of their invocation.
type OpID int

// What a read can have as its source, other than a write of the run.
const (
	InitialValue OpID = -1 // the (⊥,0) that a register starts with
	NoWrite      OpID = -2 // a safe read returned what a regular one could not
)

// Action is what a process does next, or what an operation is.
type Action uint8

// The actions. Only Write and Read are operations on a register.
const (
	Write Action = iota
	Read
	Toss // flip a coin
)

// EventKind says what an [Event] reports.
type EventKind uint8

// The kinds of event.
const (
	Invoked    EventKind = iota // an operation began
	TookEffect                  // an operation on a Strong register took effect
	Returned                    // an operation ended
	Judged                      // the process ran its rule
	Tossed                      // a coin was flipped
	Decided
	Crashed
	Faulted // the action of the rule was a fault
)

// String returns the kind's name in JSON.
func (k EventKind) String() string {
	return [...]string{"invoked", "effect", "returned", "judged", "flipped", "decided", "crashed", "faulted"}[k]
}

// Event is one thing that happened in a move.
type Event struct {
	Kind   EventKind
	Action Action // Invoked, TookEffect, Returned: Write or Read
	Proc   Proc
	Line   int // of the algorithm; for Judged, the line taken
	// Op is the operation concerned. For Judged, Tossed, Decided and Faulted it is
	// the last read before; for Crashed, the last operation invoked, or NoWrite.
	Op       OpID
	Register Proc // of Op
	// Value is what is written, read, flipped or decided, with its round.
	// For Faulted it is what was attempted. The invocation of a read has none.
	Value   Value
	Source  OpID     // the write that a read took its value from
	Verdict *Verdict // Judged only
}
