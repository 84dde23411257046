package solver_test

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"testing"
	"time"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/solver"
	"strongadversary/sim/solver/internal/plain"
)

// testdata/positions.jsonl comes from an implementation that shares no code with this one.
func TestReferencePositions(t *testing.T) {
	for _, want := range simtest.Lines[struct {
		Scenario, Odds string
		Moves          map[string]string
	}](t, "testdata/positions.jsonl") {
		got := solve(t, simtest.State(t, want.Scenario), simtest.Parse(t, want.Scenario).Target)
		if got.Value.RatString() != want.Odds || got.Of(got.Best).Cmp(got.Value) != 0 || len(got.Moves) != len(want.Moves) {
			t.Errorf("%s: got %+v, want %s with %v", want.Scenario, got, want.Odds, want.Moves)
		}
		for m, odds := range got.Moves {
			if odds.RatString() != want.Moves[m.String()] {
				t.Errorf("%s: after %v got %v, want %s", want.Scenario, m, odds, want.Moves[m.String()])
			}
		}
	}
}

func TestOddsFromTheStart(t *testing.T) {
	halves := map[int]string{3: "1", 4: "1/2", 5: "1/4", 6: "1/8", 8: "1/32", 12: "1/512"}
	quarters := map[int]string{3: "1", 4: "3/4", 5: "9/16", 6: "27/64", 8: "243/1024", 12: "19683/262144"}
	for link, byTarget := range map[string]map[int]string{
		"in=01&reg=atomic":             halves,
		"in=01&reg=strong":             halves,
		"in=01&reg=linearizable":       quarters,
		"in=01":                        quarters,
		"in=01&invoke=manual":          quarters,
		"in=01&reg=safe":               {8: "1"},
		"in=01&reg=atomic&algo=nocoin": {12: "1"},
		"in=011&reg=atomic":            {4: "7/8", 5: "49/64", 6: "343/512", 7: "2401/4096"},
		"in=011&reg=linearizable":      {4: "7/8", 5: "49/64"},
		"in=011":                       {4: "7/8", 5: "49/64"},
		"in=011&reg=strong":            {4: "7/8"},
		"in=0011&reg=atomic":           {4: "15/16"},
		"in=000":                       {3: "0"},
		"in=1":                         {1: "1", 2: "0"},
		"in=010101010101":              {2: "1", 3: "1"},
		"in=01&moves=Ax-Bx":            {1: "1", 2: "0"},
	} {
		for target, want := range byTarget {
			if got := solve(t, simtest.State(t, link), target).Value.RatString(); got != want {
				t.Errorf("%s, target %d: got %s, want %s", link, target, got, want)
			}
		}
	}
}

func TestFractionsOutgrowAWord(t *testing.T) {
	const target = 200
	power := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(target-3), nil) }
	if got, want := solve(t, simtest.State(t, "in=01"), target).Value, new(big.Rat).SetFrac(power(3), power(4)); got.Cmp(want) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLateInALongGame(t *testing.T) {
	game := simtest.Endless(2, 3000)
	s := game.Run().StateAt(game.At)
	target := s.TopRound() + 3
	if got, want := solve(t, s, target).Value, plain.NewOdds(target, 1e6).Value(s); got.Cmp(want) != 0 || got.Sign() == 0 {
		t.Errorf("target %d: got %v, want %v and not 0", target, got, want)
	}
}

func TestOf(t *testing.T) {
	odds := solver.Odds{Moves: map[sim.Move]*big.Rat{sim.Flipped(0, sim.Zero): big.NewRat(1, 4), sim.Flipped(0, sim.One): big.NewRat(1, 2)}}
	if got := odds.Of(sim.Unflipped(0)); got.RatString() != "3/8" {
		t.Errorf("before the flip: got %v, want 3/8", got)
	}
	if flip, crash := odds.Of(sim.Unflipped(1)), odds.Of(sim.Move{Kind: sim.Crash}); flip != nil || crash != nil {
		t.Errorf("unknown moves have odds %v and %v", flip, crash)
	}
}

// Following Best over every outcome of the coins wins exactly as often as promised.
func TestBestMovesAchieveTheOdds(t *testing.T) {
	for _, link := range []string{"in=01&target=6", "in=01&reg=strong&invoke=manual&target=5", "in=011&reg=linearizable&target=4"} {
		start, target := simtest.State(t, link), simtest.Parse(t, link).Target
		table := solver.NewTable(start.Config(), target, 0)
		var wins func(s sim.State) float64
		wins = func(s sim.State) float64 {
			switch odds := solveOn(t, table, s); {
			case s.TopRound() >= target:
				return 1
			case odds.Value.Sign() == 0:
				return 0
			case odds.Best.Kind == sim.Flip:
				p := odds.Best.Proc
				return (wins(plain.After(s, sim.Flipped(p, sim.Zero))) + wins(plain.After(s, sim.Flipped(p, sim.One)))) / 2
			default:
				return wins(plain.After(s, odds.Best))
			}
		}
		if want, _ := solveOn(t, table, start).Value.Float64(); wins(start) != want {
			t.Errorf("%s: the best moves win %v of the time, want %v", link, wins(start), want)
		}
	}
}

func TestBestWinsAtOnceIfItCan(t *testing.T) {
	if best := solve(t, simtest.State(t, "in=01&moves=B-Bnr0"), 2).Best; best.String() != "B1r1" {
		t.Errorf("got %v, want B1r1, which invokes a write of round 2", best)
	}
}

func TestTableKeepsWithinItsMemory(t *testing.T) {
	const limit = 2 << 20
	for _, link := range []string{"in=0011&target=6", "in=010101010101&target=6", "in=01&algo=nocoin&target=10000"} {
		s := simtest.State(t, link)
		table := solver.NewTable(s.Config(), simtest.Parse(t, link).Target, limit)
		if _, err := table.Odds(t.Context(), s); !errors.Is(err, solver.ErrTooLarge) || table.Bytes() > limit {
			t.Errorf("%s: got %v with %d bytes in use", link, err, table.Bytes())
		}
	}
}

func TestTableRefusesOtherRules(t *testing.T) {
	table := solver.NewTable(simtest.Parse(t, "in=01").Config, 4, 0)
	for _, link := range []string{"in=011", "in=01&reg=atomic", "in=01&algo=lead1"} {
		if _, err := table.Odds(t.Context(), simtest.State(t, link)); err == nil {
			t.Errorf("%s was solved on a table for in=01", link)
		}
	}
}

func TestTableSurvivesCancelledAndConcurrentCalls(t *testing.T) {
	s := simtest.State(t, "in=011")
	table := solver.NewTable(s.Config(), 5, 0)
	var callers sync.WaitGroup
	for range 3 {
		callers.Go(func() {
			for limit := time.Duration(0); ; limit += 200 * time.Microsecond {
				ctx, cancel := context.WithTimeout(t.Context(), limit)
				odds, err := table.Odds(ctx, s)
				cancel()
				if errors.Is(err, context.DeadlineExceeded) {
					continue
				}
				if err != nil || limit == 0 || odds.Value.RatString() != "49/64" {
					t.Errorf("within %v: got %v, %v; want 49/64", limit, odds.Value, err)
				}
				return
			}
		})
	}
	callers.Wait()
	solved := table.States()
	if solveOn(t, table, s); solved == 0 || table.States() != solved {
		t.Errorf("asking again took the table from %d to %d states", solved, table.States())
	}
}
