package scenario_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
)

func spell(moves []sim.Move) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(moves), "[]"), " ", "-")
}

func TestEveryParameter(t *testing.T) {
	const link = "in=110&reg=strong&algo=nopause&invoke=manual&coins=42&target=9&lesson=first&goal=decide:1,2&from=1" +
		"&title=A+title&note0=Start&note2=End%2E&moves=Bi-Be-Cx&at=2"
	want := scenario.Scenario{
		Config: sim.Config{Proposals: []sim.Pref{1, 1, 0}, Registers: sim.Strong, Algo: sim.NoPause, Manual: true},
		Coins:  scenario.Coins{Mode: scenario.Seeded, Seed: 42}, Target: 9,
		Moves: []sim.Move{{Proc: 1, Kind: sim.Invoke}, {Proc: 1, Kind: sim.TakeEffect}, {Proc: 2, Kind: sim.Crash}}, At: 2,
		Title: "A title", Notes: map[int]string{0: "Start", 2: "End."}, Goal: "decide:1,2", From: 1, Lesson: "first",
	}
	if got := simtest.Parse(t, link); !reflect.DeepEqual(got, want) || got.Query() != link {
		t.Errorf("got  %+v\nwant %+v\nlink %s", got, want, got.Query())
	}
}

func TestDefaults(t *testing.T) {
	got := simtest.Parse(t, "in=01&reg=regular&algo=paper&invoke=auto&coins=fair&target=6&moves=&at=0&v=1")
	if !reflect.DeepEqual(got, scenario.Default()) || got.Query() != "in=01" {
		t.Errorf("got %+v", got)
	}
}

func TestShortFormsAreResolved(t *testing.T) {
	const toFlip = "A-A0r1-A1r1-A-Anr1-A1r1"
	for _, c := range []struct {
		link   string
		chance uint64
		want   string
	}{
		{"moves=A-A-A-A-A-A-A", 0, toFlip + "-Af0"},
		{"moves=A-A-A-A-A-A-Af", 1, toFlip + "-Af1"},
		{"coins=choose&moves=A-A-A-A-A-A-Af", 1, toFlip + "-Af1"},
		{"reg=safe&moves=A-A-A", 0, "A-A0r1-A1r1"},
		{"reg=atomic&moves=A-A-A", 0, "A-A0r1-Anr0"},
		{"reg=strong&invoke=manual&moves=A-A-A-A-A-A", 0, "Ai-Ae-A-Ai-Ae-A0r1"},
	} {
		s, err := scenario.Parse(c.link, func() uint64 { return c.chance })
		if got := spell(s.Moves); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.link, got, err, c.want)
		}
	}
}

func TestSeededCoins(t *testing.T) {
	const seeds = 400
	ones := 0
	for seed := range seeds {
		last := func(moves string) sim.Move {
			s, err := scenario.Parse(fmt.Sprintf("coins=%d&moves=%s", seed, moves), nil)
			if err != nil {
				t.Fatal(err)
			}
			return s.Moves[len(s.Moves)-1]
		}
		coin := last("A-A-A-A-A-A-Af")
		ones += int(coin.Value.Pref)
		if other := last("B-A-A-A-A-B-A-A-Af"); other != coin {
			t.Fatalf("seed %d: the schedule turned %v into %v", seed, coin, other)
		}
		if opposite := sim.Flipped(0, coin.Value.Pref.Opposite()); last("A-A-A-A-A-A-"+opposite.String()) != opposite {
			t.Fatalf("seed %d overrode %v", seed, opposite)
		}
	}
	if ones < seeds*2/5 || ones > seeds*3/5 {
		t.Errorf("%d of %d seeds gave 1", ones, seeds)
	}
}

