package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"strongadversary/sim"
	"strongadversary/templates/internal/shape"
	"strongadversary/templates/internal/timeline"
	"strongadversary/templates/internal/words"
)

const (
	laneHeight = 50
	// minWidth leaves a short run room for its words.
	minWidth = 620
	// maxNoteBreaks keeps notes of a letter a line from making a sheet too tall to open.
	maxNoteBreaks = 200
)

// sheet is a picture before it has a format. From the top: the title, the
// setup, the rows of the timeline, the legend, the rule and the notes.
type sheet struct {
	title, setup string
	width        float64
	rows, legend []strip
	notes        []note
}

// strip is one line of a sheet's drawing.
type strip struct {
	height float64
	panels []panel // from the left
}

// panel cuts off its shapes at its sides, which leaves bars open-ended.
type panel struct {
	width  float64
	shapes []shape.Shape
}

func (s strip) width() (width float64) {
	for _, p := range s.panels {
		width += p.width
	}
	return width
}

// newSheet wraps e into rows of about equal length and at most perRow moves.
func newSheet(e excerpt, perRow int) sheet {
	state := e.run.StateAt(e.last)
	s := sheet{title: e.Title, setup: setupLine(e, state), width: minWidth, notes: e.notes()}
	rows := max(ceilDiv(e.moves(), perRow), 1)
	perRow = ceilDiv(e.moves(), rows)
	var pictures []*timeline.Picture
	for row := e; len(pictures) < rows; row.first = row.last + 1 {
		row.last = min(row.before()+perRow, e.last)
		p := timeline.Layout(e.run, state, timeline.Window{From: row.before(), To: row.last, Step: e.last, LaneHeight: laneHeight})
		p.Marks = slices.DeleteFunc(p.Marks, func(m timeline.Mark) bool { return m.Step < row.first })
		drawn := newRow(row, p)
		pictures, s.rows, s.width = append(pictures, p), append(s.rows, drawn), max(s.width, drawn.width())
	}
	s.legend = newLegend(pictures, s.width)

	breaks := 0
	for i, n := range s.notes {
		if breaks += strings.Count(n.Text, "\n"); breaks > maxNoteBreaks {
			s.notes[i].Text = strings.ReplaceAll(n.Text, "\n", " ")
		}
	}
	return s
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func setupLine(e excerpt, atEnd sim.State) string {
	steps := fmt.Sprintf("steps %d–%d", e.first, e.last)
	if e.first == e.last {
		steps = fmt.Sprint("step ", e.last)
	}
	if e.moves() < len(e.Moves) {
		steps += fmt.Sprint(" of ", len(e.Moves))
	}
	return strings.TrimSpace(words.Setup(e.Scenario) + " · " + steps + ". " + words.Decisions(atEnd))
}

// newRow draws a picture whose ruler has only the row's own steps, and marks those with a note.
func newRow(row excerpt, p *timeline.Picture) strip {
	var shapes []shape.Shape
	for _, s := range shape.Of(timeline.Drawing(p, timeline.Overlay{}), p.Left) {
		step, _ := strconv.Atoi(s.Text)
		switch {
		case s.Paint != shape.RulerPaint:
			shapes = append(shapes, s)
		case step < row.first:
		case row.Notes[step] != "":
			shapes = append(shapes, marker(step, s.At)...)
		default:
			shapes = append(shapes, s)
		}
	}
	return strip{float64(p.Height()), []panel{
		{timeline.LettersWidth, shape.Of(timeline.Letters(p), 0)},
		{float64(p.Right - p.Left), shapes},
	}}
}

// marker is a step's number in a box, on the ruler and again before its note.
func marker(step int, centre shape.Point) []shape.Shape {
	number := strconv.Itoa(step)
	size := shape.Point{X: float64(timeline.TextWidth([]string{number}) + 11), Y: 17}
	return []shape.Shape{
		{Kind: "rect", At: shape.Point{X: centre.X - size.X/2, Y: centre.Y - size.Y/2}, Size: size, Radius: 4, Paint: shape.MarkerPaint},
		{Kind: "text", At: centre, Text: number, Paint: shape.LabelPaint},
	}
}

// paragraphs splits a note at its line breaks.
func (n note) paragraphs() (paragraphs []string) {
	shown, answer := asked(n.Text)
	for line := range strings.Lines(shown + "\n" + answer) {
		if line = strings.TrimSpace(line); line != "" {
			paragraphs = append(paragraphs, line)
		}
	}
	return paragraphs
}
