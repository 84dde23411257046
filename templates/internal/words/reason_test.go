package words

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"strongadversary/internal/rule"
	"strongadversary/internal/simtest"
	"strongadversary/sim"
)

var (
	aboutSome  = regexp.MustCompile(`^((?:[A-L], )*(?:[A-L] and )?[A-L]) ([a-z].*)$`)
	aDistance  = regexp.MustCompile(`^(not )?(at least |exactly )?(?:(\d+) rounds? )?(ahead|behind|level)$`)
	aboutGroup = regexp.MustCompile(`^(?:the )?(only |first |one )?(process|other|leader)(?:e?s)?(?: with a value)?(?:, ([A-L]),)? (?:holds|all hold|agree on) (.)$`)
	aMajority  = regexp.MustCompile(`^(\d+) of (\d+) is (a|no) majority$`)
	listBreak  = regexp.MustCompile(`, | and `)
)

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// trueOf reads a predicate back as a student would, and judges it by the values seen.
func trueOf(p rule.Pass, q int, predicate string) bool {
	theirs, mine := p.Seen[q], p.Seen[p.Me]
	verb, rest, _ := strings.Cut(predicate, " ")
	lead := theirs.Round - mine.Round
	switch m := aDistance.FindStringSubmatch(rest); {
	case strings.HasPrefix(verb, "hold"):
		return sim.Pref(theirs.Pref).String() == rest
	case strings.Contains(verb, "agree"):
		return (theirs.Pref == mine.Pref && mine.Pref != rule.None) == strings.HasPrefix(verb, "agree")
	case verb == "leads", rest == "not a leader":
		return (theirs.Round == p.Top()) == (verb == "leads")
	case rest == levelWithItself:
		return q == p.Me
	case strings.HasSuffix(rest, "behind the lead"):
		return p.Top()-theirs.Round == atoi(strings.Fields(rest)[0])
	case m == nil:
		return false
	case m[4] == "level":
		return (lead == 0) == (m[1] == "")
	default:
		if m[4] == "behind" {
			lead = -lead
		}
		rounds := max(atoi(m[3]), 1)
		return (lead == rounds || m[2] != "exactly " && lead > rounds) == (m[1] == "")
	}
}

func isTrue(p rule.Pass, clause string) bool {
	pref := func(letter string) string { return sim.Pref(p.Seen[letter[0]-'A'].Pref).String() }
	if left, right, found := strings.Cut(clause, " but "); found {
		return isTrue(p, left) && isTrue(p, right)
	}
	if m := aboutGroup.FindStringSubmatch(clause); m != nil {
		members := p.Members(rule.Group(slices.Index([]string{"process", "other", "leader"}, m[2])))
		if m[1] == "first " {
			members = slices.DeleteFunc(members, func(q int) bool { return p.Seen[q].Pref == rule.None })[:1]
		}
		if m[1] == "one " {
			return slices.Contains(members, int(m[3][0]-'A')) && pref(m[3]) == m[4]
		}
		named := m[3] == "" || len(members) == 1 && sim.Proc(members[0]).String() == m[3]
		return named && !slices.ContainsFunc(members, func(q int) bool { return pref(sim.Proc(q).String()) != m[4] })
	}
	if m := aMajority.FindStringSubmatch(clause); m != nil {
		return (2*atoi(m[1]) > atoi(m[2])) == (m[3] == "a")
	}
	if test, truth, found := strings.Cut(strings.TrimPrefix(clause, "“"), "” is always "); found {
		r, err := rule.Parse("if all(" + strings.ReplaceAll(test, "top", "r") + " for q in everyone): decide(0) else: decide(1)")
		return err == nil && strconv.FormatBool(r.Judge(p).Branch == 0) == truth
	}
	if m := aboutSome.FindStringSubmatch(clause); m != nil {
		for _, who := range listBreak.Split(m[1], -1) {
			for _, predicate := range listBreak.Split(m[2], -1) {
				if !trueOf(p, int(who[0]-'A'), predicate) {
					return false
				}
			}
		}
		return true
	}
	return clause == "there are no others" && len(p.Seen) == 1 ||
		clause == sim.Proc(p.Me).String()+"’s last value was "+sim.Pref(p.Last).String()
}

