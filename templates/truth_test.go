package templates_test

import (
	"fmt"
	"html"
	"iter"
	"math/big"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/gallery"
	"strongadversary/sim/solver"
	"strongadversary/templates"
)

// position is a game as it is shown, with a solver of the test's own.
type position struct {
	*view.Game
	t      *testing.T
	text   string
	tables map[string]*solver.Table
}

func (p position) solve(s sim.State, round int) solver.Odds {
	key := fmt.Sprint(p.Config, round)
	if p.tables[key] == nil {
		p.tables[key] = solver.NewTable(p.Config, round, 0)
	}
	odds, err := p.tables[key].Odds(p.t.Context(), s)
	if err != nil {
		p.t.Fatal(err)
	}
	return odds
}

func (p position) odds(step, round int) *big.Rat { return p.solve(p.Run.StateAt(step), round).Value }

func (p position) played() *sim.Run { return p.Continued(nil).Run() }

func (p position) meterShows(round int) bool {
	odds := p.odds(p.At, round)
	return odds.IsInt() && strings.Contains(p.text, odds.RatString()+"00%") || strings.Contains(p.text, odds.RatString()+" (")
}

// ever reports whether some of the longest games from here end as asked: the
// solver plays them, against coins that fall both ways and after a random move.
func (p position) ever(ends func(*sim.Run, sim.State) bool) bool {
	target := p.State.TopRound() + 3
	for seed := range 4 {
		rng, run, s := simtest.Rand(seed), p.played(), p.State
		for first := true; !s.Over() && s.TopRound() < target; first = false {
			m := p.solve(s, target).Best
			if legal := s.Legal(); first {
				m = legal[rng.IntN(len(legal))]
			}
			if m.Kind == sim.Flip {
				m = sim.Flipped(m.Proc, sim.Pref(rng.IntN(2)))
			}
			if err := run.Play(m); err != nil {
				p.t.Fatal(err)
			}
			s = run.StateAt(run.Len())
		}
		if ends(run, s) {
			return true
		}
	}
	return false
}

// firstMistake returns the first move that lowers the odds before they reach 0, or else 0.
func (p position) firstMistake() int {
	for step := p.From; step < p.At && p.odds(step, p.Target).Sign() > 0; step++ {
		m, after := p.Moves[step], p.odds(step+1, p.Target)
		if m.Kind == sim.Flip {
			after = p.solve(p.Run.StateAt(step), p.Target).Of(sim.Unflipped(m.Proc))
		}
		if after.Cmp(p.odds(step, p.Target)) < 0 {
			return step + 1
		}
	}
	return 0
}

// winnable asks the solver whether the goal can be met from a step, by a round.
func (p position) winnable(step, round int) bool {
	if strings.HasPrefix(p.Goal, "first:") || p.Goal == "inversion" { // the solver does not know these goals
		return p.ever(func(r *sim.Run, _ sim.State) bool { return p.Aim.Track(r).MetAt() != sim.Never })
	}
	if p.Goal != "break" && p.odds(step, p.Target).Sign() > 0 {
		return true
	}
	return !p.Aim.Skill() && p.Goal != "reach" &&
		solver.Check(p.t.Context(), p.Run.StateAt(step), solver.CheckOptions{Rounds: round}).Verdict == solver.Violated
}

// lostBy looks further ahead than the page's search does.
func (p position) lostBy(step int) bool { return !p.winnable(step, p.Run.StateAt(step).TopRound()+8) }

var (
	tags     = regexp.MustCompile(`<[^>]*>`)
	chips    = regexp.MustCompile(`<b class="chip v.">(\(.*?\))</b>`)
	unspoken = regexp.MustCompile(`(?s)<(h1|button|table)[ >].*?</(h1|button|table)>`)
	stop     = regexp.MustCompile(`([.?]) `)
)

