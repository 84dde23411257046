package scenario

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/pasted"
	"strongadversary/sim"
)

var claim = regexp.MustCompile(`^((op|line)(0|[1-9][0-9]{0,5}))?$`)

// Parse reads a link in any accepted spelling: a URL, a path or a bare query.
// chance settles the fair flips that the link leaves open.
//
// With a [*MoveError], the scenario is valid and holds the moves before the bad one.
func Parse(link string, chance Chance) (Scenario, error) {
	p, err := findLink(link)
	if err != nil {
		return Scenario{}, err
	}
	s := Default()
	if err := s.readRules(p); err != nil {
		return Scenario{}, err
	}
	moveErr := s.readMoves(p, chance)
	_, partial := errors.AsType[*MoveError](moveErr)
	if moveErr != nil && !partial {
		return Scenario{}, moveErr
	}
	if err := s.readSteps(p, partial); err != nil {
		return Scenario{}, err
	}
	return s, moveErr
}

func (s *Scenario) readRules(p pasted.Link) error {
	format, invoke, hints := version, "auto", "on"
	if number(p, "v", version, version, &format) != nil {
		return badValue("v", p.Params["v"], "1; a higher version needs a newer release")
	}
	for _, err := range []error{
		s.readProposals(p),
		oneOf(p, "reg", sim.RegisterKinds(), &s.Registers),
		s.readAlgorithm(p),
		oneOf(p, "invoke", []string{"auto", "manual"}, &invoke),
		oneOf(p, "hints", []string{"on", "off"}, &hints),
		s.readCoins(p),
		number(p, "target", 1, MaxRound, &s.Target),
		s.SetTitle(p.Params["title"]),
	} {
		if err != nil {
			return err
		}
	}
	s.Manual = invoke == "manual"
	s.Goal, s.Lesson = p.Word("goal"), p.Word("lesson")
	s.NoHints = hints == "off" && s.Goal != ""
	if s.Claim, s.Tried = p.Word("claim"), p.Word("tried"); !claim.MatchString(s.Claim) {
		return badValue("claim", p.Params["claim"], "op or line with a number, such as op7")
	}
	return nil
}

func (s *Scenario) readProposals(p pasted.Link) error {
	raw, given := p.Params["in"]
	if !given {
		return nil
	}
	digits := strings.Join(p.Items("in"), "")
	if digits == "" || strings.Trim(digits, "01") != "" {
		return badValue("in", raw, fmt.Sprintf("a 0 or 1 for each of 1 to %d processes, such as 011", sim.MaxProcesses))
	}
	if len(digits) > sim.MaxProcesses {
		return fmt.Errorf("parameter in names %d processes; the limit is %d", len(digits), sim.MaxProcesses)
	}
	s.Proposals = make([]sim.Pref, len(digits))
	for i, digit := range digits {
		s.Proposals[i] = sim.Pref(digit - '0')
	}
	return nil
}

// readAlgorithm reads algo, and the rule that replaces it.
func (s *Scenario) readAlgorithm(p pasted.Link) error {
	text, custom := p.Params["rule"], p.Word("algo") == customAlgo
	if !custom {
		if err := oneOf(p, "algo", sim.Algos(), &s.Algo); err != nil {
			return err
		}
	}
	if strings.TrimSpace(text) == "" {
		if custom {
			return errors.New("algo=custom needs the rule's text in parameter rule, which is missing; the link may be cut off")
		}
		return nil
	}
	parsed, err := sim.ParseRule(text)
	if err != nil {
		return fmt.Errorf("parameter rule: %w", err)
	}
	s.Algo, s.Rule = sim.Paper, parsed
	return nil
}

func (s *Scenario) readCoins(p pasted.Link) error {
	raw, given := p.Params["coins"]
	switch word := p.Word("coins"); {
	case !given || word == "fair":
	case word == "choose":
		s.Coins.Mode = Chosen
	default:
		seed, err := strconv.ParseUint(word, 10, 64)
		if err != nil {
			return badValue("coins", raw, "fair, choose or a whole number from 0, of up to 19 digits")
		}
		s.Coins = Coins{Seeded, seed}
	}
	return nil
}

// readSteps reads what refers to steps. If moves were lost, a step past the
// last good one is no further fault.
func (s *Scenario) readSteps(p pasted.Link, lostMoves bool) error {
	played := len(s.Moves)
	last := played
	if lostMoves {
		last = MaxMoves
	}
	s.At = played
	if err := number(p, "at", 0, last, &s.At); err != nil {
		return err
	}
	if err := number(p, "from", 0, last, &s.From); err != nil {
		return err
	}
	s.At, s.From = min(s.At, played), min(s.From, played)
	for _, name := range slices.Sorted(maps.Keys(p.Params)) {
		digits, isNote := strings.CutPrefix(name, "note")
		step, err := strconv.Atoi(digits)
		if !isNote || err != nil || step < 0 || lostMoves && step > played {
			continue
		}
		if err := s.SetNote(step, p.Params[name]); err != nil {
			return fmt.Errorf("parameter note%d: %w", step, err)
		}
	}
	return nil
}

func number(p pasted.Link, name string, least, most int, into *int) error {
	raw, given := p.Params[name]
	if !given {
		return nil
	}
	n, err := strconv.Atoi(p.Word(name))
	if err != nil || n < least || n > most {
		return badValue(name, raw, fmt.Sprintf("a whole number from %d to %d", least, most))
	}
	*into = n
	return nil
}

func oneOf[T any](p pasted.Link, name string, accepted []T, into *T) error {
	raw, given := p.Params[name]
	if !given {
		return nil
	}
	names := make([]string, len(accepted))
	for i, choice := range accepted {
		if names[i] = fmt.Sprint(choice); names[i] == p.Word(name) {
			*into = choice
			return nil
		}
	}
	last := len(names) - 1
	return badValue(name, raw, strings.Join(names[:last], ", ")+" or "+names[last])
}

func badValue(name, raw, accepts string) error {
	return fmt.Errorf("parameter %s cannot be %s: it accepts %s", name, quote(strings.ReplaceAll(raw, "\n", "")), accepts)
}

// quote makes the user's text short and printable enough for a message.
func quote(text string) string {
	const most = 24
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}
