package view

import "strongadversary/sim"

// Voting says when a class may vote.
type Voting string

// The voting modes.
const (
	NoVote    Voting = ""
	VoteOnce  Voting = "once" // on the next move
	VoteEvery Voting = "every"
)

// Poll is how a presenter has set up the vote, and what of it the class may see.
type Poll struct {
	Voting      Voting `json:"voting,omitzero"`
	SecretTally bool   `json:"secretTally,omitzero"` // hide the tally until revealed
	Revealed    bool   `json:"revealed,omitzero"`    // for this position
	RevealOdds  bool   `json:"revealOdds,omitzero"`  // for this position
}

// Room is a classroom as its presenter sees it.
type Room struct {
	Code   string
	Guests int
	Votes  map[sim.Move]int // for the present position
	Away   bool             // the presenter's connection is gone
}

// Cast returns the number of votes.
func (r *Room) Cast() (n int) {
	for _, votes := range r.Votes {
		n += votes
	}
	return n
}

// Winners returns the moves with the most votes: several on a tie, in no order.
func (r *Room) Winners() (moves []sim.Move) {
	most := 1
	for m, votes := range r.Votes {
		if votes > most {
			most, moves = votes, nil
		}
		if votes == most {
			moves = append(moves, m)
		}
	}
	return moves
}

// VoteOpen reports whether guests can vote on the next move.
func (g *Game) VoteOpen() bool { return g.Room != nil && g.Lens.Voting != NoVote && !g.State.Over() }

// TallyShown reports whether the votes for each move may be seen.
func (g *Game) TallyShown() bool { return g.VoteOpen() && (!g.Lens.SecretTally || g.Lens.Revealed) }
