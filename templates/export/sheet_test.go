package export

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"strongadversary/internal/simtest"
	"strongadversary/sim"
	"strongadversary/sim/scenario"
	"strongadversary/static"
	"strongadversary/templates/internal/timeline"
)

// extent returns the corners of a label, a coin or a crash.
func extent(s shape) (from, to point, solid bool) {
	half := point{s.radius, s.radius}
	switch {
	case s.kind == "text" && !s.paint.sans:
		half = point{float64(timeline.TextWidth([]string{s.text})) / 2, s.paint.fontSize / 2}
	case s.paint.name != "coin" && s.paint.name != "crash":
		return from, to, false
	}
	return point{s.at.x - half.x, s.at.y - half.y}, point{s.at.x + half.x, s.at.y + half.y}, true
}

func checkLabels(t *testing.T, where string, p panel) {
	t.Helper()
	for i, s := range p.shapes {
		from, to, solid := extent(s)
		if !solid {
			continue
		}
		if from.x < 0 || to.x > p.width {
			t.Errorf("%s: %s %q is cut off", where, s.paint.name, s.text)
		}
		for _, other := range p.shapes[:i] {
			if a, b, solid := extent(other); solid && math.Max(from.x, a.x) < math.Min(to.x, b.x) && math.Max(from.y, a.y) < math.Min(to.y, b.y) {
				t.Errorf("%s: %s %q hits %s %q", where, s.paint.name, s.text, other.paint.name, other.text)
			}
		}
	}
}

func TestRowsShowEachStepAndMarkOnceAndClearly(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		first := 0
		for run := range simtest.Runs(kind, sim.Paper, 40, 90) {
			first = (first + 5) % (run.Len() + 1)
			e := excerpt{scenario.Scenario{Config: run.Config(), Moves: run.Moves()}, run, first, run.Len()}
			where := fmt.Sprint(simtest.Link(run, run.Len()), " from step ", first)
			var got, want []string
			for step := e.first; step <= e.last; step++ {
				want = append(want, strconv.Itoa(step))
				for _, event := range run.Events(step) {
					if mark := map[sim.EventKind]string{sim.Tossed: "coin", sim.Decided: "decision", sim.Crashed: "crash"}[event.Kind]; mark != "" {
						want = append(want, mark)
					}
				}
			}
			for _, row := range newSheet(e, tikzRowMoves).rows {
				checkLabels(t, where, row.panels[1])
				for _, s := range row.panels[1].shapes {
					switch name, _, _ := strings.Cut(s.paint.name, " "); name {
					case "step":
						got = append(got, s.text)
					case "coin", "decision", "crash":
						got = append(got, name)
					}
				}
			}
			slices.Sort(got)
			if slices.Sort(want); !slices.Equal(got, want) {
				t.Errorf("%s: drew %v, want %v", where, got, want)
			}
		}
	}
}

func TestColoursAreTheBoards(t *testing.T) {
	css := strings.ReplaceAll(string(static.Files()["style.css"]), " ", "")
	for _, c := range []colour{ink, soft, rule, blue, orange, grey, gold, glow, bad} {
		if declaration := "--" + c.name + ":#" + c.hex(); !strings.Contains(css, declaration) {
			t.Errorf("the stylesheet has no %s", declaration)
		}
	}
}

func TestWrapKeepsAllTextWithinTheWidth(t *testing.T) {
	for _, text := range []string{strings.Repeat("a few words ", 30), strings.Repeat("W", 200), strings.Repeat("日本語e\u0301", 60)} {
		lines := wrap(text, captionPaint, 200)
		if got := strings.Join(lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Errorf("%q became %q", text, lines)
		}
		for _, line := range lines {
			if textWidth(line, captionPaint) > 200 || strings.HasPrefix(line, "\u0301") {
				t.Errorf("a bad line: %q", line)
			}
		}
	}
}
