package proof

import "strongadversary/sim"

// Round is one column of the race: what each process did in a round by some step.
type Round struct {
	Number         int
	Cells          []Cell  // by process
	FirstCompleted *sim.Op // the round's first write to complete, or nil
}

// Cell is one process's part in a round.
type Cell struct {
	Writes  []sim.Op // those invoked: at most a 0 or 1, and then a ⊥
	Flipped bool     // it flipped for this round, even if that write is not yet invoked
	Coin    sim.Pref // if Flipped
}

// Coin is one flip.
type Coin struct {
	Proc sim.Proc
	Pref sim.Pref
	Step int
}

// roundLog is all that has happened in a round. Its lists are in order of time.
type roundLog struct {
	writes         []sim.OpID
	firstOf        [2]sim.OpID // the first write of 0, and of 1, to be invoked
	firstCompleted sim.OpID
	coins          []Coin
	undecided      *sim.Event // the first pass to end without a decision
}

func (m *Monitor) log(round int) *roundLog {
	for len(m.rounds) <= round {
		m.rounds = append(m.rounds, &roundLog{firstOf: [2]sim.OpID{none, none}, firstCompleted: none})
	}
	return m.rounds[round]
}

// Round returns a round as it stood at a step. One that nobody had reached is empty.
func (m *Monitor) Round(step, round int) Round {
	m.catchUp()
	r := Round{Number: round, Cells: make([]Cell, len(m.newest))}
	if round < 1 || round >= len(m.rounds) {
		return r
	}
	r.FirstCompleted = m.firstCompleted(step, round)
	for _, id := range m.log(round).writes {
		if w := m.op(id); w.Invoked <= step {
			r.Cells[w.Proc].Writes = append(r.Cells[w.Proc].Writes, w)
		}
	}
	for _, coin := range m.coins(step, round) {
		r.Cells[coin.Proc].Flipped, r.Cells[coin.Proc].Coin = true, coin.Pref
	}
	return r
}

func (m *Monitor) firstCompleted(step, round int) *sim.Op {
	if id := m.log(round).firstCompleted; id != none && m.op(id).Returned <= step {
		return new(m.op(id))
	}
	return nil
}

func (m *Monitor) coins(step, round int) (coins []Coin) {
	for _, coin := range m.log(round).coins {
		if coin.Step <= step {
			coins = append(coins, coin)
		}
	}
	return coins
}

// contest is the first write of a round to complete, and the first coin for the
// next round that differs from it, if any has so far.
type contest struct {
	first   sim.Op
	coin    Coin
	differs bool
}

// contest returns the contest for round r. Under the paper's rule there is one
// once someone has reached r. Another rule can skip round r−1, or open it with ⊥.
func (m *Monitor) contest(r int) (c contest, found bool) {
	id := m.log(r - 1).firstCompleted
	if id == none || m.op(id).Value.Pref == sim.Bot {
		return contest{}, false
	}
	for _, coin := range m.log(r).coins {
		if coin.Pref != m.op(id).Value.Pref {
			return contest{m.op(id), coin, true}, true
		}
	}
	return contest{first: m.op(id)}, true
}
