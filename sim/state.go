package sim

import (
	"encoding/binary"
	"slices"
)

// Status says whether a process still takes steps.
type Status uint8

// The statuses.
const (
	Running Status = iota
	Halted         // it has decided
	Dead           // it has crashed
	Stuck          // its rule has faulted
)

// String returns the status's name in JSON.
func (s Status) String() string { return [...]string{"running", "decided", "crashed", "faulted"}[s] }

// Phase is how far a process's next operation has come.
type Phase uint8

// The phases.
const (
	Waiting   Phase = iota // not invoked yet
	Open                   // invoked
	Effective              // invoked, and has taken effect on a Strong register
)

// Process is where one process stands. A crash changes only its Status.
type Process struct {
	Status Status
	Next   Action
	Phase  Phase
	// Last is the last 0 or 1 that it set out to write.
	Last Pref
	Line int
	// Value is what it is writing, or else what it last wrote. Once it has
	// Halted, that is its decision and the round of it.
	Value Value
	// Seen is what this pass over the registers has read so far. Do not change it.
	Seen []Value
	// Op is its pending operation, or else its last one, or else NoWrite.
	Op OpID
	// CoinRound is the round that its coin is for, while Next is Toss.
	CoinRound int
	// Fault says why it is Stuck.
	Fault string
}

// Reading returns the register that the process reads when Next is Read.
func (p Process) Reading() Proc { return Proc(len(p.Seen)) }

type process struct {
	Process
	register register
	oldest   *write // the oldest write that the pending read may return
}

// State is a position of the game. It is immutable and cheap to copy.
type State struct {
	config *Config
	procs  []process
	top    int
	ops    OpID
}

// New returns the starting position and the events of step 0.
func New(config Config) (State, []Event, error) {
	if err := config.validate(); err != nil {
		return State{}, nil, err
	}
	config.Proposals = slices.Clone(config.Proposals)
	t := transition{State: State{config: &config, procs: make([]process, len(config.Proposals))}}
	for id, proposal := range config.Proposals {
		t.focus(Proc(id))
		t.p.register = register{initial, initial, initial}
		t.p.Op = NoWrite
		t.beginWrite(LinePropose, Value{proposal, 1})
	}
	return t.State, t.events, nil
}

// Config returns the rules. Do not change its Proposals.
func (s State) Config() Config { return *s.config }

// N returns the number of processes.
func (s State) N() Proc { return Proc(len(s.procs)) }

// Process returns where p stands.
func (s State) Process(p Proc) Process { return s.procs[p].Process }

// Register returns p's last completed write or, on Strong registers, its last to take effect.
func (s State) Register(p Proc) Value { return s.procs[p].register.stored.value }

// OldestReadable returns the oldest value that a read of p's register invoked
// now may return. It differs from Register only on Linearizable registers, once
// some read has returned the pending write.
func (s State) OldestReadable(p Proc) Value {
	return s.procs[p].register.oldestReadable(s.config.Registers).value
}

// TopRound returns the highest round of any write invoked so far.
func (s State) TopRound() int { return s.top }

// Over reports whether every process has decided, crashed or faulted.
func (s State) Over() bool {
	return !slices.ContainsFunc(s.procs, func(p process) bool { return p.Status == Running })
}

// Key returns bytes that two states of one game share only if they allow the
// same futures. It leaves out the history, so searches can use it to merge paths.
func (s State) Key() string {
	key := make([]byte, 0, 16*len(s.procs))
	put := func(v Value) { key = binary.AppendUvarint(key, uint64(v.Round)<<2|uint64(v.Pref)) }
	for i := range s.procs {
		p := &s.procs[i]
		flags := byte(p.Status) | byte(p.Next)<<2 | byte(p.Phase)<<4 | byte(p.Last)<<6
		key = append(key, flags, byte(len(p.Seen)))
		put(p.Value)
		if p.Next == Toss {
			put(Value{Round: p.CoinRound})
		}
		put(p.register.stored.value)
		put(s.OldestReadable(Proc(i)))
		for _, v := range p.Seen {
			put(v)
		}
		if p.oldest != nil {
			open := s.readable(p)
			key = binary.AppendUvarint(key, uint64(open.len()))
			for w := open.newest; w != open.oldest.prev; w = w.prev {
				put(w.value)
			}
		} else {
			key = append(key, 0)
		}
	}
	return string(key)
}
