package scenario

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"strongadversary/sim"
)

// Parse reads a link in any accepted spelling: a URL, a path or a bare query.
// chance settles the fair flips that the link leaves open.
//
// With a [*MoveError], the scenario is valid and holds the moves before the bad one.
func Parse(link string, chance Chance) (Scenario, error) {
	if len(link) > MaxLinkBytes {
		return Scenario{}, fmt.Errorf("the link has %d bytes; the limit is %d", len(link), MaxLinkBytes)
	}
	p, err := splitLink(link)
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

func (s *Scenario) readRules(p pasted) error {
	format, invoke := version, "auto"
	if p.number("v", version, version, &format) != nil {
		return badValue("v", p.params["v"], "1; a higher version needs a newer release")
	}
	for _, err := range []error{
		s.readProposals(p),
		oneOf(p, "reg", sim.RegisterKinds(), &s.Registers),
		oneOf(p, "algo", sim.Algos(), &s.Algo),
		oneOf(p, "invoke", []string{"auto", "manual"}, &invoke),
		s.readCoins(p),
		p.number("target", 1, MaxRound, &s.Target),
		s.SetTitle(cleanText(p.params["title"])),
	} {
		if err != nil {
			return err
		}
	}
	s.Manual = invoke == "manual"
	s.Goal, s.Lesson = cleanWord(p.params["goal"]), cleanWord(p.params["lesson"])
	return nil
}

func (s *Scenario) readProposals(p pasted) error {
	raw, given := p.params["in"]
	if !given {
		return nil
	}
	digits := dropSeparators(cleanWord(raw))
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

func (s *Scenario) readCoins(p pasted) error {
	raw, given := p.params["coins"]
	switch word := cleanWord(raw); {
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
func (s *Scenario) readSteps(p pasted, lostMoves bool) error {
	played := len(s.Moves)
	last := played
	if lostMoves {
		last = MaxMoves
	}
	s.At = played
	if err := p.number("at", 0, last, &s.At); err != nil {
		return err
	}
	if err := p.number("from", 0, last, &s.From); err != nil {
		return err
	}
	s.At, s.From = min(s.At, played), min(s.From, played)
	for _, name := range slices.Sorted(maps.Keys(p.params)) {
		digits, isNote := strings.CutPrefix(name, "note")
		step, err := strconv.Atoi(digits)
		if !isNote || err != nil || step < 0 || lostMoves && step > played {
			continue
		}
		if err := s.SetNote(step, cleanText(p.params[name])); err != nil {
			return fmt.Errorf("parameter note%d: %w", step, err)
		}
	}
	return nil
}

func (p pasted) number(name string, least, most int, into *int) error {
	raw, given := p.params[name]
	if !given {
		return nil
	}
	n, err := strconv.Atoi(cleanWord(raw))
	if err != nil || n < least || n > most {
		return badValue(name, raw, fmt.Sprintf("a whole number from %d to %d", least, most))
	}
	*into = n
	return nil
}

func oneOf[T any](p pasted, name string, accepted []T, into *T) error {
	raw, given := p.params[name]
	if !given {
		return nil
	}
	names := make([]string, len(accepted))
	for i, choice := range accepted {
		if names[i] = fmt.Sprint(choice); names[i] == cleanWord(raw) {
			*into = choice
			return nil
		}
	}
	last := len(names) - 1
	return badValue(name, raw, strings.Join(names[:last], ", ")+" or "+names[last])
}

func badValue(name, raw, accepts string) error {
	return fmt.Errorf("parameter %s cannot be %s: it accepts %s", name, quote(cleanText(raw)), accepts)
}

// quote makes the user's text short and printable enough for a message.
func quote(text string) string {
	const most = 24
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}
