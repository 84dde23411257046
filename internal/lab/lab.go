package lab

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"strongadversary/internal/work"
	"strongadversary/server/oracle"
	"strongadversary/sim"
)

const (
	maxStudies = 128
	// studyLife gives work that once ran out of time another chance.
	studyLife = 10 * time.Minute
)

// Lab shares experiments between visitors, and remembers recent results. It is
// safe for concurrent use, and has no goroutines while nobody is at work.
type Lab struct {
	oracle *oracle.Oracle
	long   *work.Lane // see [worker.ask]

	opening sync.Mutex
	studies *work.Recent[string, workable]
}

// workable is a study of any kind of item.
type workable interface {
	work(ctx context.Context, l *Lab)
	waiting() bool
}

// New returns a lab that does its heavy work within the limits of o.
func New(o *oracle.Oracle) *Lab {
	return &Lab{oracle: o, long: work.NewLane(1, work.NoQueueLimit), studies: work.NewRecent[string, workable](maxStudies, studyLife)}
}

// recall returns the study known by key, or else begins one of the given items.
func recall[T item[T]](l *Lab, key string, items []T) *study[T] {
	l.opening.Lock()
	defer l.opening.Unlock()
	s, known := l.studies.Get(key)
	if !known {
		s = newStudy(items)
		l.studies.Put(key, s)
	}
	return s.(*study[T])
}

// Visit is the experiments that some settings ask for.
type Visit struct {
	settings        Settings
	lab             *Lab
	finding, odds   *study[Curve]
	simple, perfect *study[Series] // apart, so that simple bots never wait for the solver
	grid            *study[Cell]
}

// Open finds the experiments for s. It starts no work.
func (l *Lab) Open(s Settings) *Visit {
	rule := sim.Config{Rule: s.Rule}.ActiveRule().String()
	games := fmt.Sprint(s.Sizes, s.Registers, s.Games, s.Target, s.Seed, rule)
	simpleBots := slices.DeleteFunc(Bots(), func(name string) bool { return name == Perfect })
	return &Visit{
		settings: s,
		lab:      l,
		finding:  recall(l, "finding", curves(nil, 2, FreeRounds+1, sim.Atomic, sim.Regular)),
		odds:     recall(l, fmt.Sprint("odds ", s.OddsProcesses, s.OddsRounds, rule), curves(s.Rule, s.OddsProcesses, s.OddsRounds, sim.RegisterKinds()...)),
		simple:   recall(l, "simple "+games, series(s, simpleBots...)),
		perfect:  recall(l, "perfect "+games, series(s, Perfect)),
		grid:     recall(l, fmt.Sprint("grid ", s.Proposals, s.CheckRounds, rule), cells(s)),
	}
}

func (v *Visit) studies() []workable {
	return []workable{v.finding, v.odds, v.simple, v.perfect, v.grid}
}

// Work returns when all the results are in or ctx ends. A later call goes on from there.
func (v *Visit) Work(ctx context.Context) {
	var workers sync.WaitGroup
	for _, s := range v.studies() {
		workers.Go(func() { s.work(ctx, v.lab) })
	}
	workers.Wait()
}

// Results are what is known at one moment. They are shared: do not change them.
type Results struct {
	Settings
	Finding []Curve  // two processes on atomic and on regular registers, one round past FreeRounds
	Curves  []Curve  // by kind of register
	Series  []Series // by number of processes, then by bot
	Cells   []Cell   // by kind of register, then by variant
	Busy    bool     // some of the work waits for a place with the oracle
}

// Results returns what is known so far. It can be called during Work.
func (v *Visit) Results() Results {
	perfect := v.perfect.results()
	series := slices.Concat(v.simple.results(), perfect)
	for i, s := range series {
		series[i].Exact = perfect[slices.Index(v.settings.Sizes, s.Processes())].Exact
	}
	slices.SortStableFunc(series, func(a, b Series) int { return cmp.Compare(a.Processes(), b.Processes()) })
	return Results{
		Settings: v.settings, Finding: v.finding.results(), Curves: v.odds.results(), Series: series, Cells: v.grid.results(),
		Busy: slices.ContainsFunc(v.studies(), workable.waiting),
	}
}

// Progress runs from 0 to 1, where all the results are in.
func (r Results) Progress() float64 {
	return (Progress(slices.Concat(r.Finding, r.Curves)) + Progress(r.Series) + Progress(r.Cells)) / 3
}
