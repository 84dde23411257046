package capped

import (
	"math/rand/v2"
	"slices"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/solver/internal/mdp"
)

// sleepyRun plays a long run: it avoids moves that stop a process, and lets one
// sleep for many moves at a time, often in the middle of a read.
func sleepyRun(rng *rand.Rand, config sim.Config, moves int) *sim.Run {
	run, _ := sim.NewRun(config)
	var sleeper sim.Proc
	for tries := 0; run.Len() < moves && tries < 200; tries++ {
		s := run.StateAt(run.Len())
		if rng.IntN(80) == 0 || tries%20 == 19 {
			sleeper = sim.Proc(rng.IntN(int(s.N()) + 1))
		}
		p := sim.Proc(rng.IntN(int(s.N())))
		if options := s.Options(p); p != sleeper && options.Len() > 0 {
			m := options.At(rng.IntN(options.Len()))
			if next, _, _ := s.Apply(m); next.Process(p).Status == sim.Running || tries > 100 {
				run.Play(m)
				tries = 0
			}
		}
	}
	return run
}

// shadow follows a run of sim with a position whose rounds are real, and holds
// each of its steps to those of its key.
type shadow struct {
	*Expander
	t   *testing.T
	run *sim.Run
	x   *position
	*coverage
}

type coverage struct{ steps, doubtful, old int }

func (sh *shadow) fail(step int, problem string) {
	sh.t.Helper()
	sh.t.Fatalf("%s\n%s\n%+v", problem, simtest.Link(sh.run, step), sh.x)
}

// after returns a copy of the position, changed.
func (sh *shadow) after(change func(*position)) *position {
	y := sh.newPosition()
	y.set(sh.x)
	change(y)
	return y
}

func (sh *shadow) keyAfter(change func(*position)) string {
	return string(sh.appendKey(nil, sh.after(change)))
}

// possible returns the keys after the steps that the position really has.
func (sh *shadow) possible() (keys []string) {
	for p := range sh.x.procs {
		if proc := &sh.x.procs[p]; sh.canCommit(proc) {
			keys = append(keys, sh.keyAfter(func(y *position) { sh.commit(y, p) }))
		}
		for _, d := range sh.choices(p) {
			for coin := range sim.Bot {
				keys = append(keys, sh.keyAfter(func(y *position) { sh.finishRead(y, p, d, coin) }))
			}
		}
	}
	return keys
}

func (sh *shadow) choices(p int) []rule.Digest {
	proc := &sh.x.procs[p]
	if proc.reading() && sh.kind == sim.Atomic {
		return []rule.Digest{sh.fold(proc, sh.x.procs[proc.at].stored)}
	}
	return proc.choices
}

// take makes a step. The key must have it, and no real step that the position lacks.
func (sh *shadow) take(step int, change func(*position)) {
	steps, _ := sh.Expand([]byte(sh.keyAfter(func(*position) {})))
	possible := sh.possible()
	for i := 0; i < len(steps); {
		real := steps[i].Kind == mdp.Maybe
		for first := i; i == first || i < len(steps) && steps[i].Kind == mdp.Or; i++ {
			real = real || slices.Contains(possible, string(steps[i].To[0]))
		}
		if !real {
			sh.fail(step, "a step is said to be real, and is not")
		}
	}
	want, next := sh.keyAfter(change), sh.after(change)
	i := slices.IndexFunc(steps, func(st Step) bool {
		return (string(st.To[0]) == want || string(st.To[1]) == want) && st.Rises == (next.top() > sh.x.top())
	})
	if i < 0 || next.top() > sh.x.top()+1 {
		sh.fail(step, "the key lacks this step")
	}
	if sh.coverage.steps++; steps[i].Kind != mdp.Real {
		sh.doubtful++
	}
	sh.x = next
}

// rest returns what p's pass reads of others' registers from a step on, and its
// coin. Past the end of the run, it would read what they hold then.
func (sh *shadow) rest(p sim.Proc, step int) (values []sim.Value, coin sim.Pref) {
	end, q := sh.run.StateAt(sh.run.Len()), sh.x.procs[p].at
	for _, op := range sh.run.OpsDuring(p, step, sim.Never) {
		if q < sh.n && op.Action == sim.Read && int(op.Register) == q && min(op.Effect, op.Returned) != sim.Never {
			values, q = append(values, op.Value), after(int(p), q)
		}
	}
	for ; q < sh.n; q = after(int(p), q) {
		values = append(values, end.OldestReadable(sim.Proc(q)))
	}
	if i := slices.IndexFunc(sh.run.Moves()[step:], func(m sim.Move) bool { return m.Proc == p && m.Kind == sim.Flip }); i >= 0 {
		coin = sh.run.Moves()[step+i].Value.Pref
	}
	return values, coin
}

