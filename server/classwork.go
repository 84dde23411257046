package server

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/view"
	"strongadversary/sim/scenario"
)

// keptSolutions bounds what a room holds for the presenter to show.
const keptSolutions = 12

var errNoSolution = errors.New("nobody has solved it, so there is no solution to show")

// work is the challenge that the class was set, and who has solved it.
type work struct {
	view.Work
	link      string
	solvers   map[string]bool // by voter
	solutions []string        // different ones, as links
}

// start returns the game as it is set, before any move of the player's.
func (g *Game) start() scenario.Scenario {
	s := g.scenario
	s.Moves, s.At, s.Notes = s.Moves[:s.From], s.From, nil
	s.Claim, s.Tried = "", ""
	for step, note := range g.scenario.Notes {
		if step <= s.From {
			s.SetNote(step, note) // fewer notes than before pass no limit
		}
	}
	return s
}

func (h *Host) setWork(g *Game) error {
	if g.scenario.Goal == "" {
		return errors.New("only a lesson or a challenge can be sent to the class")
	}
	g.lens.Work = view.Work{ID: strconv.FormatUint(g.rng.Uint64(), 36), Open: true, Workers: h.Room().Guests}
	g.lens.Voting, g.playing = view.NoVote, false
	return nil
}

// followWork makes the room's work that of the presenter's lens. It needs r.mu held.
func (r *room) followWork(g *Game) {
	if g.lens.Work.Open != r.work.Open {
		r.awaitClass()
	}
	if id := g.lens.Work.ID; id != r.work.ID && (r.work.ID != "" || id == r.pausedWork.ID) {
		r.work, r.pausedWork = r.pausedWork, r.work
	}
	if g.lens.Work.ID != r.work.ID {
		r.work = work{link: g.start().Query(), solvers: map[string]bool{}}
	}
	r.work.Work = g.lens.Work
}

func (h *Host) callBack(g *Game) {
	if w := &g.lens.Work; w.Open {
		room := h.Room()
		w.Open, w.Solved, w.Workers = false, room.Solved, room.Workers
	}
}

// showSolution calls the class back, and puts the next of its solutions on the
// board. If it has none, a lesson's own will do.
func (h *Host) showSolution(g *Game) error {
	h.room.mu.Lock()
	solutions := h.room.work.solutions
	h.room.mu.Unlock()
	if len(solutions) == 0 && g.lesson == nil {
		return errNoSolution
	}
	h.callBack(g)
	s, set := g.start(), g.lens.Work
	var solved scenario.Scenario
	if len(solutions) > 0 {
		var err error
		if solved, err = scenario.Parse(solutions[max(set.Shown, 0)%len(solutions)], g.rng.Uint64); err != nil {
			return err
		}
		set.Shown++
	} else if own, found := g.lesson.Solved(); found {
		solved = own
	} else {
		return nil // it is impossible, which the narration now says
	}
	// The title and the notes stay the presenter's, so that no word of a guest's is projected.
	s.Config, s.Moves, s.Tried, set.Claim = solved.Config, solved.Moves, solved.Tried, solved.Claim
	return h.show(g, s, view.Poll{Work: set})
}

// giveReason makes the claim of the solution on screen, by pointing at what it blames.
func (g *Game) giveReason() error {
	claim := g.lens.Work.Claim
	kind := strings.TrimRight(claim, "0123456789")
	g.claim("")
	return g.look(kind, claim[len(kind):])
}

// Call returns what the room asks of this guest.
func (g *Guest) Call() (c view.Call) {
	r := g.room
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.vote.voting != view.NoVote {
		c.Vote = r.vote.id
	}
	if r.work.Open {
		c.Work, c.Link, c.Solved = r.work.ID, r.work.link, r.work.solvers[g.voter]
	}
	return c
}

// Solved counts the guest as having solved the work of a [Guest.Call] by a run, which the caller has judged.
func (g *Guest) Solved(workID string, run scenario.Scenario) {
	run.Title, run.Notes, run.At = "", nil, len(run.Moves)
	link, r := run.Query(), g.room
	r.mu.Lock()
	defer r.mu.Unlock()
	w := &r.work
	if !w.Open || w.ID != workID || w.solvers[g.voter] || len(w.solvers) >= r.limits.Guests {
		return
	}
	w.solvers[g.voter] = true
	if len(w.solutions) < keptSolutions && !slices.Contains(w.solutions, link) {
		w.solutions = append(w.solutions, link)
	}
	r.notifyHost()
}
