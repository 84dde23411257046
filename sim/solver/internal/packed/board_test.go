package packed

import (
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

// A digest, trimmed after every read, comes to the same end as lines 4 to 12 on all the values.
func TestDigestsAgreeWithJudge(t *testing.T) {
	rng, lines := simtest.Rand(0), map[int]bool{}
	for i := range 50_000 {
		b := Board{N: 1 + rng.IntN(sim.MaxProcesses), algo: sim.Algos()[i%len(sim.Algos())]}
		p, seen := rng.IntN(b.N), make([]sim.Value, b.N)
		for q := range seen {
			seen[q] = sim.Value{Pref: sim.Pref(rng.IntN(3)), Round: 1 + rng.IntN(5)}
			b.Registers[q] = Register{Stored: Pack(seen[q]), Newest: Pack(seen[q])}
		}
		b.survey()
		d := b.Trim(b.Start(p))
		for d.At() < b.N {
			d = b.Trim(b.Fold(p, d, Pack(seen[d.At()])))
		}

		want := b.algo.Judge(sim.Proc(p), seen)
		lines[want.Line] = true
		if want.Line == sim.LineFlip {
			want.Value.Pref = sim.Zero
		}
		v, coin := b.Write(p, d)
		if d.Decides() != (want.Line == sim.LineDecide) ||
			!d.Decides() && (v.Unpack() != want.Value || coin != (want.Line == sim.LineFlip && b.algo != sim.NoCoin)) {
			t.Fatalf("%v, process %d saw %v: decides %v or writes %v, coin %v; want %+v", b.algo, p, seen, d.Decides(), v.Unpack(), coin, want)
		}
	}
	if len(lines) != 4 {
		t.Errorf("only lines %v were taken", lines)
	}
}
