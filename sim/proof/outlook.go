package proof

import (
	"slices"
	"sort"

	"strongadversary/internal/rule"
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
	Escaped               // a coin differed from it, so Lemma 18 says nothing: the race may still end
	Doomed                // the other value can no longer appear in the round, so the game will end
)

// String returns the fate in lower case, such as "too early".
func (f Fate) String() string { return [...]string{"too early", "undecided", "escaped", "doomed"}[f] }

// Outlook is the termination argument of Lemmas 17 to 19 for the current round.
//
// That is the lowest round, from 2 on, in which no coin has differed from
// First. A round that has Escaped stays current for the step of that coin, and
// after it until one of its writes completes and gives the next round its First.
// But doom comes before all else: if a straggler's coin is still to come and the
// round after it is Doomed whatever that coin shows, that round is current.
type Outlook struct {
	// Applies is false for any rule but the paper's, and for safe registers. Then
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
	// have one value (Lemma 16), as when all proposals are equal. Decision is ⊥
	// if everyone crashed before invoking a write of Round−1.
	Decision  sim.Pref
	By        int
	Unanimous bool

	Survived int // how many rounds have Escaped, which the race need not outlive
	Rounds   int // those, and the one that is Doomed unless the proposals alone doomed it
}

// Outlook returns how the termination argument stands at a step.
func (m *Monitor) Outlook(step int) Outlook {
	m.catchUp()
	s := m.run.StateAt(step)
	o := Outlook{Round: max(firstFlipRound, s.TopRound())}
	if config := s.Config(); (*rule.Rule)(config.ActiveRule()).IsPaper() && config.Registers != sim.Safe {
		survived := sort.SearchInts(m.escapes, step+1)
		o = m.fate(s, step, survived)
		o.Applies, o.Survived, o.Rounds = true, survived, survived
		if o.Fate == Doomed && o.By > firstFlipRound {
			o.Rounds++
		}
	}
	o.First, o.Coins = m.firstCompleted(step, o.Round-1), m.coins(step, o.Round)
	return o
}

// fate picks the current round and says how it is turning out.
func (m *Monitor) fate(s sim.State, step, survived int) Outlook {
	r := firstFlipRound + survived
	if only, ok := m.onlyValue(s, step, r-1); ok {
		return Outlook{Round: r, Fate: Doomed, Decision: only, By: r, Unanimous: true}
	}
	// Until a coin for round r differs, nobody gets past round r+1.
	for _, round := range [...]int{r, r + 1} {
		if first := m.firstCompleted(step, round-1); first != nil && len(mayFlip(s, round)) == 0 {
			return Outlook{Round: round, Fate: Doomed, Decision: first.Value.Pref, By: round + 1}
		}
	}
	begun := m.firstCompleted(step, r-1) != nil
	switch {
	case survived > 0 && (!begun || m.escapes[survived-1] == step):
		return Outlook{Round: r - 1, Fate: Escaped}
	case !begun:
		return Outlook{Round: r, Fate: TooEarly}
	}
	return Outlook{Round: r, Fate: Undecided, Open: mayFlip(s, r)}
}

// onlyValue returns round r's value if it can never have the other one, and ⊥
// if it can have neither.
func (m *Monitor) onlyValue(s sim.State, step, r int) (sim.Pref, bool) {
	if len(mayFlip(s, r)) > 0 {
		return sim.Bot, false
	}
	var has [2]bool
	for v, id := range m.log(r).firstOf {
		has[v] = id != none && m.op(id).Invoked <= step
	}
	for p := range s.N() {
		// A process in round r may have yet to invoke its write. One that enters
		// it unaware of the others and without a coin keeps its value.
		proc := s.Process(p)
		if proc.Value.Pref != sim.Bot && (proc.Status == sim.Running && proc.Value.Round == r || mayMiss(s, p, r)) {
			has[proc.Value.Pref] = true
		}
	}
	if has[sim.Zero] {
		return sim.Zero, !has[sim.One]
	}
	if has[sim.One] {
		return sim.One, true
	}
	return sim.Bot, true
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
