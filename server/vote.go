package server

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/ballot"
	"strongadversary/internal/view"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

// vote is the class's say on one position, or on one question.
type vote struct {
	id         string
	state      sim.State
	chooseFlip bool
	answers    int      // of a question; 0 for a vote on a move
	candidates []string // found when the first guest votes
	voting     view.Voting
	secret     bool
	choices    map[string]string // by voter
	tally      map[string]int
}

// putToVote makes the game's position the subject of the room's vote. It needs r.mu held.
func (r *room) putToVote(g *view.Game) {
	id := g.BallotID()
	if r.vote.id != id {
		// Stepping through the run, as a stray press of a clicker does, only sets a vote aside. So does closing a question.
		if !g.Reveal && !strings.HasPrefix(r.vote.id, g.Position) {
			r.pausedVote = vote{}
		} else if len(r.vote.choices) > 0 {
			r.pausedVote, r.vote = r.vote, r.pausedVote
		} else {
			r.vote = r.pausedVote
		}
	}
	if r.vote.id != id {
		r.vote = vote{id: id, state: g.State, chooseFlip: g.Coins.Mode == scenario.Chosen, choices: map[string]string{}, tally: map[string]int{}}
		if q, _ := g.Question(); g.Asking() {
			r.vote.answers = len(q.Options)
		}
	}
	r.vote.voting, r.vote.secret = view.NoVote, g.Lens.SecretTally
	if g.VoteOpen() {
		r.vote.voting = g.Lens.Voting
	}
}

// cast counts a voter's choice, in place of their earlier one.
func (v *vote) cast(voter, choice, id string, mostVoters int) error {
	earlier, voted := v.choices[voter]
	choice, offered := v.offers(choice)
	switch {
	case id != v.id:
		return errors.New("the class had already moved on, so that vote was dropped")
	case v.voting == view.NoVote:
		return errors.New("no vote is open")
	case !offered:
		return errors.New("that is not one of the choices")
	case voted:
		v.tally[earlier]--
	case len(v.choices) >= mostVoters:
		return errors.New("this vote is full")
	}
	v.choices[voter] = choice
	v.tally[choice]++
	return nil
}

// offers takes whatever could be on the ballot, which includes any single move. So
// it does not wait for the solver when a restarted server gets its votes again.
func (v *vote) offers(choice string) (canonical string, offered bool) {
	if v.id == "" {
		return "", false
	}
	if v.answers > 0 {
		i, err := number(choice, 0, v.answers-1)
		return strconv.Itoa(i), err == nil
	}
	if m, legal := legalMove(v.state, choice, v.chooseFlip); legal {
		return m.String(), true
	}
	if v.candidates == nil {
		for _, o := range ballot.Candidates(v.state, v.chooseFlip) {
			v.candidates = append(v.candidates, o.String())
		}
	}
	return choice, slices.Contains(v.candidates, choice)
}

func (v *vote) firstMove(choice string) (sim.Move, bool) {
	first, _, _ := strings.Cut(choice, "-")
	return legalMove(v.state, first, v.chooseFlip)
}

// legalMove reads a step that can be voted for, which a crash cannot.
func legalMove(s sim.State, text string, chooseFlip bool) (sim.Move, bool) {
	m, err := scenario.ParseMove(s, text)
	if err != nil || m.Proc >= s.N() {
		return m, false
	}
	options := s.Options(m.Proc)
	if options.Kind() == sim.Flip && !chooseFlip {
		return m, m == sim.Unflipped(m.Proc)
	}
	return m, options.Index(m) >= 0
}
