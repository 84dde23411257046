package scenario

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"strongadversary/internal/pasted"
	"strongadversary/sim"
)

// MoveError reports the first move of a link that cannot be played.
type MoveError struct {
	Number int    // from 1
	Text   string // as written; empty in a packed link
	Reason error
	Legal  string // the moves that were legal instead
}

func (e *MoveError) Error() string {
	move := "move " + strconv.Itoa(e.Number)
	if e.Text != "" {
		move += " (" + quote(e.Text) + ")"
	}
	return fmt.Sprintf("%s cannot be played: %v. Legal there: %s", move, e.Reason, e.Legal)
}

var errTooManyMoves = fmt.Errorf("the link has too many moves; the limit is %d", MaxMoves)

const moveSyntax = `([a-z])(?:([01n⊥])r([0-9]{1,9})|f([01])?|([xie]))?`

var (
	oneMove = regexp.MustCompile(`^` + moveSyntax + `$`)
	// firstMove is a move that ends the text or has a process's letter after it.
	firstMove = regexp.MustCompile(`^(` + moveSyntax + `)(?:[a-l]|$)`)
	cutMove   = regexp.MustCompile(`^[a-z][01n⊥]r?$`)
)

// ParseMove reads one move, canonical or short, as meant in state s. A flip
// without an outcome comes back as [sim.Unflipped]. The move may be illegal.
func ParseMove(s sim.State, text string) (sim.Move, error) {
	text = strings.ToLower(text)
	parts := oneMove.FindStringSubmatch(text)
	if parts == nil {
		if cutMove.MatchString(text) {
			return sim.Move{}, errors.New("it is cut off before its round")
		}
		return sim.Move{}, errors.New("it is not a move such as A, A0r1, Af1 or Ax")
	}
	m := sim.Move{Proc: sim.Proc(text[0] - 'a')}
	prefs := func(digit string) sim.Pref {
		if digit == "0" || digit == "1" {
			return sim.Pref(digit[0] - '0')
		}
		return sim.Bot
	}
	switch pref, round, coin, letter := parts[2], parts[3], parts[4], parts[5]; {
	case pref != "":
		m.Kind, m.Value.Pref = sim.FinishRead, prefs(pref)
		m.Value.Round, _ = strconv.Atoi(round) // at most 9 digits
	case letter != "":
		m.Kind = [...]sim.MoveKind{sim.Crash, sim.Invoke, sim.TakeEffect}[strings.Index("xie", letter)]
	case len(text) > 1:
		m = sim.Flipped(m.Proc, prefs(coin))
	case m.Proc < s.N():
		m = s.Options(m.Proc).Default()
	}
	return m, nil
}

func (s *Scenario) readMoves(p pasted.Link, chance Chance) error {
	words, packed := p.Items("moves"), strings.Join(p.Items("z"), "")
	state, _, err := sim.New(s.Config)
	switch {
	case err != nil:
		return err
	case len(words) > 0 && packed != "":
		return errors.New("parameters moves and z both give the moves: keep one")
	case len(words) == 0 && p.Has("z"):
		s.Moves, err = unpack(state, packed)
		return err
	case len(words) > MaxMoves:
		return errTooManyMoves
	}
	wrapped := strings.Contains(p.Params["moves"], "\n")
	for _, word := range words {
		for word != "" {
			text := word
			if wrapped {
				text = leadingMove(state, word)
			}
			if state, err = s.play(state, text, chance); err != nil {
				return err
			}
			word = word[len(text):]
		}
	}
	return nil
}

// play adds the move that text means in state, and returns the next state.
func (s *Scenario) play(state sim.State, text string, chance Chance) (sim.State, error) {
	if len(s.Moves) == MaxMoves {
		return state, errTooManyMoves
	}
	m, err := ParseMove(state, text)
	if err == nil {
		m = s.Coins.Settle(state, m, chance)
		state, _, err = state.Apply(m)
	}
	if err != nil {
		_, size := utf8.DecodeRuneInString(text)
		return state, &MoveError{
			Number: len(s.Moves) + 1, Text: strings.ToUpper(text[:size]) + text[size:], Reason: err, Legal: describeLegal(state),
		}
	}
	s.Moves = append(s.Moves, m)
	return state, nil
}

// leadingMove returns the first move of a word in which moves may have run
// together, because only a line break stood between them. E, F and I are
// processes too, so "ae" is two moves unless it is A's turn to take effect.
func leadingMove(s sim.State, word string) string {
	parts := firstMove.FindStringSubmatch(word)
	if parts == nil {
		return word
	}
	text := parts[1]
	if len(text) == 1 || !strings.Contains("efi", text[1:2]) {
		return text
	}
	m, _ := ParseMove(s, text) // it has the syntax of one
	if second := sim.Proc(text[1] - 'a'); m.Proc < s.N() && second < s.N() && m.Kind != s.Options(m.Proc).Kind() {
		return text[:1]
	}
	return text
}

func describeLegal(s sim.State) string {
	const mostListed = 12 // for one process
	var parts []string
	for p := range s.N() {
		options := s.Options(p)
		n := options.Len()
		if n > mostListed {
			parts = append(parts, fmt.Sprintf("%v to %v", options.At(0), options.At(n-1)))
		}
		for i := 0; i < n && n <= mostListed; i++ {
			parts = append(parts, options.At(i).String())
		}
		if n > 0 {
			parts = append(parts, sim.Move{Proc: p, Kind: sim.Crash}.String())
		}
	}
	if parts == nil {
		return "nothing, as the run is over"
	}
	return strings.Join(parts, ", ")
}
