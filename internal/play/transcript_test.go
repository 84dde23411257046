package play

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"strongadversary/internal/simtest"
	"strongadversary/server"
	"strongadversary/server/oracle"
	"strongadversary/sim"
	"strongadversary/sim/goal"
	"strongadversary/sim/scenario"
	"strongadversary/templates"
)

var rewrite = flag.Bool("rewrite", false, "rewrite the transcripts in testdata")

// TestTranscripts pins what the product says. In a transcript, a line that
// starts with ">" is input, and one that starts with "#" is a comment:
//
//	> play LINK     opens a game, as do "embed LINK" and "present LINK"
//	> watch ID...   names the fragments to print from here on
//	> move A        anything else is a command; "=" parts it from a field's text
//
// Under each input stand the lines of text that it brought to the screen.
func TestTranscripts(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txt")
	seen, ran := map[string]bool{}, 0
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			ran++
			// The clock stands still in there, so no search runs out of time.
			synctest.Test(t, func(t *testing.T) { checkTranscript(t, file, seen) })
		})
	}
	if ran < len(files) {
		return // -run chose some
	}
	for _, topic := range topics(t) {
		if !seen[topic] {
			t.Errorf("no transcript has %s", topic)
		}
	}
}

// topics lists every kind of register, every variant and a win at every goal.
func topics(t *testing.T) []string {
	list := []string{goalTopic("")}
	for _, kind := range sim.RegisterKinds() {
		list = append(list, "reg="+kind.String())
	}
	for _, algo := range sim.Algos() {
		list = append(list, "algo="+algo.String())
	}
	for _, g := range goal.Menu(simtest.Parse(t, "in=01")) {
		list = append(list, goalTopic(g.String()))
	}
	return list
}

// goalTopic drops a goal's round, process and value.
func goalTopic(g string) string {
	if name, argument, _ := strings.Cut(g, ":"); strings.ContainsAny(argument, "0123456789") {
		g = name + ":"
	}
	return "a win at goal=" + g
}

func checkTranscript(t *testing.T, file string, seen map[string]bool) {
	want, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	r := reader{t: t, oracle: oracle.New(oracle.Limits{}), watched: []string{"head", "left", "choices", "notice"}}
	var got strings.Builder
	for line := range strings.Lines(string(want)) {
		if line == "\n" || line[0] == '#' || line[0] == '>' {
			got.WriteString(line)
		}
		if input, found := strings.CutPrefix(line, ">"); found {
			got.WriteString(r.enter(strings.TrimSpace(input)))
		}
		if r.screen != nil {
			v := r.screen.View()
			seen["reg="+v.Registers.String()], seen["algo="+v.Algo.String()] = true, true
			seen[goalTopic(v.Goal)] = seen[goalTopic(v.Goal)] || v.Won
		}
	}
	if *rewrite {
		if err := os.WriteFile(file, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if got.String() != string(want) {
		gotLines, wantLines, i := strings.Split(got.String()+"(the end)", "\n"), strings.Split(string(want)+"(the end)", "\n"), 0
		for gotLines[i] == wantLines[i] {
			i++
		}
		t.Errorf("%s:%d\ngot  %s\nwant %s\nIf that is meant, run with -rewrite and read the diff.", file, i+1, gotLines[i], wantLines[i])
	}
}

// reader plays a transcript as a browser would.
type reader struct {
	t       *testing.T
	oracle  *oracle.Oracle
	watched []string
	screen  *Screen
	html    templates.Fragments
}

var modes = map[string]templates.Mode{"play": templates.Solo, "embed": templates.Embedded, "present": templates.Presenter}

func (r *reader) enter(input string) string {
	verb, rest, _ := strings.Cut(input, " ")
	before := maps.Clone(r.html)
	var err error
	switch mode, opens := modes[verb]; {
	case verb == "watch":
		r.watched = strings.Fields(rest)
		return ""
	case opens && rest != "":
		if r.screen, err = Open(Saved{Link: rest}, Options{Mode: mode, Oracle: r.oracle}); err != nil {
			r.t.Fatalf("%s: %v", input, err)
		}
		before, r.html = nil, templates.Fragments{}
		r.apply(r.screen.Load(r.t.Context()))
	default:
		do, text, _ := strings.Cut(input, "=")
		was := r.screen.View()
		r.apply(r.screen.Do(r.t.Context(), server.Command{Do: do, Text: text, Position: was.Position}))
		if now := r.screen.View(); now.Coins.Mode == scenario.Fair && slices.ContainsFunc(now.Moves[min(was.At, now.At):now.At], isFlip) {
			r.t.Fatalf("%s passes a fair coin, which differs from run to run: give the link coins=", input)
		}
	}
	var out strings.Builder
	for _, id := range r.watched {
		label, old := id, textLines(r.t, before[id])
		for _, line := range textLines(r.t, r.html[id]) {
			if !slices.Contains(old, line) {
				fmt.Fprintf(&out, "  %-8s %s\n", label, line)
				label = ""
			}
		}
	}
	return out.String()
}

func isFlip(m sim.Move) bool { return m.Kind == sim.Flip }

func (r *reader) apply(p Patch, err error) {
	if err != nil {
		r.t.Fatal(err)
	}
	if maps.Copy(r.html, p.HTML); p.More {
		r.apply(r.screen.Do(r.t.Context(), server.Command{Do: "show"}))
	}
}
