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
	"strongadversary/templates/internal/shape"
	"strongadversary/templates/internal/timeline"
)

// extent returns the corners of a label, a coin or a crash.
func extent(s shape.Shape) (from, to shape.Point, solid bool) {
	half := shape.Point{X: s.Radius, Y: s.Radius}
	switch {
	case s.Kind == "text" && !s.Paint.Sans:
		half = shape.Point{X: float64(timeline.TextWidth([]string{s.Text})) / 2, Y: s.Paint.FontSize / 2}
	case s.Paint.Name != "coin" && s.Paint.Name != "crash":
		return from, to, false
	}
	return shape.Point{X: s.At.X - half.X, Y: s.At.Y - half.Y}, shape.Point{X: s.At.X + half.X, Y: s.At.Y + half.Y}, true
}

func checkLabels(t *testing.T, where string, p panel) {
	t.Helper()
	for i, s := range p.shapes {
		from, to, solid := extent(s)
		if !solid {
			continue
		}
		if from.X < 0 || to.X > p.width {
			t.Errorf("%s: %s %q is cut off", where, s.Paint.Name, s.Text)
		}
		for _, other := range p.shapes[:i] {
			if a, b, solid := extent(other); solid && math.Max(from.X, a.X) < math.Min(to.X, b.X) && math.Max(from.Y, a.Y) < math.Min(to.Y, b.Y) {
				t.Errorf("%s: %s %q hits %s %q", where, s.Paint.Name, s.Text, other.Paint.Name, other.Text)
			}
		}
	}
}

func TestRowsShowEachStepAndMarkOnceAndClearly(t *testing.T) {
	for _, kind := range sim.RegisterKinds() {
		first := 0
		for run := range simtest.Runs(kind, sim.Paper, simtest.Sample(40), 90) {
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
					switch name, _, _ := strings.Cut(s.Paint.Name, " "); name {
					case "step":
						got = append(got, s.Text)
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
	for _, c := range []shape.Colour{shape.Ink, shape.Soft, shape.Rule, shape.Blue, shape.Orange, shape.Grey, shape.Gold, shape.Glow, shape.Bad} {
		if declaration := "--" + c.Name + ":#" + c.Hex(); !strings.Contains(css, declaration) {
			t.Errorf("the stylesheet has no %s", declaration)
		}
	}
}

func TestWrapKeepsAllTextWithinTheWidth(t *testing.T) {
	for _, text := range []string{strings.Repeat("a few words ", 30), strings.Repeat("W", 200), strings.Repeat("日本語e\u0301", 60)} {
		lines := wrap(text, shape.CaptionPaint, 200)
		if got := strings.Join(lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Errorf("%q became %q", text, lines)
		}
		for _, line := range lines {
			if textWidth(line, shape.CaptionPaint) > 200 || strings.HasPrefix(line, "\u0301") {
				t.Errorf("a bad line: %q", line)
			}
		}
	}
}
