package goal

import (
	"slices"

	"strongadversary/sim"
)

// loop is met when the board looks as it did at the start, but for every round
// number having grown by the same amount.
type loop struct{ start *sim.State }

func (w loop) startAt(s sim.State) watcher { return loop{&s} }

func (w loop) see(_ []sim.Event, s sim.State) (watcher, outcome) {
	if w.start == nil {
		return w, open
	}
	rounds := s.TopRound() - w.start.TopRound()
	repeats := rounds > 0
	for p := range s.N() {
		if s.Process(p).Status != sim.Running {
			return w, lost // it will never be in a later round
		}
		repeats = repeats && sameLater(*w.start, s, p, rounds)
	}
	return w, wonIf(repeats)
}

// sameLater reports whether p stands in now as it did in then, some rounds on.
func sameLater(then, now sim.State, p sim.Proc, rounds int) bool {
	same := func(a, b sim.Value) bool { return a.Pref == b.Pref && a.Round+rounds == b.Round }
	a, b := then.Process(p), now.Process(p)
	if a.Next != b.Next || a.Phase != b.Phase || a.Last != b.Last || !same(a.Value, b.Value) ||
		!same(then.Register(p), now.Register(p)) || !slices.EqualFunc(a.Seen, b.Seen, same) {
		return false
	}
	if a.Next == sim.Toss && a.CoinRound+rounds != b.CoinRound {
		return false
	}
	before, after := then.Options(p), now.Options(p)
	if before.Arbitrary() || after.Arbitrary() {
		return before.Arbitrary() == after.Arbitrary()
	}
	// A read's options are a stretch of its register's history.
	for i := 0; before.Kind() == sim.FinishRead && i < min(before.Len(), after.Len()); i++ {
		if !same(before.At(i).Value, after.At(i).Value) {
			return false
		}
	}
	return before.Len() == after.Len()
}
