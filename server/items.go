package server

import (
	"cmp"
	"slices"

	"strongadversary/internal/lecture"
	"strongadversary/internal/view"
	"strongadversary/sim/scenario"
)

// visitBytes bounds what the lens keeps of a lecture's other items, since it must fit a socket's first message.
const visitBytes = 128 << 10

// showItem goes to an item of the lecture, as it was left, or past it if it does not open.
func (h *Host) showItem(g *Game, index, direction int) (problem error) {
	for l := g.lens.Lecture.Lecture(); l.Has(index); index += direction {
		s, err := l.Open(index)
		if problem = cmp.Or(problem, err); err != nil {
			continue
		}
		if direction < 0 {
			s.At = len(s.Moves) // as slides do, so that Forward undoes a stray Back
		}
		h.callBack(g)
		visits, left := g.visits(), view.Visit{At: s.At}
		if i := slices.IndexFunc(visits, func(v view.Visit) bool { return v.Index == index }); i >= 0 {
			left = visits[i]
			visits = slices.Delete(visits, i, i+1)
		}
		s.At = min(max(left.At, 0), len(s.Moves))
		left.Lens.Lecture, left.Lens.Visits = lecture.Place{Query: l.Query(), Index: index}, &visits
		h.next, err = Open(cmp.Or(left.Link, s.Query()), Memory{Lens: left.Lens.Encode(), Branches: left.Branches}, g.oracle)
		return cmp.Or(err, problem)
	}
	return problem
}

// restartItem shows the present item as the lecture has it.
func (h *Host) restartItem(g *Game) error {
	s, err := g.lens.Lecture.Lecture().Open(g.lens.Lecture.Index)
	if err != nil {
		return err
	}
	return h.show(g, s, view.Poll{})
}

// show has [Game.Serve] change to another game, at the same place in the lecture.
func (h *Host) show(g *Game, s scenario.Scenario, poll view.Poll) (err error) {
	lens := view.Lens{Lecture: g.lens.Lecture, Visits: g.lens.Visits, Poll: poll}
	h.next, err = Open(s.Query(), Memory{Lens: lens.Encode()}, g.oracle)
	return err
}

// visits returns the items that have been shown, ending with the present one. The oldest make way.
func (g *Game) visits() (visits []view.Visit) {
	here := view.Visit{Index: g.lens.Lecture.Index, Link: g.scenario.Query(), At: g.scenario.At, Lens: g.lens, Branches: g.Memory().Branches}
	here.Lens.Lecture, here.Lens.Visits = lecture.Place{}, nil
	if s, err := g.lens.Lecture.Lecture().Open(here.Index); err == nil && here.At <= len(s.Moves) {
		if s.At = here.At; s.Query() == here.Link {
			here.Link = ""
		}
	}
	if g.lens.Visits != nil {
		visits = slices.DeleteFunc(slices.Clone(*g.lens.Visits), func(v view.Visit) bool { return v.Index == here.Index })
	}
	visits = append(visits, here)
	for len(view.Lens{Visits: &visits}.Encode()) > visitBytes {
		visits = visits[1:]
	}
	return visits
}
