package bot

import (
	"math/rand/v2"
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// spoiler keeps the race tied. It moves whoever is furthest behind, and shows
// each reader a rival in its own round, so that all pause and flip. But it keeps
// a round's first writer in reserve, with its last read open, until it has seen
// the others' coins: if one of them differs, old values carry the reserve's own
// value into the next round with no coin at all.
func spoiler(s sim.State, last sim.Proc, _ *rand.Rand) sim.Move {
	p := slices.MinFunc(inTurn(s, last), func(a, b sim.Proc) int { return slices.Compare(rank(s, a), rank(s, b)) })
	options, mine := s.Options(p), s.Process(p).Value
	if options.Kind() != sim.FinishRead {
		return options.Default()
	}
	if inReserve(s, p) && (!atLastRival(s, p) || opposed(s, mine)) {
		return options.At(0)
	}
	for _, pref := range []sim.Pref{s.Process(p).Last.Opposite(), sim.Bot, mine.Pref} {
		tie := sim.Move{Proc: p, Kind: sim.FinishRead, Value: sim.Value{Pref: pref, Round: mine.Round}}
		if options.Index(tie) >= 0 {
			return tie
		}
	}
	return options.Default()
}

// rank orders processes by who should move first.
func rank(s sim.State, id sim.Proc) []int {
	const hurry, fresh, paused, held = 0, 1, 2, 3
	p, stage := s.Process(id), fresh
	switch reserve := inReserve(s, id); {
	case reserve && atLastRival(s, id):
		stage = held
	case reserve:
		stage = hurry
	case p.Value.Pref == sim.Bot:
		stage = paused
	}
	return []int{p.Value.Round, stage, int(p.Next), len(p.Seen), int(p.Phase)}
}

// inReserve reports whether the oldest values would show p as the only leader,
// and take its value to a later round.
func inReserve(s sim.State, id sim.Proc) bool {
	p, options := s.Process(id), s.Options(id)
	if p.Next != sim.Read || options.Arbitrary() {
		return false
	}
	seen := slices.Clone(p.Seen)
	if options.Kind() == sim.FinishRead {
		seen = append(seen, options.At(0).Value)
	}
	for q := sim.Proc(len(seen)); q < s.N(); q++ {
		seen = append(seen, s.OldestReadable(q))
	}
	pass := rule.PassOf(id, p.Last, seen)
	j := (*rule.Rule)(s.Config().ActiveRule()).Judge(pass)
	carries := j.Verb == rule.Write && j.Pref != rule.None && sim.Pref(j.Pref) == p.Value.Pref
	return carries && slices.Equal(pass.Members(rule.Leaders), []int{pass.Me})
}

// atLastRival reports whether p has an open read, and no other process's register to read after it.
func atLastRival(s sim.State, p sim.Proc) bool {
	last := s.N() - 1
	if last == p {
		last--
	}
	return s.Process(p).Reading() >= last && s.Process(p).Phase != sim.Waiting
}

// opposed reports whether anyone is taking the other value into the round after v's.
func opposed(s sim.State, v sim.Value) bool {
	for p := range s.N() {
		if s.Process(p).Value == (sim.Value{Pref: v.Pref.Opposite(), Round: v.Round + 1}) {
			return true
		}
	}
	return false
}