// read finds among p's choices one that ends its pass as the run does.
func (sh *shadow) read(p sim.Proc, step int) {
	reader, at := &sh.x.procs[p], sh.run.StateAt(step-1).Process(p)
	values, coin := sh.rest(p, step)
	fold := func(d rule.Digest, values []sim.Value) rule.Digest {
		for _, v := range values {
			d = sh.digests.Read(d, rule.Pref(v.Pref), v.Round-reader.stored.Round)
		}
		return d
	}
	seen := slices.Clone(at.Seen)
	if int(p) < len(seen) {
		seen = slices.Delete(seen, int(p), int(p)+1)
	}
	truth := fold(sh.startPass(reader, int(p)), append(seen, values[0]))
	candidates := slices.Clone(sh.choices(int(p)))
	kept := len(candidates)
	if lead := int(truth.Ahead); lead >= sh.limit && reader.stored.Round+lead+sh.limit <= sh.x.procs[reader.at].newest.Round {
		for _, d := range reader.old {
			candidates = append(candidates, rule.Digest{State: d.State, Ahead: truth.Ahead})
		}
	}
	i := slices.IndexFunc(candidates, func(d rule.Digest) bool {
		return sh.digests.Outcome(fold(d, values[1:])) == sh.digests.Outcome(fold(truth, values[1:]))
	})
	if i < 0 {
		sh.fail(step, "the read has no such choice")
	}
	if i >= kept {
		sh.old++
	}
	sh.take(step, func(y *position) { sh.finishRead(y, int(p), candidates[i], coin) })
}

func (sh *shadow) follow(step int) {
	s := sh.run.StateAt(step)
	for q := range s.N() {
		if s.OldestReadable(q) != sh.x.procs[q].stored {
			sh.take(step, func(y *position) { sh.commit(y, int(q)) })
		}
	}
	reads := sim.Returned
	if s.Config().Registers == sim.Strong {
		reads = sim.TookEffect
	}
	for _, e := range sh.run.Events(step) {
		switch proc := &sh.x.procs[e.Proc]; {
		case e.Kind == reads && e.Action == sim.Read && e.Register != e.Proc:
			sh.read(e.Proc, step)
		case e.Kind == sim.Invoked && e.Action == sim.Write && proc.newest != e.Value:
			sh.fail(step, "the writes differ")
		case (e.Kind == sim.Decided || e.Kind == sim.Faulted) && (!proc.stopped || safety.EndsOf(s)&^sh.x.ends != 0):
			sh.fail(step, "the ends differ")
		}
	}
}

func TestEveryMoveOfARunIsAStep(t *testing.T) {
	var seen coverage
	for seed := range 100 {
		rng := simtest.Rand(seed)
		config := sim.Config{Registers: sim.RegisterKinds()[rng.IntN(4)], Rule: simtest.RandomRule(t, rng), Manual: rng.IntN(4) == 0}
		moves := 400
		if seed%10 == 0 { // few rules let a slow read collect so many rounds
			config.Registers, config.Manual, moves = sim.Regular+sim.RegisterKind(seed/10%2), false, 1500
			config.Rule = simtest.Rule(t, "if common(leaders) != none: write(flip(), top + 1) else: write(first(leaders), r + 1)")
		}
		for range 2 + rng.IntN(3) {
			config.Proposals = append(config.Proposals, sim.Pref(rng.IntN(2)))
		}
		game, err := New(config)
		if err != nil {
			t.Fatal(err)
		}
		if game.n > 2 { // a digest and its mirror image may forget in different ways, both right
			game = game.Unmirrored()
		}
		run := sleepyRun(rng, config, moves)
		sh := shadow{game.NewExpander(), t, run, game.capture(game.Settle(run.StateAt(0))[0]), &seen}
		for step := 1; step <= run.Len(); step++ {
			sh.follow(step)
		}
	}
	if t.Logf("%+v", seen); seen.doubtful < 100 || seen.old < 10 {
		t.Errorf("the runs are too tame: %+v", seen)
	}
}

// top returns the highest round invoked.
func (x *position) top() (round int) {
	for i := range x.procs {
		round = max(round, x.procs[i].newest.Round)
	}
	return round
}