func TestBadValuesAndLimits(t *testing.T) {
	notes := func(count, size int) string {
		link := simtest.Endless(2, count).Query()
		for step := range count {
			link += fmt.Sprintf("&note%d=%s", step, strings.Repeat("x", size))
		}
		return link
	}
	tooLong := simtest.Endless(2, scenario.MaxMoves+1)
	const rules = "in=01&moves="
	for _, c := range []struct{ link, want string }{
		{"hello", "this is not a link: it should look like /play?in=011&moves=A-B"},
		{"in=012", `parameter in cannot be "012": it accepts a 0 or 1 for each of 1 to 12 processes, such as 011`},
		{"in=", `parameter in cannot be ""`},
		{"in=0101010101010", "parameter in names 13 processes; the limit is 12"},
		{"reg=weak", `parameter reg cannot be "weak": it accepts atomic, strong, linearizable, regular or safe`},
		{"reg=%1B" + strings.Repeat("é", 99), `parameter reg cannot be "\x1b` + strings.Repeat("é", 23) + `…"`},
		{"algo=lead3", `parameter algo cannot be "lead3": it accepts paper, lead1, botagrees, nopause or nocoin`},
		{"invoke=yes", `parameter invoke cannot be "yes": it accepts auto or manual`},
		{"coins=-1", `parameter coins cannot be "-1": it accepts fair, choose or a whole number`},
		{"coins=99999999999999999999", "parameter coins cannot be"},
		{"target=0", `parameter target cannot be "0": it accepts a whole number from 1 to 10000`},
		{"target=10001", "parameter target cannot be"},
		{"target=1.5", "parameter target cannot be"},
		{"moves=A-B&at=3", `parameter at cannot be "3": it accepts a whole number from 0 to 2`},
		{"moves=A-B&at=-1", "parameter at cannot be"},
		{"moves=A&from=2", `parameter from cannot be "2": it accepts a whole number from 0 to 1`},
		{"v=2&reg=future", `parameter v cannot be "2": it accepts 1; a higher version needs a newer release`},
		{"z=ab1", `parameter z cannot be "ab1": it accepts the letters a to z and the digits 2 to 7`},
		{"moves=A&z=abc", "parameters moves and z both give the moves: keep one"},
		{"moves=A&note2=x", "parameter note2: a note belongs to a step from 0 to 1"},
		{"title=" + strings.Repeat("é", 121), "the title has 121 characters; the limit is 120"},
		{"note0=" + strings.Repeat("é", 601), "parameter note0: the note has 601 characters; the limit is 600"},
		{notes(14, 600), "14 notes of 8400 characters in all; the limits are 200 and 8000"},
		{notes(201, 1), "201 notes of 201 characters in all; the limits are 200 and 8000"},
		{rules + strings.Repeat("Z-", scenario.MaxMoves+1), "too many moves; the limit is 10000"},
		{rules + strings.ReplaceAll(spell(tooLong.Moves), "-", "\n"), "too many moves; the limit is 10000"},
		{tooLong.Query(), "too many moves; the limit is 10000"},
		{rules + strings.Repeat("-", scenario.MaxLinkBytes), "bytes; the limit is 262144"},
	} {
		_, err := scenario.Parse(c.link, nil)
		if _, partial := errors.AsType[*scenario.MoveError](err); err == nil || partial || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60s\ngot  %v\nwant %s", c.link, err, c.want)
		}
	}
}

func TestLinksAtEveryLimitOpen(t *testing.T) {
	s := simtest.Endless(sim.MaxProcesses, scenario.MaxMoves)
	const widest = "😀" // 12 bytes when encoded
	err := s.SetTitle(strings.Repeat(widest, scenario.MaxTitle))
	for step, left := 0, scenario.MaxNotes; left > 0; step, left = step+1, left-scenario.MaxNote {
		err = errors.Join(err, s.SetNote(step, strings.Repeat(widest, min(left, scenario.MaxNote))))
	}
	if err != nil {
		t.Fatal(err)
	}
	rules, _, _ := strings.Cut(s.Query(), "&z=")
	plain := rules + "&moves=" + spell(s.Moves)
	for _, link := range []string{s.Query(), plain, wrapping(72, "\r\n")(plain)} {
		if got := simtest.Parse(t, link); !reflect.DeepEqual(got, s) {
			t.Errorf("%.40s… opened with %d moves and %d notes", link, len(got.Moves), len(got.Notes))
		}
	}
}