func TestEveryReasonGivenForAGeneratedRuleIsTrue(t *testing.T) {
	checked := 0
	for seed := range 1500 {
		rng := simtest.Rand(seed)
		r := (*rule.Rule)(simtest.RandomRule(t, rng))
		p := rule.Pass{Last: rule.Pref(rng.IntN(2)), Seen: make([]rule.Value, 1+rng.IntN(4))}
		for q := range p.Seen {
			p.Seen[q] = rule.Value{Pref: rule.Pref(rng.IntN(3)), Round: 1 + rng.IntN(5)}
		}
		p.Me = rng.IntN(len(p.Seen))
		for _, f := range r.Explain(p).Tests {
			for _, clause := range merged(reader{p}.claims(f)) {
				if checked++; !isTrue(p, clause) {
					t.Fatalf("%q is not true of %+v, as a reason for %v", clause, p, f.Test)
				}
			}
		}
	}
	if checked < 1500 {
		t.Errorf("only %d clauses", checked)
	}
}

func TestAPassIsToldWithTheLinesAndTheActionOfItsRule(t *testing.T) {
	faults := 0
	for seed := range 300 {
		rng := simtest.Rand(seed)
		config := simtest.RandomConfig(rng, sim.Regular, 3)
		config.Rule = simtest.RandomRule(t, rng)
		run := simtest.RandomRun(rng, config, 30)
		for step := 1; step <= run.Len(); step++ {
			after, v := run.StateAt(step), verdictOf(run.Events(step))
			text := Headline(run, step) + " " + strings.Join(Explain(run, step, after), " ")
			if v == nil {
				continue
			}
			p := after.Process(run.Events(step)[0].Proc)
			want := []string{"(line " + strconv.Itoa(p.Line) + ")."}
			for line := rule.FirstLine; line < p.Line-1; line += 2 {
				want = append(want, "(line "+strconv.Itoa(line)+")")
			}
			switch {
			case p.Status == sim.Stuck:
				want, faults = append(want, "tries to", p.Fault), faults+1
			case p.Status == sim.Halted:
				want = append(want, "decides "+p.Value.Pref.String()+" and halts")
			case p.Next == sim.Toss:
				want = append(want, "flips for round "+strconv.Itoa(p.CoinRound))
			default:
				want = append(want, "writes "+p.Value.String())
			}
			if i := slices.IndexFunc(want, func(part string) bool { return !strings.Contains(text, part) }); i >= 0 {
				t.Fatalf("%v\n%s\nlacks %q", config.Rule, text, want[i])
			}
		}
	}
	if faults == 0 {
		t.Error("no rule faulted")
	}
}

func TestTheListingMarksWhatDiffersFromThePaper(t *testing.T) {
	changed := func(c sim.Config) (numbers []int) {
		for i, line := range Code(c) {
			if line.Text == "" || line.Number != i+1 {
				t.Errorf("%v: line %d is %+v", c.ActiveRule(), i+1, line)
			}
			if line.Changed {
				numbers = append(numbers, line.Number)
			}
		}
		return numbers
	}
	for algo, want := range [][]int{nil, {5}, {5}, {9, 10}, {12}} {
		if got := changed(sim.Config{Algo: sim.Algo(algo)}); !slices.Equal(got, want) {
			t.Errorf("%v: %v", sim.Algo(algo), got)
		}
	}
	want := map[string][]int{"early": {9, 10}, "shortcut": {7, 8}, "leapfrog": {8}, "two-only": {5, 11, 12}, "paper": nil}
	for _, e := range rule.Examples() {
		if numbers, listed := want[e.Name]; listed && !slices.Equal(changed(sim.Config{Rule: (*sim.Rule)(e.Rule)}), numbers) {
			t.Errorf("%s: %v", e.Name, changed(sim.Config{Rule: (*sim.Rule)(e.Rule)}))
		}
	}
}
