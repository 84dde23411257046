package lab

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"strongadversary/internal/rule"
	"strongadversary/sim"
)

// Range is a setting that takes whole numbers: its parameter, limits and default.
type Range struct {
	Name              string
	Min, Max, Default int
}

// The numeric settings.
var (
	OddsProcesses = Range{"odds-n", 2, MaxSolved, 2}
	OddsRounds    = Range{"odds-rounds", FreeRounds + 1, 20, 10}
	Games         = Range{"games", 1, 10_000, 1_000}
	Target        = Range{"target", FreeRounds + 1, 16, 8}
	Seed          = Range{"seed", 0, math.MaxInt32, 1}
	CheckRounds   = Range{"check-rounds", 1, 12, 6}
)

// The parameters of the other settings.
const (
	SizesName     = "n"
	RegistersName = "reg"
	ProposalsName = "check-in"
	RuleName      = "rule"
)

const (
	// MaxSolved is the most processes that the lab asks the solver about.
	MaxSolved = 4
	// MaxSizes is how many numbers of processes the bots can be compared on.
	MaxSizes = 4
)

// Settings choose the experiments. Get them from [ParseSettings].
type Settings struct {
	Rule *sim.Rule // nil for the paper's

	OddsProcesses, OddsRounds int

	Sizes               []int // numbers of processes, ascending
	Registers           sim.RegisterKind
	Games, Target, Seed int

	Proposals   []sim.Pref // of the checks
	CheckRounds int
}

func (s *Settings) numbers() map[Range]*int {
	return map[Range]*int{
		OddsProcesses: &s.OddsProcesses, OddsRounds: &s.OddsRounds,
		Games: &s.Games, Target: &s.Target, Seed: &s.Seed, CheckRounds: &s.CheckRounds,
	}
}

// ParseSettings reads a query, in which a missing or empty parameter has its
// default. The error names a bad parameter and what it accepts.
func ParseSettings(query url.Values) (Settings, error) {
	s := Settings{Sizes: []int{2, 3}, Proposals: mixed(2)}
	readers := map[string]func(string) error{SizesName: s.readSizes, RegistersName: s.readRegisters, ProposalsName: s.readProposals, RuleName: s.readRule}
	for r, number := range s.numbers() {
		*number = r.Default
		readers[r.Name] = func(text string) (err error) {
			if *number, err = strconv.Atoi(text); err != nil || *number < r.Min || *number > r.Max {
				return fmt.Errorf("a whole number from %d to %d", r.Min, r.Max)
			}
			return nil
		}
	}
	for _, name := range slices.Sorted(maps.Keys(readers)) {
		if text := strings.TrimSpace(query.Get(name)); text != "" {
			if wanted := readers[name](text); wanted != nil {
				return Settings{}, fmt.Errorf("the parameter %s needs %w", name, wanted)
			}
		}
	}
	return s, nil
}

func (s *Settings) readSizes(text string) error {
	wanted := fmt.Errorf("1 to %d numbers of processes, each from 2 to %d, such as 2,3,8", MaxSizes, sim.MaxProcesses)
	s.Sizes = nil
	for field := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		n, err := strconv.Atoi(field)
		if err != nil || n < 2 || n > sim.MaxProcesses || len(s.Sizes) == MaxSizes {
			return wanted
		}
		s.Sizes = append(s.Sizes, n)
	}
	if s.Sizes == nil {
		return wanted
	}
	slices.Sort(s.Sizes)
	s.Sizes = slices.Compact(s.Sizes)
	return nil
}

func (s *Settings) readRegisters(text string) error {
	var names []string
	for _, kind := range sim.RegisterKinds() {
		if strings.EqualFold(text, kind.String()) {
			s.Registers = kind
			return nil
		}
		names = append(names, kind.String())
	}
	return errors.New("one of " + strings.Join(names, ", "))
}

func (s *Settings) readProposals(text string) error {
	if len(text) < 2 || len(text) > MaxSolved || strings.Trim(text, "01") != "" {
		return fmt.Errorf("2 to %d proposals, each 0 or 1, such as 011", MaxSolved)
	}
	s.Proposals = nil
	for _, digit := range text {
		s.Proposals = append(s.Proposals, sim.Pref(digit-'0'))
	}
	return nil
}

func (s *Settings) readRule(text string) error {
	r, err := sim.ParseRule(text)
	if err != nil {
		return fmt.Errorf("a rule: %w", err)
	}
	if !(*rule.Rule)(r).IsPaper() {
		s.Rule = r
	}
	return nil
}

// Variants returns the algorithms that the grid compares, as configurations without a game.
func (s Settings) Variants() (all []sim.Config) {
	if s.Rule != nil {
		return []sim.Config{{}, {Rule: s.Rule}}
	}
	for _, algo := range sim.Algos() {
		all = append(all, sim.Config{Algo: algo})
	}
	return all
}

// Values returns every setting as [ParseSettings] reads it.
func (s Settings) Values() url.Values {
	var sizes []string
	for _, n := range s.Sizes {
		sizes = append(sizes, strconv.Itoa(n))
	}
	proposals := ""
	for _, p := range s.Proposals {
		proposals += p.String()
	}
	values := url.Values{SizesName: {strings.Join(sizes, ",")}, RegistersName: {s.Registers.String()}, ProposalsName: {proposals}}
	for r, number := range s.numbers() {
		values.Set(r.Name, strconv.Itoa(*number))
	}
	if s.Rule != nil {
		values.Set(RuleName, s.Rule.String())
	}
	return values
}

// mixed returns n proposals that are split as evenly as can be: 01, 011, 0011.
func mixed(n int) []sim.Pref {
	return append(slices.Repeat([]sim.Pref{sim.Zero}, n/2), slices.Repeat([]sim.Pref{sim.One}, n-n/2)...)
}