// show returns the game at a link after a command, with the text of its head, choices and open panel.
func show(t *testing.T, o *oracle.Oracle, link string, commands ...string) (*view.Game, string) {
	game, err := server.Open(link, server.Memory{}, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, do := range commands {
		game.Do(server.Command{Do: do})
	}
	game.Settle(t.Context(), true)
	if found := game.View().Advice.Hearing.Value.Obstacles; found != nil && found[0].Line > 0 {
		game.Do(server.Command{Do: fmt.Sprint("line ", found[0].Line)})
	} else if found != nil {
		game.Do(server.Command{Do: fmt.Sprint("op ", found[0].Op)})
	}
	game.Settle(t.Context(), false)
	fragments, err := templates.Render(t.Context(), game.View(), templates.Solo)
	if err != nil {
		t.Fatal(err)
	}
	text := tags.ReplaceAllString(unspoken.ReplaceAllString(chips.ReplaceAllString(fragments["head"], "$1")+fragments["choices"]+fragments["right"], ""), "\n")
	return game.View(), html.UnescapeString(stop.ReplaceAllString(text, "$1\n"))
}

// games yields links to positions of seeded games, in which best play is mixed
// with blunders, each with something to ask there.
func games(t *testing.T, tables map[string]*solver.Table) iter.Seq2[string, string] {
	setups := []string{
		"reg=atomic&target=4", "target=4", "reg=linearizable&target=3", "reg=strong&target=5", "in=011&reg=atomic&target=4", "in=00", "coins=choose&target=4",
		"algo=lead1&target=4", "algo=nopause&coins=3&target=4", "target=4&goal=perfect", "reg=atomic&target=4&goal=perfect", "coins=choose&target=4&goal=reach",
		"in=00&goal=reach", "algo=lead1&coins=choose&goal=break", "algo=nopause&reg=atomic&coins=choose&goal=break", "reg=atomic&coins=choose&goal=break",
		"target=4&rule=" + url.QueryEscape("if x == common(everyone): decide(x) elif any(q.round > r for q in others): write(x, r) else: write(flip(), top + 1)"),
	}
	const aboutToFlip = "target=4&goal=perfect&moves=B-A-A0r1-A1r1-A-Anr1-A1r1"
	rare := []string{
		aboutToFlip + "-Af0-Bnr1", aboutToFlip + "-Bnr0",
		aboutToFlip + "-Bnr0-B1r1-B-Bnr1-B1r2-B-Bnr1&from=13", "reg=linearizable&goal=inversion&claim=op3&moves=A-A0r1-A1r1-A-Anr1",
		"reg=atomic&" + aboutToFlip + "-Af0-A",
		"target=4&goal=perfect&from=14&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1-Af0-Bf1-A-A0r2-Anr1-A-A0r3-Anr1",
		"target=4&goal=perfect&from=14&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1-Af0-Bf1-A-A0r2-Anr1-A-A0r3-B-Anr1",
		"target=4&goal=perfect&moves=B-Bnr0", "reg=atomic&target=4&goal=perfect&moves=B-Bnr0", "target=4&goal=perfect&moves=A-A0r1-Anr0", "target=4&goal=perfect&moves=A-B-A0r1-A1r1-A-Anr1-B0r1-B1r1-A1r1-Af0-B-B0r2",
		"reg=strong&coins=choose&goal=first:1&claim=op0&moves=Ae-Be-B-Be-B0r1-Be-B1r1-Be-B-Be-B0r1-Be-Bnr1-Bf1",
		"reg=atomic&target=4&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1-Af1", // a coin differs, and the odds are 1/2
		"algo=lead1&moves=A-A0r1-Anr0-B-B0r1-B1r1-B-B0r1-Bnr1-Bf1-B-B0r1-B1r2",
		"reg=atomic&target=4&goal=perfect&moves=A-B-A0r1-A1r1-B0r1-B1r1-A-B-Anr1-Anr1-Bnr1-Bnr1-Af0-Bf0",
		"reg=linearizable&coins=choose&goal=first:1&moves=A-B-A0r1-A1r1-B0r1-B1r1",
	}
	return func(yield func(link, command string) bool) {
		for _, link := range rare {
			if !yield(link, "show") {
				return
			}
		}
		// With four processes there is no proof, only a search up to a round.
		if !yield("in=0101&reg=atomic&coins=choose&goal=break&from=2&moves=Cx-Dx", "impossible") {
			return
		}
		for seed := range 4 * len(setups) {
			rng, s := simtest.Rand(seed), simtest.Parse(t, setups[seed%len(setups)])
			p := position{Game: &view.Game{Scenario: s}, t: t, tables: tables}
			for state := s.Run().StateAt(0); ; s.At++ {
				ended := state.Over() || state.TopRound() >= s.Target
				command := "show"
				if s.Goal != "" {
					command = []string{"show", "hint", "impossible"}[rng.IntN(3)]
				}
				if (ended || s.At == 0 || rng.IntN(5) == 0) && !yield(s.Query(), command) {
					return
				}
				if ended {
					break
				}
				m := p.solve(state, s.Target).Best
				if legal := state.Legal(); rng.IntN(20) < seed/len(setups) {
					m = legal[rng.IntN(len(legal))]
				}
				if m.Kind == sim.Flip {
					m = s.Coins.Settle(state, sim.Unflipped(m.Proc), rng.Uint64)
				}
				state, _, _ = state.Apply(m)
				s.Moves = append(s.Moves, m)
			}
		}
	}
}

func TestEveryPredictionHolds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		o, tables := oracle.New(oracle.Limits{}), map[string]*solver.Table{}
		claims := slices.Concat(raceClaims, meterClaims, endingClaims, reasonClaims)
		patterns, made := make([]*regexp.Regexp, len(claims)), make([]bool, len(claims))
		for i, c := range claims {
			patterns[i] = regexp.MustCompile("^" + c.sentence + "$")
		}
		for link, command := range games(t, tables) {
			game, text := show(t, o, link, "tab race", command)
			for sentence := range strings.Lines(text) {
				sentence = strings.TrimSpace(sentence)
				i := slices.IndexFunc(patterns, func(p *regexp.Regexp) bool { return p.MatchString(sentence) })
				switch {
				case i < 0 && predicts.MatchString(sentence):
					t.Fatalf("%s: nothing checks %q", link, sentence)
				case i < 0:
				case !claims[i].holds(position{game, t, text, tables}, patterns[i].FindStringSubmatch(sentence)):
					t.Fatalf("%s: %q is false", link, sentence)
				default:
					made[i] = true
				}
			}
		}
		for i, c := range claims {
			if !made[i] {
				t.Errorf("no game says %s", c.sentence)
			}
		}
	})
}

func TestADemoHasNoGoal(t *testing.T) {
	goalWords := regexp.MustCompile(`(?i)goal|you win|you lose|doomed|your target`)
	for _, demo := range gallery.All() {
		for step := range demo.Scenario.Notes {
			demo.Scenario.At = step
			game, text := show(t, nil, demo.Scenario.Query(), "tab race")
			if word := goalWords.FindString(text + templates.Account(game)); word != "" {
				t.Errorf("%s says %q at step %d", demo.ID, word, step)
			}
		}
	}
}
