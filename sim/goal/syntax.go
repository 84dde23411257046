package goal

import (
	"fmt"
	"strconv"
	"strings"

	"strongadversary/sim"
	"strongadversary/sim/internal/safety"
	"strongadversary/sim/scenario"
)

// parse gives each spelling of a goal its meaning and its words. Links depend
// on the meanings: add goals, but never change one.
func parse(s scenario.Scenario) (g Goal, ok bool) {
	ask := func(w watcher, format string, args ...any) (Goal, bool) {
		g.watcher, g.sentence = w, fmt.Sprintf(format, args...)
		return g, true
	}
	switch s.Goal {
	case "":
		g.target = s.Target
		return ask(freePlay{s.Target}, "Keep them from deciding. Push the race to round %d.", s.Target)
	case "reach":
		g.target = s.Target
		return ask(targetRound{s.Target}, "Push the race to round %d.", s.Target)
	case "perfect":
		g.target = s.Target
		return ask(nil, "Aim for round %d, and finish the game without a move that lowers your odds.", s.Target)
	case "unfinished":
		return ask(unfinishedRead{}, "Have a read return the value of a write that has not finished.")
	case "inversion":
		return ask(inversion{}, "Have a read return a register's new value, and a later read return an older one.")
	case "stale":
		return ask(staleRead{}, "Hold a read open while two writes to its register finish, then return the value from before both.")
	case "decide":
		return ask(decisionBy{sim.Never}, "Get a process to decide.")
	case "pause":
		return ask(pause{}, "Make a process pause.")
	case "flip":
		return ask(flip{}, "Make a process flip its coin.")
	case "survivor":
		return ask(survivor{}, "Crash all processes but one, then have it decide a value that it did not propose.")
	case "break":
		if s.Rule != nil {
			return ask(violation{}, "Make two processes decide differently, one decide a value that nobody proposed, or one fault.")
		}
		return ask(violation{}, "Make two processes decide differently, or one decide a value that nobody proposed.")
	case "break:agreement":
		return ask(violation{safety.Agreement}, "Make one process decide 0 and another decide 1.")
	case "break:validity":
		return ask(violation{safety.Validity}, "Make a process decide a value that nobody proposed.")
	case "break:progress":
		return ask(violation{safety.Progress}, "Make a process fault.")
	case "loop":
		return ask(loop{}, "Return to the starting position, with every process in a later round.")
	case "design":
		g.design = &design{}
		return ask(elsewhere{}, "Write a rule that is safe and ends, for %s.", setting(s))
	case "design:coinless":
		g.design = &design{coinless: true}
		return ask(elsewhere{}, "Write a rule with no coin that is safe and ends, for %s.", setting(s))
	case "design:faster":
		g.design = &design{faster: true}
		return ask(elsewhere{}, "Write a safe rule that ends sooner than the paper’s, for %s.", setting(s))
	}
	name, argument, _ := strings.Cut(s.Goal, ":")
	switch round, isRound := parseRound(argument); {
	case name == "decideby" && round == 1:
		return ask(decisionBy{round}, "Get a process to decide in round 1.")
	case name == "decideby" && isRound:
		return ask(decisionBy{round}, "Get a process to decide in round %d or earlier.", round)
	case name == "first" && isRound:
		return ask(firstWrite{round: round}, "See a coin for round %d, and only then force the other value to be the first one written in round %d.", round+1, round)
	case name == "flip" && isRound:
		return ask(flipFor{round}, "Make a process flip a coin for round %d.", round)
	case name == "tree" && isRound && round > 1:
		g.leaf = split{round: round}
		return ask(elsewhere{}, "Get both 0 and 1 into round %d, for as many falls of the coins as you can.", round)
	case name == "carry":
		pref, digits, _ := strings.Cut(argument, ",")
		if round, isRound := parseRound(digits); isRound && (pref == "0" || pref == "1") {
			return ask(carry{sim.Value{Pref: sim.Pref(pref[0] - '0'), Round: round}}, "Get a %s into round %d without a coin.", pref, round)
		}
	case name == "decide":
		for _, d := range decisions(s.Config) {
			if d.String() == s.Goal {
				return ask(d, "Make %v decide %v.", d.proc, d.value)
			}
		}
	}
	return Goal{}, false
}

func setting(s scenario.Scenario) string {
	if len(s.Proposals) == 1 {
		return fmt.Sprintf("1 process on %v registers", s.Registers)
	}
	return fmt.Sprintf("%d processes on %v registers", len(s.Proposals), s.Registers)
}

func parseRound(text string) (int, bool) {
	round, err := strconv.Atoi(text)
	if err != nil || round < 1 || round > scenario.MaxRound || strconv.Itoa(round) != text {
		return 0, false
	}
	return round, true
}

func accepted(s scenario.Scenario) string {
	return fmt.Sprintf("unfinished, inversion, stale, decide, decide:P,V, decideby:R, pause, flip, flip:R, carry:V,R, survivor, "+
		"break, break:agreement, break:validity, break:progress, loop, reach, first:R, perfect, tree:R, design, design:coinless or design:faster, "+
		"where P is a process from A to %v, V is 0 or 1 and R is a round from 1 to %d",
		sim.Proc(len(s.Proposals)-1), scenario.MaxRound)
}

// Menu returns the goals that a teacher can set from the position at the cursor
// of s. It leaves out those that are already met or plainly lost there, but not
// those that take a search to rule out: an impossible goal is a fair challenge.
func Menu(s scenario.Scenario) []Goal {
	run := s.Run()
	start := run.StateAt(s.At)
	top := start.TopRound()
	var texts []string
	if top < s.Target {
		texts = append(texts, "reach", "perfect")
	}
	texts = append(texts, "decide", "decideby:"+strconv.Itoa(top), "decideby:"+strconv.Itoa(top+1))
	for _, d := range decisions(s.Config) {
		texts = append(texts, d.String())
	}
	texts = append(texts, "pause", "flip", "loop", "break:validity")
	if s.Rule != nil { // the five variants never fault
		texts = append(texts, "break:progress")
	}
	if start.N() > 1 {
		texts = append(texts, "break:agreement", "break", "survivor", "unfinished", "inversion", "stale", "first:"+strconv.Itoa(top))
	}
	if start.N() == 2 && s.Registers != sim.Safe { // the prover is quick, and exact
		texts = append(texts, "design", "design:faster", "design:coinless")
	}
	var menu []Goal
	for _, text := range texts {
		s.Goal, s.From = text, s.At
		if g, err := Of(s); err == nil && (g.Skill() || g.Track(run).upTo(s.At).outcome == open) {
			menu = append(menu, g)
		}
	}
	return menu
}
