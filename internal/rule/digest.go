package rule

import (
	"errors"
	"sync"
)

// ErrTooIntricate reports a rule whose [Digester] would be too large to build.
// That takes many different quantifiers, and cannot happen with two processes.
var ErrTooIntricate = errors.New("the rule can tell too many passes apart to be searched with this many processes")

// Digest is what matters of a pass in progress. It counts rounds from the
// reader's own, so it stays the same when all rounds shift alike.
type Digest struct {
	// State stands for the rule's folds, the reader's preferences and the number
	// of reads to come.
	State uint32
	// Ahead is by how much the highest round read leads the reader's, if that is
	// [Facts.Ahead] or more and can still matter. Otherwise it is 0.
	Ahead int32
}

// Digester runs a rule one read at a time, for a number of processes. It is a
// table of the rule's folds in which passes that no further reads can tell
// apart are one state. It never changes, and is safe for concurrent use.
type Digester struct {
	behind, ahead int
	starts        [][None + 1][None]uint32 // by reader, preference and last
	states        []state
	next          []uint32 // a row for each state, with a column for each kind of read
	width         int
}

type state struct {
	outcome   Outcome // once no read is left
	keepsTop  int32   // all ones if Digest.Ahead matters, else 0
	top       int32   // of one pass in this state
	overtaken uint32
	mirror    uint32
}

// Digester returns the rule's digester for n processes, or [ErrTooIntricate].
// It is built once.
func (r *Rule) Digester(n int) (*Digester, error) {
	get, found := r.digesters.Load(n)
	if !found {
		get, _ = r.digesters.LoadOrStore(n, sync.OnceValues(func() (*Digester, error) { return tabulate(r, n) }))
	}
	return get.(func() (*Digester, error))()
}

// States returns how many values [Digest.State] has.
func (g *Digester) States() int { return len(g.states) }

// Start returns the digest of a pass that has read nothing. A process's read of
// its own register overlaps no write, so on every kind it returns what was
// written: that is known from the start, and must not be fed to [Digester.Read].
// last matters only if mine is None.
func (g *Digester) Start(me int, mine, last Pref) Digest {
	return Digest{State: g.starts[me][mine][last&1]}
}

// Read returns d after the next of the other registers, in order of letters,
// returns pref with a round that is lead above the reader's.
func (g *Digester) Read(d Digest, pref Pref, lead int) Digest {
	column := g.behind + max(lead, -g.behind)
	if lead >= g.ahead { // three columns: below, at and above the highest so far
		column = g.behind + g.ahead + 1 + max(-1, min(1, lead-int(d.Ahead)))
		d.Ahead = max(d.Ahead, int32(lead))
	}
	d.State = g.next[int(d.State)*g.width+3*column+int(pref)]
	d.Ahead &= g.states[d.State].keepsTop
	return d
}

// Outcome returns what comes of a pass that has read all the other registers.
// Every fault has the same outcome.
func (g *Digester) Outcome(d Digest) Outcome {
	o := g.states[d.State].outcome
	o.Rise += int(d.Ahead)
	return o
}

// Expect forgets what cannot matter in d, given that some read to come will
// return a round at least lead above the reader's.
func (g *Digester) Expect(d Digest, lead int) Digest {
	s := &g.states[d.State]
	if lead <= int(max(s.top, d.Ahead)) {
		return d
	}
	d = Digest{State: s.overtaken}
	if g.ahead == 1 {
		d.Ahead = 1 & g.states[d.State].keepsTop
	}
	return d
}

// Mirror returns the digest of the same pass with 0 and 1 exchanged. It is
// meaningless for a rule with [Facts.Literals].
func (g *Digester) Mirror(d Digest) Digest {
	d.State = g.states[d.State].mirror
	return d
}
