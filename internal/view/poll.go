package view

import (
	"hash/crc32"
	"strconv"

	"strongadversary/internal/question"
)

// Voting says when a class may vote.
type Voting string

// The voting modes.
const (
	NoVote    Voting = ""
	VoteOnce  Voting = "once" // on the next move
	VoteEvery Voting = "every"
)

// Poll is what a presenter has asked of the class, and what came of it. Being
// part of the lens, it outlives the server.
type Poll struct {
	Voting      Voting `json:"voting,omitzero"`
	SecretTally bool   `json:"secretTally,omitzero"` // hide the tally until revealed
	Revealed    bool   `json:"revealed,omitzero"`    // for this position
	RevealOdds  bool   `json:"revealOdds,omitzero"`  // for this position

	Result  *Result  `json:"result,omitzero"`
	Answers *Answers `json:"answers,omitzero"`
	Work    Work     `json:"work,omitzero"`
	Unvoted Unvoted  `json:"unvoted,omitzero"` // since the last vote
}

// Unvoted says why the game has played on without a vote.
type Unvoted string

// The reasons.
const (
	SameOdds    Unvoted = "same"
	GameSettled Unvoted = "settled"
)

// Result is the last vote on a move.
type Result struct {
	Step   int    `json:"step"`  // at which it was taken
	After  string `json:"after"` // the position that it led to
	Played string `json:"played"`
	Target int    `json:"target,omitzero"` // the round that the odds are for
	Rows   []Row  `json:"rows"`
}

// Row is one option of a [Result].
type Row struct {
	Moves string `json:"moves"`
	Votes int    `json:"votes,omitzero"`
	Odds  string `json:"odds,omitzero"` // a fraction
}

// Answers is the tally of the last question that was closed.
type Answers struct {
	Ballot string         `json:"ballot"`
	Tally  map[string]int `json:"tally"`
}

// Work is the challenge on screen, as set for the whole class.
type Work struct {
	ID      string `json:"id"`
	Open    bool   `json:"open,omitzero"`
	Solved  int    `json:"solved,omitzero"`  // when the class was called back
	Workers int    `json:"workers,omitzero"` // likewise, and until then those who were sent
	Shown   int    `json:"shown,omitzero"`   // how many of its solutions have been projected
	Claim   string `json:"claim,omitzero"`   // of the one on screen, which is made after its last step
}

// Question returns the one in the note at the cursor.
func (g *Game) Question() (question.Question, bool) { return question.In(g.Notes[g.At]) }

// QuestionID names that question. Two demos can ask different ones at the same position.
func (g *Game) QuestionID() string {
	return g.Position + "?" + strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(g.Notes[g.At]))), 36)
}

// Asking reports a question at the cursor whose answer the class has not yet seen.
func (g *Game) Asking() bool {
	_, asks := g.Question()
	return asks && (g.Lens.Answers == nil || g.Lens.Answers.Ballot != g.QuestionID())
}

// BallotID names what a vote would now be about. A vote must quote it.
func (g *Game) BallotID() string {
	if g.Asking() {
		return g.QuestionID()
	}
	return g.Position
}

// VoteOpen reports whether guests can vote, on a question or else on the next move.
func (g *Game) VoteOpen() bool {
	return g.Room != nil && g.Lens.Voting != NoVote && !g.Room.Leading && (g.Asking() || !g.State.Over())
}

// TallyShown reports whether the votes for each option may be seen.
func (g *Game) TallyShown() bool { return g.VoteOpen() && (!g.Lens.SecretTally || g.Lens.Revealed) }
