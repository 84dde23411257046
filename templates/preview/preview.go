// Package preview draws the picture that chats and feeds show beside a link.
// It brings fonts and a rasterizer, so only the server imports it.
package preview

import (
	"bytes"
	"cmp"
	"fmt"
	"image/png"
	"math"

	"strongadversary/internal/lecture"
	"strongadversary/sim/lesson"
	"strongadversary/sim/scenario"
	"strongadversary/templates/internal/shape"
	"strongadversary/templates/internal/timeline"
	"strongadversary/templates/internal/words"
)

// The size is the one that Open Graph's readers ask for.
const (
	width, height = 1200, 630
	margin        = 56
	top, bottom   = 176, 548 // of the timeline

	// The timeline is enlarged as far as lets a whole run fit, within these.
	// Chats show the picture at half its size, so the labels matter more than the early steps.
	minScale, maxScale = 1.9, 2.4
	minLane            = 42

	mostListed = 6 // lines of a lecture
)

// PNG draws a run's title and its last steps before the cursor. Its cost is that
// of replaying the run, and no more for a long one.
func PNG(s scenario.Scenario) []byte {
	c := newCanvas(width, height)
	c.heading(c.title(s))
	c.line(586, words.Setup(s), 28, shape.Soft, false)
	c.timeline(s)
	return c.encode()
}

// LecturePNG draws a lecture's title and its first items.
func LecturePNG(l lecture.Lecture) []byte {
	c := newCanvas(width, height)
	c.heading(cmp.Or(c.spelled(l.Name()), lecture.Lecture{}.Name()))
	names := words.ItemNames(l)
	for i, name := range names {
		y := float64(top + 44 + 68*i)
		if i == mostListed-1 && len(names) > mostListed {
			c.line(y, fmt.Sprintf("and %d more", len(names)-i), 40, shape.Soft, false)
			break
		}
		c.line(y, c.spelled(fmt.Sprintf("%d. %s", i+1, name)), 40, shape.Ink, false)
	}
	return c.encode()
}

func (c *canvas) heading(title string) {
	c.line(58, "Strong Adversary", 26, shape.Soft, true)
	c.line(116, title, 52, shape.Ink, true)
}

func (c *canvas) line(y float64, text string, size float64, colour shape.Colour, bold bool) {
	p := shape.Paint{Fill: colour, FontSize: size, Bold: bold, Sans: true, FlushLeft: true}
	c.draw(shape.Shape{Kind: "text", At: shape.Point{X: margin, Y: y}, Text: c.shortened(text, p, width-2*margin), Paint: p})
}

func (c *canvas) encode() []byte {
	var out bytes.Buffer
	(&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, c.image) // a Buffer cannot fail
	return out.Bytes()
}

// title falls back on the app's own question where the font lacks the whole of it. The page's tags still carry the title.
func (c *canvas) title(s scenario.Scenario) string {
	l, _ := lesson.Find(s.Lesson)
	return cmp.Or(c.spelled(cmp.Or(l.Title, s.Title)), "Can you keep them from agreeing?")
}

func (c *canvas) timeline(s scenario.Scenario) {
	const room = width - 2*margin
	run, lanes := s.Run(), len(s.Proposals)
	state, w := run.StateAt(s.At), timeline.Window{From: s.At, To: s.At, Step: s.At}
	last := timeline.Layout(run, state, w)
	fixed := float64(timeline.LettersWidth + last.Right - last.Left)

	scale := min(max(room/(fixed+float64(s.At*last.Pitch)), minScale), maxScale, (bottom-top)/float64(timeline.RulerHeight+lanes*minLane))
	w.From = max(s.At-int(math.Round(room/scale-fixed))/last.Pitch, 0)
	w.LaneHeight = (int((bottom-top)/scale) - timeline.RulerHeight) / lanes
	p := timeline.Layout(run, state, w)
	p.Right = p.Left + int(room/scale) // lanes and open bars fill the width

	c.within(margin, width-margin, top, scale, shape.Of(timeline.Letters(p), 0))
	c.within(margin+timeline.LettersWidth*scale, width-margin, top, scale, shape.Of(timeline.Drawing(p, timeline.Overlay{}), p.Left))
}
