package lab

import (
	"context"
	"errors"
	"net/url"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/solver"
)

const small = "odds-rounds=6&n=2,5&target=5&games=60&check-rounds=4"

func settings(t *testing.T, query string) Settings {
	t.Helper()
	values, _ := url.ParseQuery(query)
	s, err := ParseSettings(values)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func complete(t *testing.T, limits oracle.Limits, query string) Results {
	t.Helper()
	visit := New(oracle.New(limits)).Open(settings(t, query))
	visit.Work(t.Context())
	r := visit.Results()
	if r.Progress() != 1 {
		t.Fatalf("work ended at %v", r.Progress())
	}
	return r
}

func TestSettingsSurviveTheirQuery(t *testing.T) {
	s := settings(t, "n=8+3,3&reg=Safe&seed=0&check-in=001&odds-n=3&games=&other=1")
	if !reflect.DeepEqual(s.Sizes, []int{3, 8}) || s.Registers != sim.Safe || s.Seed != 0 || s.Games != Games.Default || len(s.Proposals) != 3 {
		t.Errorf("read as %+v", s)
	}
	if again := settings(t, s.Values().Encode()); !reflect.DeepEqual(again, s) {
		t.Errorf("%+v came back as %+v", s, again)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for bad := range strings.FieldsSeq("odds-n=5 odds-rounds=3 games=0 games=10001 target=x seed=-1 n=1 n=13 n=, n=2,3,4,5,6 reg=weak check-in=0 check-in=021 check-in=00000 check-rounds=13") {
		name, value, _ := strings.Cut(bad, "=")
		if _, err := ParseSettings(url.Values{name: {value}}); err == nil || !strings.Contains(err.Error(), " "+name+" needs ") {
			t.Errorf("%s: %v", bad, err)
		}
	}
}

func TestResults(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := complete(t, oracle.Limits{}, small)
		want := map[sim.RegisterKind]string{sim.Atomic: "1/8", sim.Strong: "1/8", sim.Linearizable: "27/64", sim.Regular: "27/64", sim.Safe: "1"}
		for _, c := range r.Curves {
			if got := c.Odds[6-FreeRounds].RatString(); got != want[c.Registers] {
				t.Errorf("%v: odds of round 6 are %s", c.Registers, got)
			}
		}
		for _, c := range r.Curves {
			for i, odds := range c.Odds {
				if c.Registers != sim.Safe && odds.Cmp(Bound(2, FreeRounds+i)) > 0 {
					t.Errorf("%v: the odds of round %d, %v, pass the paper's bound", c.Registers, FreeRounds+i, odds)
				}
			}
		}
		if got := Bound(3, 5).RatString(); got != "49/64" {
			t.Errorf("the bound is %s", got)
		}
		for i, s := range r.Series {
			unsolved := s.Bot == Perfect && s.Processes() > MaxSolved
			if s.Bot != Bots()[i%len(Bots())] || (s.Err != nil) != unsolved || (s.Games == r.Games) == unsolved {
				t.Errorf("%s on %d: %d games, %v", s.Bot, s.Processes(), s.Games, s.Err)
			}
		}
		for _, c := range r.Cells {
			sound := c.Registers != sim.Safe && (c.Algo == sim.Paper || c.Algo == sim.NoCoin)
			if sound != (c.Verdict == solver.Holds) || c.Registers != sim.Safe && (c.Stall != nil) != (c.Algo == sim.NoCoin) {
				t.Errorf("%v, %v: %v, stall %v", c.Registers, c.Algo, c.Verdict, c.Stall)
			}
			if !sound {
				end := startOf(parse(t, c.Counterexample().Query()))
				if !end.Over() || end.Process(0).Value.Pref == end.Process(1).Value.Pref {
					t.Errorf("%s breaks nothing", c.Counterexample().Query())
				}
			}
		}
	})
}

func TestWhatIsTooLargeIsSaid(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := complete(t, oracle.Limits{MemoryBytes: 1}, small)
		if c := r.Curves[0]; !errors.Is(c.Err, oracle.ErrTooLarge) || c.LastRound() == r.OddsRounds {
			t.Errorf("odds up to round %d, %v", c.LastRound(), c.Err)
		}
		if c := r.Cells[0]; c.Verdict != solver.Unknown {
			t.Errorf("the verdict is %v", c.Verdict)
		}
	})
}

// With one job, the perfect bot would hang if it asked for odds while holding it.
func TestAClassSharesTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, s := New(oracle.New(oracle.Limits{Jobs: 1})), settings(t, small)
		var class sync.WaitGroup
		for range 300 {
			class.Go(func() { l.Open(s).Work(t.Context()) })
		}
		class.Wait()
		shared, alone := l.Open(s).Results(), complete(t, oracle.Limits{}, small)
		for i := range alone.Series {
			if !reflect.DeepEqual(shared.Series[i].Tally, alone.Series[i].Tally) {
				t.Errorf("series %d: %v shared, %v alone", i, shared.Series[i].Tally, alone.Series[i].Tally)
			}
		}
	})
}

func TestOnlyRecentStudiesAreRemembered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, s := New(oracle.New(oracle.Limits{})), settings(t, small)
		first := l.Open(s)
		for s.Seed = range maxStudies {
			l.Open(s)
		}
		if l.Open(s).grid != first.grid || l.Open(settings(t, small)).simple == first.simple {
			t.Error("a study in use was dropped, or an unused one kept")
		}
		time.Sleep(studyLife)
		if l.Open(s).grid == first.grid {
			t.Error("an old study was kept")
		}
	})
}

func TestWorkWaitsForABusyOracleAndOutlivesAVisitor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o := oracle.New(oracle.Limits{Jobs: 1})
		crowd, disperse := context.WithCancel(t.Context())
		for range 100 {
			go o.Do(crowd, func(ctx context.Context) error { <-ctx.Done(); return nil })
		}
		synctest.Wait()

		l, s := New(o), settings(t, small)
		first, leave := context.WithCancel(t.Context())
		go l.Open(s).Work(first)
		synctest.Wait()
		visit := l.Open(s)
		if r := visit.Results(); !r.Busy || r.Series[0].Games != 0 || r.Series[0].Err != nil {
			t.Errorf("busy is %v, with %+v", r.Busy, r.Series[0])
		}

		leave()
		disperse()
		visit.Work(t.Context())
		if r := visit.Results(); r.Busy || r.Series[0].Games != s.Games {
			t.Errorf("busy is %v, with %+v", r.Busy, r.Series[0])
		}
	})
}

func TestLongQuestionsTakeTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := New(nil)
		var running, waiting atomic.Int32
		busy := make([]atomic.Bool, 3)
		for i := range busy {
			go (&worker{Lab: l, busy: &busy[i]}).ask(t.Context(), func(ctx context.Context) {
				running.Add(1)
				defer running.Add(-1)
				<-ctx.Done()
			})
		}
		time.Sleep(2 * briefTime)
		for i := range busy {
			if busy[i].Load() {
				waiting.Add(1)
			}
		}
		if running.Load() != 1 || waiting.Load() != 2 {
			t.Errorf("%d run and %d wait", running.Load(), waiting.Load())
		}
	})
}
