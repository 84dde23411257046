package scenario

import (
	"errors"
	"math/bits"
	"slices"
	"strings"

	"strongadversary/sim"
)

// The packed form names each move by its place among those that are legal, so
// most take two to four bits. docs/links.md defines it; it can never change.
// The alphabet has one case because links survive a change of case.
const (
	alphabet    = "abcdefghijklmnopqrstuvwxyz234567"
	bitsPerChar = 5
)

func running(s sim.State) (procs []sim.Proc) {
	for p := range s.N() {
		if s.Process(p).Status == sim.Running {
			procs = append(procs, p)
		}
	}
	return procs
}

// packer holds the packed form of a run so far, without its end mark.
type packer struct {
	state sim.State
	count int
	out   bitWriter
}

func (p *packer) pack(config sim.Config, moves []sim.Move) string {
	if p.count == 0 {
		p.state, _, _ = sim.New(config)
	}
	for _, m := range moves[p.count:] {
		live := running(p.state)
		escape := len(live)
		if m.Kind == sim.Crash {
			p.out.choice(escape, escape+1)
		}
		p.out.choice(slices.Index(live, m.Proc), escape+1)
		if options := p.state.Options(m.Proc); m.Kind != sim.Crash {
			p.out.choice(options.Index(m), options.Len())
		}
		p.state, _, _ = p.state.Apply(m)
	}
	p.count = len(moves)

	ended, escape := p.out, len(running(p.state))
	ended.choice(escape, escape+1)
	ended.choice(escape, escape+1)
	for ended.pending > 0 {
		ended.bits(0, 1)
	}
	return string(ended.text)
}

func unpack(s sim.State, text string) ([]sim.Move, error) {
	if strings.Trim(text, alphabet) != "" {
		return nil, badValue("z", text, "the letters a to z and the digits 2 to 7")
	}
	var moves []sim.Move
	in := bitReader{text: text}
	for {
		m, more := in.move(s)
		var fault error
		switch {
		case in.overrun():
			fault = errors.New("parameter z is cut off")
		case !more && in.charsLeft():
			fault = errors.New("parameter z goes on after its end, so it is damaged or belongs to other rules")
		case !more:
			return moves, nil
		case len(moves) == MaxMoves:
			return nil, errTooManyMoves
		}
		if fault != nil {
			return moves, &MoveError{Number: len(moves) + 1, Reason: fault, Legal: describeLegal(s)}
		}
		s, _, _ = s.Apply(m) // taken from the legal ones
		moves = append(moves, m)
	}
}

func (r *bitReader) move(s sim.State) (m sim.Move, more bool) {
	live := running(s)
	escape := len(live)
	if who := r.choice(escape + 1); who != escape {
		options := s.Options(live[who])
		return options.At(r.choice(options.Len())), true
	}
	if who := r.choice(escape + 1); who != escape {
		return sim.Move{Proc: live[who], Kind: sim.Crash}, true
	}
	return sim.Move{}, false
}

// truncatedBinary describes the code for one of n things: the first short of
// them take width bits, and the others one more.
func truncatedBinary(n int) (width, short int) {
	width = bits.Len(uint(n)) - 1
	return width, 2<<width - n
}

type bitWriter struct {
	text          []byte
	char, pending int
}

func (w *bitWriter) choice(i, n int) {
	if width, short := truncatedBinary(n); i < short {
		w.bits(i, width)
	} else {
		w.bits(i+short, width+1)
	}
}

func (w *bitWriter) bits(value, width int) {
	for shift := width - 1; shift >= 0; shift-- {
		w.char = w.char<<1 | value>>shift&1
		if w.pending++; w.pending == bitsPerChar {
			w.text = append(w.text, alphabet[w.char])
			w.char, w.pending = 0, 0
		}
	}
}

// bitReader yields zeros past the end of its text.
type bitReader struct {
	text string
	read int
}

func (r *bitReader) overrun() bool   { return r.read > len(r.text)*bitsPerChar }
func (r *bitReader) charsLeft() bool { return r.read+bitsPerChar <= len(r.text)*bitsPerChar }

func (r *bitReader) choice(n int) int {
	width, short := truncatedBinary(n)
	i := 0
	for range width {
		i = i<<1 | r.bit()
	}
	if i < short {
		return i
	}
	return (i<<1 | r.bit()) - short
}

func (r *bitReader) bit() int {
	char, shift := r.read/bitsPerChar, bitsPerChar-1-r.read%bitsPerChar
	r.read++
	if char >= len(r.text) {
		return 0
	}
	return strings.IndexByte(alphabet, r.text[char]) >> shift & 1
}
