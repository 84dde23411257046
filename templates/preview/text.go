package preview

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"strongadversary/templates/internal/shape"
)

// fonts has the regular and the bold one. They cover Latin, Greek and Cyrillic.
var fonts = sync.OnceValue(func() map[bool]*sfnt.Font {
	regular, _ := sfnt.Parse(goregular.TTF) // they are compiled in
	bold, _ := sfnt.Parse(gobold.TTF)
	return map[bool]*sfnt.Font{false: regular, true: bold}
})

// em is the size at which glyphs are loaded, before they are scaled.
const em = 100

// signs are the strokes of those that the fonts lack.
var signs = map[rune][][]shape.Point{
	'⊥': {{{X: 5, Y: -4}, {X: 65, Y: -4}}, {{X: 35, Y: -4}, {X: 35, Y: -70}}},
	'✓': {{{X: 5, Y: -35}, {X: 28, Y: -5}}, {{X: 23, Y: -4}, {X: 65, Y: -70}}},
}

func (c *canvas) canSpell(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		index, _ := fonts()[true].GlyphIndex(&c.glyphs, r)
		return index == 0 && signs[r] == nil
	})
}

// spelled puts an ellipsis for each stretch that the fonts lack, and returns "" if no letter or digit is left.
func (c *canvas) spelled(text string) string {
	kept := ""
	for _, r := range text {
		if c.canSpell(string(r)) {
			kept += string(r)
		} else if !strings.HasSuffix(strings.TrimSpace(kept), "…") {
			kept += "…"
		}
	}
	if !strings.ContainsFunc(kept, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		return ""
	}
	return strings.Join(strings.Fields(kept), " ")
}

// glyph returns a character's outlines and how far it moves the pen. One that fails to load is left blank.
func (c *canvas) glyph(r rune, bold bool) (outlines [][]shape.Point, advance float64) {
	if lines, found := signs[r]; found {
		return stroked(lines, 11, false), 70
	}
	f := fonts()[bold]
	index, _ := f.GlyphIndex(&c.glyphs, r)
	width, _ := f.GlyphAdvance(&c.glyphs, index, fixed.I(em), font.HintingNone)
	segments, _ := f.LoadGlyph(&c.glyphs, index, fixed.I(em), nil)
	point := func(p fixed.Point26_6) shape.Point { return shape.Point{X: float64(p.X) / 64, Y: float64(p.Y) / 64} }
	for _, s := range segments {
		last := len(outlines) - 1
		switch a, b := point(s.Args[0]), point(s.Args[1]); s.Op {
		case sfnt.SegmentOpMoveTo:
			outlines = append(outlines, []shape.Point{a})
		case sfnt.SegmentOpLineTo:
			outlines[last] = append(outlines[last], a)
		default: // TrueType's curves are quadratic
			from := outlines[last][len(outlines[last])-1]
			for t := 0.25; t <= 1; t += 0.25 {
				u := 1 - t
				outlines[last] = append(outlines[last], shape.Point{X: u*u*from.X + 2*u*t*a.X + t*t*b.X, Y: u*u*from.Y + 2*u*t*a.Y + t*t*b.Y})
			}
		}
	}
	return outlines, float64(width) / 64
}

func (c *canvas) measure(text string, p shape.Paint) (width float64) {
	for _, r := range text {
		_, advance := c.glyph(r, p.Bold)
		width += advance * p.FontSize / em
	}
	return width
}

// shortened ends a text that is too wide in an ellipsis.
func (c *canvas) shortened(text string, p shape.Paint, width float64) string {
	if c.measure(text, p) <= width {
		return text
	}
	width -= c.measure("…", p)
	for i, r := range text {
		if width -= c.measure(string(r), p); width < 0 {
			return strings.TrimSpace(text[:i]) + "…"
		}
	}
	return text
}

func (c *canvas) text(s shape.Shape) {
	pen, size := s.Baseline(), s.Paint.FontSize/em
	if !s.Paint.FlushLeft {
		pen.X -= c.measure(s.Text, s.Paint) / 2
	}
	for _, r := range s.Text {
		outlines, advance := c.glyph(r, s.Paint.Bold)
		for _, outline := range outlines {
			for i, p := range outline {
				outline[i] = shape.Point{X: pen.X + p.X*size, Y: pen.Y + p.Y*size}
			}
		}
		c.fill(outlines, s.Paint.Fill)
		pen.X += advance * size
	}
}