func TestABadMoveKeepsTheRunBeforeIt(t *testing.T) {
	for _, c := range []struct{ link, kept, want string }{
		{"moves=A-A1r1-B&at=3&from=2&note1=kept&note3=lost", "in=01&from=1&note1=kept&moves=A",
			`move 2 ("A1r1") cannot be played: A's read of R[A] cannot return (1,1): A has not written that. Legal there: A0r1, Ax, B, Bx`},
		{"moves=A-a0r&at=0", "in=01&moves=A&at=0",
			`move 2 ("A0r") cannot be played: it is cut off before its round. Legal there: A0r1, Ax, B, Bx`},
		{"moves=A-A0…", "in=01&moves=A",
			`move 2 ("A0") cannot be played: it is cut off before its round. Legal there: A0r1, Ax, B, Bx`},
		{"moves=AB", "in=01",
			`move 1 ("Ab") cannot be played: it is not a move such as A, A0r1, Af1 or Ax. Legal there: A, Ax, B, Bx`},
		{"moves=A-\nA0r99999999999999999999", "in=01&moves=A", "it is not a move"},
		{"moves=A-\nAe", "in=01&moves=A", `move 2 ("Ae") cannot be played: taking effect is a move only with reg=strong`},
		{"moves=C", "in=01", `move 1 ("C") cannot be played: there is no process C; the last is B`},
		{"coins=1&moves=Zf", "in=01&coins=1", "there is no process Z"},
		{"in=0&moves=A-A-A", "in=0&moves=A-A0r1",
			`move 3 ("A") cannot be played: A has decided and takes no more steps. Legal there: nothing, as the run is over`},
		{"reg=safe&moves=A-A-A0r2-A-A-A0r3-A-A-Af", "in=01&reg=safe&moves=A-A0r1-A0r2-A-A0r2-A0r3-A-A0r3", "Legal there: A0r0 to Anr4, Ax, B, Bx"},
	} {
		s, err := scenario.Parse(c.link, simtest.Rand(0).Uint64)
		moveErr, partial := errors.AsType[*scenario.MoveError](err)
		if !partial || !strings.Contains(err.Error(), c.want) || s.Query() != c.kept || moveErr.Number != len(s.Moves)+1 {
			t.Errorf("%s\ngot  %s: %v\nwant %s: %s", c.link, s.Query(), err, c.kept, c.want)
		}
	}
}

func TestNarration(t *testing.T) {
	s := simtest.Parse(t, "moves=A&title=+Two%0Alines%09and%00%FF+&note0=+a%0D%0Ab%1B%09c+&note1=gone")
	if s.Title != "Two lines and\ufffd" || s.Notes[0] != "a\nb c" {
		t.Errorf("title %q, notes %v", s.Title, s.Notes)
	}
	edited := s
	if err := edited.SetNote(1, " "); err != nil || len(edited.Notes) != 1 || len(s.Notes) != 2 {
		t.Errorf("after removing a note from a copy: %v, copy %v, original %v", err, edited.Notes, s.Notes)
	}
}

func FuzzParse(f *testing.F) {
	rng := simtest.Rand(0)
	for _, line := range simtest.Lines[released](f, releasedLinks) {
		for _, stage := range stages {
			link := stage[rng.IntN(len(stage))].do(line.Link)
			cut := rng.IntN(len(link) + 1)
			f.Add(link[:cut])
			f.Add(link[:cut] + link[rng.IntN(len(link)+1):])
		}
	}
	f.Fuzz(func(t *testing.T, link string) {
		s, err := scenario.Parse(link, simtest.Rand(0).Uint64)
		if err != nil {
			if message := err.Error(); !utf8.ValidString(message) || strings.ContainsAny(message, "\n\x1b") || len(message) > 2000 {
				t.Fatalf("%q is unfit to show", message)
			}
			if _, partial := errors.AsType[*scenario.MoveError](err); !partial {
				return
			}
		}
		if run := s.Run(); !slices.Equal(run.Moves(), s.Moves) || s.At > run.Len() || s.From > run.Len() {
			t.Fatalf("%+v does not replay", s)
		}
		s.Goal, s.Lesson = "", "" // any word passes here; other packages say which are valid
		if again, err := scenario.Parse(s.Query(), nil); err != nil || again.Query() != s.Query() {
			t.Fatalf("%s opens as %s: %v", s.Query(), again.Query(), err)
		}
	})
}

func BenchmarkParse10000Moves(b *testing.B) {
	s := simtest.Endless(3, scenario.MaxMoves)
	for name, link := range map[string]string{"packed": s.Query(), "plain": "in=010&moves=" + spell(s.Moves)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				simtest.Parse(b, link)
			}
		})
	}
}
