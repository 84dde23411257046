package mdp

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func step(to State) Action        { return Action{To: [2]State{to, to}} }
func coin(zero, one State) Action { return Action{To: [2]State{zero, one}} }
func rising(a Action) Action      { a.Rises = true; return a }
func as(k Kind, a Action) Action  { a.Kind = k; return a }

func graph(states ...[]Action) *Graph {
	g := new(Graph)
	for _, actions := range states {
		g.Add(actions...)
	}
	return g
}

func wantExactly(t *testing.T, want string) func(Value, error) {
	return func(got Value, err error) {
		t.Helper()
		if err != nil || !got.Exact || got.AtMost.RatString() != want {
			t.Errorf("got %+v, %v; want exactly %s", got, err, want)
		}
	}
}

func TestValuesNeedNotBeDyadic(t *testing.T) {
	g := graph([]Action{coin(1, 2)}, []Action{rising(coin(0, 3))}, nil, nil)
	wantExactly(t, "2/3")(g.Rises(t.Context()))
	g = graph([]Action{coin(1, 2)}, []Action{rising(coin(0, 3))}, nil, []Action{rising(step(3))})
	wantExactly(t, "1/3")(g.Forever(t.Context(), []bool{3: true}))
}

func TestCycleWithoutARiseIsWorthNothing(t *testing.T) {
	g := graph([]Action{step(1), rising(step(2))}, []Action{coin(0, 1)}, nil)
	if endless, _ := g.Endless(t.Context()); slices.Contains(endless, true) {
		t.Errorf("endless: %v", endless)
	}
	wantExactly(t, "1")(g.Rises(t.Context()))
}

func TestEndlessNeedsEveryCoin(t *testing.T) {
	g := graph(
		[]Action{rising(coin(0, 3)), coin(1, 3)},
		[]Action{step(3), rising(coin(1, 2))},
		[]Action{as(Maybe, step(1))},
		nil,
	)
	if got, _ := g.Endless(t.Context()); !slices.Equal(got, []bool{false, true, true, false}) {
		t.Errorf("endless: %v", got)
	}
	if got, _ := g.Sustained(t.Context()); slices.Contains(got, true) {
		t.Errorf("sustained by an action that may not be real: %v", got)
	}
}

func TestTheAdversaryDoesNotChooseHowAMoveTurnsOut(t *testing.T) {
	for _, c := range []struct {
		or    State
		exact bool
	}{{2, true}, {3, false}} {
		g := graph([]Action{as(Either, step(1)), as(Or, step(c.or))}, []Action{rising(step(3))}, []Action{rising(step(3))}, nil)
		if got, _ := g.Rises(t.Context()); got.AtMost.RatString() != "1" || got.Exact != c.exact {
			t.Errorf("with an Or to %d: %+v", c.or, got)
		}
	}
}

func TestVerifyRefusesWrongValues(t *testing.T) {
	v := valuer{analysis: analysis{Graph: graph([]Action{rising(coin(0, 1))}, nil), ctx: t.Context()}}
	for value, want := range map[int64][2]bool{1: {false, false}, 2: {true, true}, 3: {true, false}} {
		x := &valuation{class: []int32{1, 0}, values: []*big.Rat{new(big.Rat), big.NewRat(value, 1)}}
		if bounds, attained := v.verify([]State{1, 0}, x); [2]bool{bounds, attained} != want {
			t.Errorf("the value %d: bounds %v, attained %v", value, bounds, attained)
		}
	}
}

func TestValueTooSmallToGuessIsBounded(t *testing.T) {
	const coins = 40
	g := new(Graph)
	for s := range State(coins) {
		g.Add(coin(s+1, coins+1))
	}
	g.Add(rising(step(coins + 1)))
	g.Add()
	if got, err := g.Rises(t.Context()); err != nil || got.Exact || got.AtMost.RatString() != "1/1000" {
		t.Errorf("got %+v, %v", got, err)
	}
}

// within returns the most rises that can be had on average in so many actions.
func within(g *Graph, actions int) float64 {
	values := make([]float64, g.Len())
	for range actions {
		next := make([]float64, g.Len())
		for _, a := range g.actions {
			value := (values[a.To[0]] + values[a.To[1]]) / 2
			if a.Rises {
				value++
			}
			next[a.From] = max(next[a.From], value)
		}
		values = next
	}
	return values[0]
}

func TestRandomGraphsAgreeWithPlainIteration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	finite, infinite := 0, 0
	for range 200 {
		const states = 7
		g := new(Graph)
		for range states {
			actions := make([]Action, rng.IntN(3))
			for i := range actions {
				actions[i] = Action{To: [2]State{State(rng.IntN(states)), State(rng.IntN(states))}, Rises: rng.IntN(3) == 0}
			}
			g.Add(actions...)
		}
		endless, _ := g.Endless(t.Context())
		chance, _ := g.Forever(t.Context(), endless)
		early, late := within(g, 2000), within(g, 3000)
		if grows := late-early > 0.1; grows != (chance.AtMost.Sign() > 0) {
			t.Fatalf("%+v: endless with chance %v, but rises go from %v to %v", g.actions, chance.AtMost, early, late)
		} else if grows {
			infinite++
			continue
		}
		finite++
		value, err := g.Rises(t.Context())
		if got, _ := value.AtMost.Float64(); err != nil || !value.Exact || math.Abs(got-late) > 1e-6 {
			t.Fatalf("%+v: got %+v, %v; want %v", g.actions, value, err, late)
		}
	}
	if finite < 20 || infinite < 20 {
		t.Errorf("only %d finite and %d infinite games", finite, infinite)
	}
}

func TestCancelledAnalysisStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := graph([]Action{rising(step(0))}).Rises(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
