package view

import "strongadversary/internal/lecture"

// Cue is what a presenter's Forward does next.
type Cue uint8

// The cues.
const (
	CueStep     Cue = iota
	CueAsk          // open the question
	CueAnswer       // close it, and show the chart and the answer
	CueVote         // play on to the next real choice, and open a vote on it
	CueWait         // it is doing that
	CueReveal       // show the tally
	CueWinner       // play the winner
	CueSetWork      // send the challenge to everyone
	CueCallBack     // call them back, and show a solution
	CueReason       // give its reason why the goal is impossible
	CueNextItem     // of the lecture
	CueEnd
)

// Cue returns the next natural thing in a room.
func (g *Game) Cue() Cue {
	voting := g.VoteOpen() && !g.Finished()
	over := g.Finished() || g.ProvedImpossible() || g.Lens.Work.ID != "" || g.Narrated() && g.Notes[g.At] != ""
	switch {
	case g.Lens.Work.Open:
		return CueCallBack
	case g.Asking() && g.VoteOpen():
		return CueAnswer
	case g.Asking():
		return CueAsk
	case g.Room.Leading, voting && g.Room.Ballot == nil:
		return CueWait
	case voting && !g.Room.Ballot.Real && g.Room.Cast() == 0:
		return CueVote
	case voting && !g.TallyShown():
		return CueReveal
	case voting:
		return CueWinner
	case g.At < g.Run.Len():
		return CueStep
	case g.Lens.Work.Claim != "" && g.Claim == "":
		return CueReason
	case over && g.Lens.Lecture.Lecture().Has(g.Lens.Lecture.Index+1):
		return CueNextItem
	case over:
		return CueEnd
	case g.Challenged() && (g.At == g.From || g.Aim.Design()):
		return CueSetWork
	}
	return CueVote
}

// ItemQuery returns the query of a page that shows an item of a lecture: its game, and a lens that holds the lecture.
func ItemQuery(l lecture.Lecture, index int) (string, error) {
	s, err := l.Open(index)
	if err != nil {
		return "", err
	}
	return Lens{Lecture: lecture.Place{Query: l.Query(), Index: index}}.Query(s.Query()), nil
}
