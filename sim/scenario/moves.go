package scenario

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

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
	anyMove = regexp.MustCompile(moveSyntax)
	cutMove = regexp.MustCompile(`^[a-z][01n⊥]r?$`)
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

func (s *Scenario) readMoves(p pasted, chance Chance) error {
	plain, packed := cleanWord(p.params["moves"]), dropSeparators(cleanWord(p.params["z"]))
	state, _, err := sim.New(s.Config)
	switch {
	case err != nil:
		return err
	case plain != "" && packed != "":
		return errors.New("parameters moves and z both give the moves: keep one")
	case packed != "":
		s.Moves, err = unpack(state, packed)
		return err
	}
	tokens := splitMoves(plain, p.wrapped)
	if len(tokens) > MaxMoves {
		return errTooManyMoves
	}
	for i, token := range tokens {
		m, err := ParseMove(state, token)
		if err == nil {
			m = s.Coins.Settle(state, m, chance)
			state, _, err = state.Apply(m)
		}
		if err != nil {
			first := []rune(token)[0]
			text := strings.ToUpper(string(first)) + strings.TrimPrefix(token, string(first))
			return &MoveError{Number: i + 1, Text: text, Reason: err, Legal: describeLegal(state)}
		}
		s.Moves = append(s.Moves, m)
	}
	return nil
}

// splitMoves cuts at separators. In a wrapped link it also parts moves that
// only a line break stood between.
func splitMoves(text string, wrapped bool) []string {
	var tokens []string
	for token := range strings.FieldsFuncSeq(text, isSeparator) {
		if wrapped {
			if run := anyMove.FindAllString(token, -1); strings.Join(run, "") == token {
				tokens = append(tokens, run...)
				continue
			}
		}
		tokens = append(tokens, token)
	}
	return tokens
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
