// Package scenario reads and writes links. A link is a whole game: its rules,
// its moves, the cursor and any narration. docs/links.md defines the format.
package scenario

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"strongadversary/sim"
)

// Limits of a link.
const (
	MaxMoves     = 10_000
	MaxRound     = 10_000    // of a target
	MaxLinkBytes = 256 << 10 // as pasted
	MaxTitle     = 120       // characters
	MaxNote      = 600       // characters
	MaxNotes     = 8_000     // characters in all notes together
)

const (
	defaultTarget = 6
	version       = 1
	// customAlgo stands beside a rule, so that a release without rules refuses the link.
	customAlgo = "custom"
	// plainMoves is the longest run that links spell out. It keeps them under
	// about 2,000 characters, which mail and chat programs leave whole.
	plainMoves = 300
)

// Scenario is what a link says.
type Scenario struct {
	sim.Config
	Coins  Coins
	Target int // the adversary wins when a write of this round is invoked
	Moves  []sim.Move
	At     int // how many of Moves are played

	Title string
	Notes map[int]string // by step

	// A challenge replaces the target by Goal, which package goal interprets,
	// and fixes the first From moves. Lesson names the lesson that set it.
	Goal   string
	From   int
	Lesson string
	// NoHints withholds the solver's help from the player of a challenge.
	NoHints bool

	// Claim answers that the goal is impossible, and names what stopped the attempt:
	// an operation, as in "op7", or a line, as in "line5".
	Claim string
	// Tried has other runs from the fixed start, for a goal that takes several.
	Tried string
}

// Default returns the scenario of a link without parameters.
func Default() Scenario {
	return Scenario{Config: sim.Config{Proposals: []sim.Pref{sim.Zero, sim.One}}, Target: defaultTarget}
}

// Run replays all the moves, those past the cursor too. They must be legal, as
// those from Parse are.
func (s Scenario) Run() *sim.Run {
	run, err := sim.NewRun(s.Config, s.Moves...)
	if err != nil {
		panic("scenario: " + err.Error())
	}
	return run
}

// Query returns the canonical link, as a query without the question mark.
func (s Scenario) Query() string { return new(Writer).Query(s) }

// Writer writes the links of a game as it grows, without packing its earlier
// moves again. Use a new one when earlier moves or the rules change.
type Writer struct{ packer packer }

// Query returns s.Query(). The moves of s must extend those of the last call.
func (w *Writer) Query(s Scenario) string {
	var b strings.Builder
	b.WriteString("in=")
	for _, p := range s.Proposals {
		b.WriteString(p.String())
	}
	add := func(needed bool, name, value string) {
		if needed {
			b.WriteString("&" + name + "=")
			b.WriteString(value)
		}
	}
	add(s.Registers != sim.Regular, "reg", s.Registers.String())
	if s.Rule != nil {
		add(true, "algo", customAlgo)
		add(true, "rule", url.QueryEscape(s.Rule.String())) // its brackets too, at which chat programs end a link
	} else {
		add(s.Algo != sim.Paper, "algo", s.Algo.String())
	}
	add(s.Manual, "invoke", "manual")
	add(s.Coins.Mode != Fair, "coins", s.Coins.String())
	add(s.Target != defaultTarget, "target", strconv.Itoa(s.Target))
	add(s.Lesson != "", "lesson", escape(s.Lesson))
	add(s.Goal != "", "goal", strings.NewReplacer("%3A", ":", "%2C", ",").Replace(url.QueryEscape(s.Goal)))
	add(s.From != 0, "from", strconv.Itoa(s.From))
	add(s.NoHints, "hints", "off")
	add(s.Claim != "", "claim", escape(s.Claim))
	add(s.Tried != "", "tried", escape(s.Tried))
	add(s.Title != "", "title", escape(s.Title))
	for _, step := range slices.Sorted(maps.Keys(s.Notes)) {
		add(true, "note"+strconv.Itoa(step), escape(s.Notes[step]))
	}
	if len(s.Moves) > plainMoves {
		add(true, "z", w.packer.pack(s.Config, s.Moves))
	} else {
		add(len(s.Moves) > 0, "moves", joinMoves(s.Moves, "-"))
	}
	add(s.At != len(s.Moves), "at", strconv.Itoa(s.At))
	return b.String()
}

// escape also hides a final full stop, which Parse would take for the end of
// the sentence around the link.
func escape(text string) string {
	escaped := url.QueryEscape(text)
	if rest, found := strings.CutSuffix(escaped, "."); found {
		return rest + "%2E"
	}
	return escaped
}

func joinMoves(moves []sim.Move, separator string) string {
	names := make([]string, len(moves))
	for i, m := range moves {
		names[i] = m.String()
	}
	return strings.Join(names, separator)
}
