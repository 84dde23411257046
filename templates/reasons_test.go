package templates_test

import (
	"fmt"
	"slices"
	"strings"

	"strongadversary/sim"
)

// blunder returns the move that is marked as the first mistake, and the positions around it.
func (p position) blunder() (before sim.State, m sim.Move, after sim.State) {
	step := p.Advice.Here.Value.LastReachable
	return p.Run.StateAt(step), p.Moves[step], p.Run.StateAt(step + 1)
}

// alone yields every position that one process can reach before its pass ends, and at its end.
func alone(s sim.State, id sim.Proc, visit func(s sim.State, ended bool)) {
	visit(s, false)
	for i, options := 0, s.Options(id); i < options.Len(); i++ {
		next, events, _ := s.Apply(options.At(i))
		if slices.ContainsFunc(events, func(e sim.Event) bool { return e.Kind == sim.Judged }) {
			visit(next, true)
		} else {
			alone(next, id, visit)
		}
	}
}

// canMiss reports whether reader's next read of a register can return something older than v.
func canMiss(s sim.State, reader, register sim.Proc, v string) (missed bool) {
	alone(s, reader, func(s sim.State, ended bool) {
		if o := s.Options(reader); !ended && o.Kind() == sim.FinishRead && o.Len() > 0 && s.Process(reader).Reading() == register {
			missed = missed || o.At(0).Value.String() != v
		}
	})
	return missed
}

// canEnd reports whether a process's pass can end as its button would say.
func canEnd(s sim.State, id sim.Proc, effect string) (can bool) {
	alone(s, id, func(s sim.State, ended bool) {
		p := s.Process(id)
		can = can || ended && map[string]bool{
			"decide " + p.Value.Pref.String(): p.Status == sim.Halted,
			"need a coin":                     p.Next == sim.Toss,
			"pause":                           p.Next == sim.Write && p.Value.Pref == sim.Bot,
			"go to " + p.Value.String():       p.Next == sim.Write,
		}[effect]
	})
	return can
}

func (m groups) proc(i int) sim.Proc { return sim.Proc(m[i][0] - 'A') }

// reasonClaims say why a move was a mistake, and what stopped an attempt.
var reasonClaims = []claim{
	{`(.)’s read of R\[(.)\] had not begun, so it can no longer miss .’s write of (.+)\.`, func(p position, m groups) bool {
		before, _, after := p.blunder()
		return canMiss(before, m.proc(1), m.proc(2), m[3]) && !canMiss(after, m.proc(1), m.proc(2), m[3]) ||
			// A reader that is past that register in this pass, or needs a coin, reads it later still.
			len(before.Process(m.proc(1)).Seen) > int(m.proc(2)) && after.OldestReadable(m.proc(2)).String() == m[3]
	}},
	{`(.)’s write of (.+) has (happened|finished), so no read (that begins )?from now on can miss it\.`, func(p position, m groups) bool {
		before, _, after := p.blunder()
		return before.Register(m.proc(1)).String() != m[2] && after.OldestReadable(m.proc(1)).String() == m[2]
	}},
	{`(.)’s read of R\[.\] is settled, so this pass can no longer end in “(.+)”\.`, func(p position, m groups) bool {
		before, _, after := p.blunder()
		return !slices.ContainsFunc(strings.Split(m[2], "” or “"), func(e string) bool { return !canEnd(before, m.proc(1), e) || canEnd(after, m.proc(1), e) })
	}},
	{`(.)’s read of R\[(.)\] is settled, so you can no longer choose its value later\.`, func(p position, m groups) bool {
		before, move, _ := p.blunder()
		return move.Proc == m.proc(1) && before.Process(move.Proc).Next == sim.Read && before.Process(move.Proc).Reading() == m.proc(2)
	}},
	{`Until then it could still end in “(.+)”\.`, func(p position, m groups) bool {
		before, move, _ := p.blunder()
		return !slices.ContainsFunc(strings.Split(m[1], "” or “"), func(e string) bool { return !canEnd(before, move.Proc, e) })
	}},
	{`But (.)’s write of (.+) had finished before that read, and could not be missed\.`, func(p position, m groups) bool {
		o := p.Advice.Hearing.Value.Obstacles[0]
		read := p.Run.Ops()[o.Read]
		options := p.Run.StateAt(read.Returned - 1).Options(read.Proc)
		write := slices.IndexFunc(p.Run.Ops(), func(op sim.Op) bool {
			return op.Action == sim.Write && op.Proc == m.proc(1) && op.Value.String() == m[2]
		})
		offered := ""
		for i := range options.Len() {
			offered += fmt.Sprint(options.At(i).Value)
		}
		return read.Register == m.proc(1) && write >= 0 && int(options.Source(options.At(0).Value)) >= write && !strings.Contains(offered, o.Missed.String()) &&
			strings.Contains(p.text, fmt.Sprintf("%v needed to read %v.", read.Proc, o.Missed))
	}},
}
