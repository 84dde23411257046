package sim_test

import (
	"slices"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

func TestAnIllegalMoveSaysWhy(t *testing.T) {
	const toFlip = "moves=A-A0r1-A1r1-A-Anr1-A1r1"
	for _, c := range []struct{ link, move, want string }{
		{"in=01", "C", "there is no process C; the last is B"},
		{"moves=Ax", "Ax", "A has crashed and takes no more steps"},
		{"in=0&moves=A-A0r1", "A", "A has decided and takes no more steps"},
		{"in=01", "A0r1", "A's next step is to finish its write of (0,1)"},
		{"moves=A", "Af0", "A's next step is to finish its read of R[A]"},
		{toFlip, "A0r1", "A's next step is to flip its coin"},
		{toFlip, "Af", "A's coin comes up 0 or 1"},
		{"invoke=manual&moves=Ai-A", "A0r1", "A's next step is to invoke its read of R[A]"},
		{"reg=strong", "A0r1", "A's next step is to let its write of (0,1) take effect"},
		{"in=01", "Ai", "invoking is a move only with invoke=manual; A's next step is to finish its write of (0,1)"},
		{"in=01", "Ae", "taking effect is a move only with reg=strong; A's next step is to finish its write of (0,1)"},
		{"moves=A-A0r1", "A0r1", "A's read of R[B] cannot return (0,1): B has not written that"},
		{"moves=B-A-A0r1", "Anr0", "A's read of R[B] cannot return (⊥,0): a newer write had completed before this read began"},
		{"reg=atomic&moves=A-A0r1", "A1r1", "A's read of R[B] cannot return (1,1): an atomic read returns the last completed write, (⊥,0)"},
		{"reg=strong&moves=Ae-A-Ae-A0r1-Ae-Be-B", "A1r1", "A's read of R[B] cannot return (1,1): the register held (⊥,0) when the read took effect"},
		{"reg=linearizable&moves=A-A0r1-A1r1-A-Anr1", "Anr0",
			"A's read of R[B] cannot return (⊥,0): the newer (1,1) had been written or read before this read began"},
		{"reg=safe&moves=A-A0r1", "A0r3", "A's read of R[B] cannot return (0,3): even a safe read returns no round past 2 now"},
	} {
		s := simtest.State(t, c.link)
		m, err := scenario.ParseMove(s, c.move)
		if err != nil {
			t.Fatal(err)
		}
		if after, events, err := s.Apply(m); err == nil || err.Error() != c.want || events != nil || after.Key() != s.Key() {
			t.Errorf("%s, then %s\ngot  %v\nwant %s", c.link, c.move, err, c.want)
		}
	}
}

func TestApplyAcceptsExactlyTheLegalMoves(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		for run := range simtest.Runs(kind, sim.Paper, 40, 60) {
			step := run.Len() * 2 / 3
			s := run.StateAt(step)
			legal, key := s.Legal(), s.Key()
			values := append(everyValue(s.TopRound()+2), sim.Value{Round: -1}, sim.Value{Pref: sim.Bot + 1})
			for p := sim.Proc(-1); p <= s.N(); p++ {
				for moveKind := range sim.TakeEffect + 2 {
					for _, v := range values {
						m := sim.Move{Proc: p, Kind: moveKind, Value: v}
						if _, _, err := s.Apply(m); (err == nil) != slices.Contains(legal, m) || s.Key() != key {
							t.Fatalf("%s: %#v gives %v, with %v legal", simtest.Link(run, step), m, err, legal)
						}
					}
				}
			}
		}
	}
}

func TestNewRefusesBadRules(t *testing.T) {
	one := []sim.Pref{sim.One}
	for want, config := range map[string]sim.Config{
		"a game has 1 to 12 processes, not 0":  {},
		"a game has 1 to 12 processes, not 13": {Proposals: make([]sim.Pref, 13)},
		"a proposal is 0 or 1":                 {Proposals: []sim.Pref{sim.Bot}},
		"unknown kind of register":             {Proposals: one, Registers: sim.Safe + 1},
		"unknown variant of the algorithm":     {Proposals: one, Algo: sim.NoCoin + 1},
	} {
		if _, err := sim.NewRun(config); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
