package words

import (
	"fmt"
	"slices"

	"strongadversary/sim"
)

// Nudge points at what a running process stands before, and leaves the choice to the player.
func Nudge(s sim.State, id sim.Proc) string {
	p, options := s.Process(id), s.Options(id)
	switch {
	case p.Next == sim.Toss:
		return fmt.Sprintf("%v is at its coin for round %d. Which value do you want in that round?", id, p.CoinRound)
	case options.Kind() == sim.FinishRead && options.Len() > 1:
		return fmt.Sprintf("%v’s read of %s has more than one value to return. What would %v do after each?", id, Register(p.Reading()), id)
	}
	now := fmt.Sprintf("%v has %v to write, and then it reads.", id, p.Value)
	if p.Next == sim.Read {
		now = fmt.Sprintf("%v holds %v, and has reads to finish.", id, p.Value)
	}
	for other := range s.N() {
		if q := s.Process(other); other != id && q.Next == sim.Write && q.Status == sim.Running && q.Phase != sim.Waiting {
			return fmt.Sprintf("%s What can it find in %s while %v is still writing %v?", now, Register(other), other, q.Value)
		}
	}
	rival := (id + 1) % s.N()
	return fmt.Sprintf("%s %s holds %v: where does that send %v?", now, Register(rival), s.Register(rival), id)
}

// Milestone says where some moves from s leave the process that makes them, and by what way, as an order.
func Milestone(s sim.State, moves []sim.Move) string {
	id := moves[0].Proc
	var stages []string
	for i, m := range moves {
		stage := ""
		switch p := s.Process(id); {
		case m.Kind == sim.Flip && len(moves) > 1:
			stage = "a coin"
		case m.Kind == sim.FinishWrite && p.Value.Pref == sim.Bot && i > 0:
			stage = "a pause"
		}
		if stage != "" && !slices.Contains(stages, stage) {
			stages = append(stages, stage)
		}
		s, _, _ = s.Apply(m)
	}
	if stages == nil {
		return destination(s, id)
	}
	return destination(s, id) + ", by way of " + List(stages)
}

func destination(s sim.State, id sim.Proc) string {
	switch p := s.Process(id); {
	case p.Status == sim.Dead:
		return fmt.Sprintf("Take %v out of the game", id)
	case p.Status == sim.Halted:
		return fmt.Sprintf("Get %v to decide %v", id, p.Value.Pref)
	case p.Status == sim.Stuck:
		return fmt.Sprintf("Get %v to fault", id)
	case p.Next == sim.Toss:
		return fmt.Sprintf("Take %v as far as its coin", id)
	case p.Next == sim.Write && p.Value.Pref == sim.Bot:
		return fmt.Sprintf("Take %v as far as writing ⊥ in round %d", id, p.Value.Round)
	case p.Next == sim.Write:
		return fmt.Sprintf("Take %v as far as writing %v", id, p.Value)
	default:
		return fmt.Sprintf("Take %v until it has written %v and is reading %s", id, p.Value, Register(p.Reading()))
	}
}
