package words

import (
	"fmt"
	"slices"

	ahead "strongadversary/internal/outcome"
	"strongadversary/sim"
)

// Effect says in two or three words what an outcome makes its process do.
func Effect(o ahead.Outcome) string {
	order, _ := effect(o)
	return order
}

func effect(o ahead.Outcome) (order, told string) {
	switch v, value := o.Verdict, o.After.Process(o.Proc()).Value; {
	case v.Fault != "":
		return "fault", "faults"
	case v.Decides:
		return "decide " + value.Pref.String(), "decides " + value.Pref.String()
	case v.Flips:
		return "need a coin", "needs a coin"
	case value.Round == v.Seen[o.Proc()].Round:
		return "pause", "pauses"
	default:
		return "go to " + value.String(), "sets out to write " + value.String()
	}
}

// Cause says what the process must see or miss for an outcome, or is "" if
// nothing stands out. alone is set if the lane has no other outcome.
func Cause(o ahead.Outcome, alone bool) string {
	var seen, missed, misread []sim.Proc
	what := "write"
	decisive := slices.ContainsFunc(o.Reads, func(r ahead.Read) bool { return r.Decisive })
	for _, r := range o.Reads {
		switch {
		case !r.Decisive && (decisive || alone || r.Newer == 0): // where no one read decides, all the misses together do
		case r.Source == sim.NoWrite:
			misread = append(misread, r.Register)
		case r.Newer > 0 && r.Older == 0:
			missed, what = append(missed, r.Register), Pick(r.Newer, "write", "writes")
		case r.Older+r.Newer > 1:
			seen, what = append(seen, r.Register), r.Value.String()
		default:
			seen = append(seen, r.Register)
		}
	}
	switch {
	case misread != nil:
		return "Misread " + few(misread)
	case Effect(o) == "pause" && tied(o.Verdict):
		return "See the tie"
	case seen != nil && missed != nil:
		return "See " + few(seen) + ", miss " + few(missed)
	case len(seen) == 1:
		return "See " + seen[0].String() + "’s " + what
	case seen != nil:
		return "See " + few(seen)
	case len(missed) == 1:
		return "Miss " + missed[0].String() + "’s " + what
	case missed != nil:
		return "Miss " + few(missed)
	}
	return ""
}

func tied(v *sim.Verdict) bool {
	holds := func(pref sim.Pref) bool {
		return slices.ContainsFunc(v.Leaders, func(q sim.Proc) bool { return v.Seen[q].Pref == pref })
	}
	return holds(sim.Zero) && holds(sim.One)
}

func few(procs []sim.Proc) string {
	if len(procs) > 2 {
		return fmt.Sprint(len(procs), " others")
	}
	return List(procs)
}

// Plan lists the moves of an outcome from s, and what comes of them.
func Plan(s sim.State, o ahead.Outcome) string {
	var reads []string
	for _, r := range o.Reads {
		kind := ""
		if r.Source == sim.NoWrite {
			kind = "the false "
		} else if r.Newer > 0 {
			kind = "the old "
		}
		reads = append(reads, kind+r.Value.String()+" from "+Register(r.Register))
	}
	plan := "reads " + List(reads)
	if p := s.Process(o.Proc()); p.Next == sim.Write {
		plan = "writes " + p.Value.String() + ", then " + plan
	}
	_, then := effect(o)
	return fmt.Sprintf("%s: %v %s. So it %s.", Count(len(o.Moves), "move"), o.Proc(), plan, then)
}
