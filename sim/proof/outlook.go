package proof

import (
	"slices"
	"sort"

	"strongadversary/sim"
)

// firstFlipRound is the first round whose values can come from coins.
const firstFlipRound = 2

// Fate is how a round is turning out for the adversary.
type Fate uint8

// The fates.
const (
	TooEarly  Fate = iota // no write of the round before has completed
	Undecided             // all coins so far match the first such write, but more may come
	Escaped               // a coin differed from it, so Lemma 18 says nothing
	Doomed                // the other value can no longer appear in the round; this is final
)

// String returns the fate in lower case, such as "too early".
func (f Fate) String() string { return [...]string{"too early", "undecided", "escaped", "doomed"}[f] }

// Outlook is the termination argument of Lemmas 17 to 19 for the current round.
//
// That is the lowest round, from 2 on, in which no coin has differed from
// First, however far ahead some process is: unless one does, the game ends. A
// round that has Escaped stays current for the step of that coin, and after it
// until one of its writes completes and gives the next round its First.
type Outlook struct {
	// Applies is false for the faulty variants and for safe registers. Then
	// Round is the highest one reached, and only First and Coins are set too.
	Applies bool
	Round   int
	First   *sim.Op // the first write of Round−1 to complete, or nil
	Coins   []Coin  // flipped for Round, in order
	Fate    Fate
	// Open lists, while Undecided, who may yet flip the first coin that differs.
	Open []sim.Proc

	// When Doomed, everyone who keeps running decides Decision by round By.
	// That is Round+1 (Lemma 18), or Round if Unanimous: Round−1 can only ever
	// have one value (Lemma 16), as when all proposals are equal.
	Decision  sim.Pref
	By        int
	Unanimous bool

	Survived int // how many rounds have Escaped
	Rounds   int // those, and the one that is Doomed unless the proposals alone doomed it
}

// Outlook returns how the termination argument stands at a step.
func (m *Monitor) Outlook(step int) Outlook {
	m.catchUp()
	s, config := m.run.StateAt(step), m.run.Config()
	o := Outlook{Applies: config.Algo == sim.Paper && config.Registers != sim.Safe}
	if o.Applies {
		o.Survived = sort.SearchInts(m.escapes, step+1)
		o.Round, o.Rounds = firstFlipRound+o.Survived, o.Survived
		if o.Survived > 0 && (m.escapes[o.Survived-1] == step || m.firstCompleted(step, o.Round-1) == nil) {
			o.Round, o.Fate = o.Round-1, Escaped
		}
	} else {
		o.Round = max(firstFlipRound, s.TopRound())
	}
	o.First, o.Coins = m.firstCompleted(step, o.Round-1), m.coins(step, o.Round)
	if !o.Applies || o.Fate == Escaped {
		return o
	}

	if only, ok := m.onlyValue(s, step, o.Round-1); ok {
		o.Fate, o.Decision, o.By, o.Unanimous = Doomed, only, o.Round, true
	} else if o.First == nil {
		o.Fate = TooEarly
	} else if o.Open = mayFlip(s, o.Round); len(o.Open) > 0 {
		o.Fate = Undecided
	} else {
		o.Fate, o.Decision, o.By = Doomed, o.First.Value.Pref, o.Round+1
	}
	if o.Fate == Doomed && o.By > firstFlipRound {
		o.Rounds++
	}
	return o
}

// onlyValue returns round r's value if it can never have the other one.
func (m *Monitor) onlyValue(s sim.State, step, r int) (sim.Pref, bool) {
	var has [2]bool
	for v, id := range m.log(r).firstOf {
		has[v] = id != none && m.op(id).Invoked <= step
	}
	for p := range s.N() {
		if mayMiss(s, p, r) {
			return sim.Bot, false
		}
		if proc := s.Process(p); proc.Status == sim.Running && proc.Value.Round == r && proc.Value.Pref != sim.Bot {
			has[proc.Value.Pref] = true // perhaps not yet invoked
		}
	}
	if has[sim.Zero] {
		return sim.Zero, !has[sim.One]
	}
	return sim.One, has[sim.One]
}

// mayFlip lists who may flip for round r while that round has only one value.
func mayFlip(s sim.State, r int) (procs []sim.Proc) {
	for p := range s.N() {
		// Pausing first would take another pass, which cannot miss a stored round.
		if mayMiss(s, p, r) && (s.Process(p).Value.Pref == sim.Bot || !stored(s, 0, r)) {
			procs = append(procs, p)
		}
	}
	return procs
}

// mayMiss reports whether p may yet enter round r without having seen anyone in
// it or beyond. Only so can a round get a second value: while it has just one,
// so have all later rounds (Corollary 10), and whoever sees them adopts that.
func mayMiss(s sim.State, p sim.Proc, r int) bool {
	proc := s.Process(p)
	switch {
	case proc.Status != sim.Running || proc.Value.Round >= r:
		return false
	case !stored(s, 0, r):
		return true
	case proc.Value.Round < r-1 || proc.Next == sim.Write:
		return false // its last pass before round r has yet to begin
	case proc.Next == sim.Toss:
		return true
	case slices.ContainsFunc(proc.Seen, func(v sim.Value) bool { return v.Round >= r }):
		return false
	}
	if options := s.Options(p); options.Kind() == sim.FinishRead {
		return options.At(0).Value.Round < r && !stored(s, proc.Reading()+1, r)
	}
	return !stored(s, proc.Reading(), r)
}

// stored reports whether a register, of process from or a later one, has
// reached round r, so that no read that starts now can miss it.
func stored(s sim.State, from sim.Proc, r int) bool {
	for p := from; p < s.N(); p++ {
		if s.Register(p).Round >= r {
			return true
		}
	}
	return false
}
