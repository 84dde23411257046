package view

import (
	"slices"

	"strongadversary/internal/ballot"
	"strongadversary/sim"
)

// Room is a classroom as its presenter sees it.
type Room struct {
	Code   string
	Guests int
	Away   bool // the presenter's connection is gone

	Tally map[string]int   // the votes on the present ballot: by an option's moves, or an answer's index
	Votes map[sim.Move]int // the same, by each option's first move

	Ballot  *ballot.Ballot // of an open vote on the next move, once it is drawn up
	Leading bool           // the game is playing on to the next real choice
	Counted *Counted       // the last vote that led to this position

	Task            string // the link of the work that is set
	Solved, Workers int    // who has solved it, and who was sent to
	Solutions       int    // different ones that can be shown
}

// Counted is a [Result] with its options.
type Counted struct {
	Result
	Ballot  string // the ID that its votes quoted
	From    sim.State
	Options []ballot.Option // one for each row
}

// Cast returns the number of votes.
func (r *Room) Cast() (n int) {
	for _, votes := range r.Tally {
		n += votes
	}
	return n
}

// Leaders returns the options with the most votes: several on a tie.
func (r *Room) Leaders() []string { return slices.Sorted(slices.Values(most(r.Tally))) }

// Winners returns the first moves with the most votes: several on a tie, in no order.
func (r *Room) Winners() []sim.Move { return most(r.Votes) }

func most[K comparable](tally map[K]int) (keys []K) {
	highest := 1
	for key, votes := range tally {
		if votes > highest {
			highest, keys = votes, nil
		}
		if votes == highest {
			keys = append(keys, key)
		}
	}
	return keys
}

// Call is what a room asks of one guest, on whichever page they are.
type Call struct {
	Vote   string `json:"vote,omitzero"`   // names the open vote
	Work   string `json:"work,omitzero"`   // names the work that is set
	Link   string `json:"-"`               // its start
	Solved bool   `json:"solved,omitzero"` // by this guest
}
