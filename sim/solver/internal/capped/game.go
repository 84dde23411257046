package capped

import (
	"slices"

	"strongadversary/internal/rule"
	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
)

// Game is the rules of a finite game. It never changes, and is safe for concurrent use.
type Game struct {
	n         int
	kind      sim.RegisterKind // never Strong
	digests   *rule.Digester
	usesLast  bool
	proposals []sim.Pref
	mirrored  bool // exchanging 0 and 1 gives the same key
	limit     int  // K
	awake     []sim.Proc
}

// New returns the game whose cap is the least distance that the rule cannot tell
// from a greater one. It fails with [rule.ErrTooIntricate].
func New(config sim.Config) (*Game, error) {
	r := (*rule.Rule)(config.ActiveRule())
	facts := r.Facts()
	g := &Game{
		n: len(config.Proposals), kind: config.Registers, proposals: config.Proposals,
		usesLast: facts.Last, limit: max(2, facts.Behind, facts.Ahead),
		mirrored: !facts.Literals && slices.Min(config.Proposals) != slices.Max(config.Proposals),
	}
	if g.kind == sim.Strong || g.n == 1 {
		g.kind = sim.Atomic
	}
	for p := range sim.Proc(g.n) {
		g.awake = append(g.awake, p)
	}
	var err error
	g.digests, err = r.Digester(g.n)
	return g, err
}

// Widened returns the same game with a cap that is higher by some amount.
func (g Game) Widened(by int) *Game {
	g.limit += by
	return &g
}

// Only returns the same game with all other processes asleep for ever.
func (g Game) Only(awake ...sim.Proc) *Game {
	g.awake = awake
	return &g
}

// Covers reports whether every play of the real game is one of g.
func (g *Game) Covers() bool { return g.kind != sim.Safe && len(g.awake) == g.n }

// Awake returns the processes that may move. Do not change it.
func (g *Game) Awake() []sim.Proc { return g.awake }

// Unmirrored returns the same game with keys that tell 0 from 1.
func (g Game) Unmirrored() *Game {
	g.mirrored = false
	return &g
}

// position is a state of the game. Its rounds are plain numbers, which become
// abstract only when they are capped. Steps change it in place.
type position struct {
	procs []process
	ends  safety.Ends
}

// process is a process with its register. Unless it has stopped, it is either
// writing or reading.
type process struct {
	stored  sim.Value // the last write that committed
	newest  sim.Value // the last write invoked
	last    sim.Pref  // the last 0 or 1 invoked
	stopped bool

	at      int           // the register being read
	seen    rule.Digest   // of the reads before
	choices []rule.Digest // what the open read can make of seen; none on atomic registers
	old     []rule.Digest // more choices, which have lost their round
}

func (p *process) writing() bool { return p.newest != p.stored }
func (p *process) reading() bool { return !p.stopped && !p.writing() }

func (p *process) endPass() {
	p.at, p.seen, p.choices, p.old = 0, rule.Digest{}, p.choices[:0], p.old[:0]
}

func (g *Game) newPosition() *position { return &position{procs: make([]process, g.n)} }

// set makes x a copy of y, in the storage that x has.
func (x *position) set(y *position) {
	x.ends = y.ends
	for i := range x.procs {
		p, from := &x.procs[i], &y.procs[i]
		choices, old := append(p.choices[:0], from.choices...), append(p.old[:0], from.old...)
		*p = *from
		p.choices, p.old = choices, old
	}
}

// with adds d to a set of digests, which is kept in order.
func with(set []rule.Digest, d rule.Digest) []rule.Digest {
	i := len(set)
	for i > 0 && (set[i-1].Ahead > d.Ahead || set[i-1].Ahead == d.Ahead && set[i-1].State > d.State) {
		i--
	}
	if i > 0 && set[i-1] == d {
		return set
	}
	return slices.Insert(set, i, d)
}
