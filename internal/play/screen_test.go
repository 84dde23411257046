package play

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"strongadversary/internal/simtest"
	"strongadversary/internal/view"
	"strongadversary/server"
	"strongadversary/sim"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/templates"
)

// FuzzCommands plays any commands, a line each, on any link with any lens. Every
// view must render in every mode, and its link must open at the same position.
func FuzzCommands(f *testing.F) {
	verbs := strings.Fields("move move move move return run solo back forward restart end seek branch better tab window op step line statement round first odds hint impossible check cancel title note bot speed")
	args := strings.Fields("A B C A B Ax Af Af1 Anr0 B1r1 0 1 2 5 9 40 -1 99999 log branches notes race proof linearize odds <b>")
	for seed := range simtest.Sample(120) {
		rng := simtest.Rand(seed)
		config := simtest.RandomConfig(rng, sim.RegisterKinds()[seed%5], 4)
		config.Algo = sim.Algos()[rng.IntN(8)%5]
		moves := simtest.RandomRun(rng, config, rng.IntN(120)).Moves()
		link := scenario.Scenario{Config: config, Target: 4, Moves: moves, At: len(moves)}.Query()
		if seed%4 == 0 {
			link = lesson.All()[seed/4%len(lesson.All())].Scenario.Query()
		}
		var script strings.Builder
		for range 25 {
			fmt.Fprintln(&script, verbs[rng.IntN(len(verbs))], args[rng.IntN(len(args))])
		}
		if seed%7 == 0 {
			rule := simtest.RandomRule(f, rng)
			fmt.Fprintf(&script, "edit\ndraft\ndraft %s\nsolo A\nback\nmove B\nexample early\ngrade 3\nrevert\nrevert\ndone\n", rule)
		}
		n := rng.IntN(60) - 10
		f.Add(link, fmt.Sprintf(`{"right":%q,"window":%d,"round":%d,"first":%d,"selection":{"kind":%q,"index":%d}}`,
			view.InsightPanels[seed%len(view.InsightPanels)], n, n, n, []string{"op", "step", "statement"}[seed%3], n), script.String())
	}
	f.Fuzz(func(t *testing.T, link, lens, script string) {
		game, _ := server.Open(link, server.Memory{Lens: lens}, nil)
		if game == nil {
			return
		}
		for do := range strings.Lines("show\n" + script) {
			game.Do(server.Command{Do: strings.TrimSuffix(do, "\n"), Text: "1,\xff1", Position: game.View().Position})
			v := game.View()
			v.Room = &view.Room{}
			for mode := range templates.Guest + 1 {
				p, err := (&Screen{options: Options{Mode: mode}, shown: v}).patch(t.Context(), server.Update{Game: v})
				if text, _ := json.Marshal(p); err != nil || !utf8.Valid(text) {
					t.Fatalf("%q: %v", do, err)
				}
			}
			reopened, err := server.Open(v.Link, game.Memory(), nil)
			if err != nil || reopened.View().Link != v.Link || reopened.View().Position != v.Position || len(reopened.View().Branches) != len(v.Branches) {
				t.Fatalf("after %q, %s reopens differently: %v", do, v.Link, err)
			}
		}
	})
}

type byteCount int

func (n *byteCount) Write(p []byte) (int, error) {
	*n += byteCount(len(p))
	return len(p), nil
}

// BenchmarkMove is one move with 3 processes, from its command to the encoded
// patch, averaged over the 27 moves of a round.
func BenchmarkMove(b *testing.B) {
	const round = 27
	for _, panel := range []view.Panel{view.Race, view.Proof, view.Linearize} {
		for _, step := range []int{50, 5000} {
			b.Run(fmt.Sprintf("%s/move%d", panel, step), func(b *testing.B) {
				whole := simtest.Endless(3, step+round)
				start := whole
				start.Moves, start.At = whole.Moves[:step], step
				saved := Saved{start.Query(), server.Memory{Lens: fmt.Sprintf(`{"right":%q}`, panel)}}
				var sent byteCount
				var s *Screen
				out := json.NewEncoder(&sent)
				out.SetEscapeHTML(false)
				for i := 0; b.Loop(); i++ {
					if i%round == 0 {
						b.StopTimer()
						s, _ = Open(saved, Options{})
						s.Load(b.Context())
						b.StartTimer()
					}
					p, _ := s.Do(b.Context(), server.Command{Do: "move " + whole.Moves[step+i%round].String(), Position: s.View().Position})
					out.Encode(p)
					if (i+1)%round == 0 && s.View().At != step+round {
						b.Fatal("the moves were refused")
					}
				}
				b.ReportMetric(float64(sent)/float64(b.N), "sent-B/op")
			})
		}
	}
}
