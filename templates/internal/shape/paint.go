package shape

import (
	"fmt"
	"slices"
)

// Colour is opaque, and its zero value is none.
type Colour struct {
	Name    string // as in the stylesheet
	R, G, B int
}

// The board's light theme.
var (
	Card   = Colour{"card", 0xff, 0xff, 0xff}
	Ink    = Colour{"ink", 0x11, 0x18, 0x27}
	Soft   = Colour{"soft", 0x51, 0x5b, 0x6b}
	Rule   = Colour{"rule", 0xdf, 0xe2, 0xe8}
	Blue   = Colour{"blue", 0x0b, 0x63, 0xc5}
	Orange = Colour{"orange", 0xb8, 0x4c, 0x00}
	Grey   = Colour{"grey", 0x5f, 0x68, 0x78}
	Gold   = Colour{"gold", 0xff, 0xd2, 0x4d}
	Brass  = Colour{"brass", 0x8a, 0x65, 0x00}
	Glow   = Colour{"glow", 0xff, 0xf3, 0xc9}
	Bad    = Colour{"bad", 0xbe, 0x1c, 0x2c}
)

// Hex spells c as six digits.
func (c Colour) Hex() string { return fmt.Sprintf("%02x%02x%02x", c.R, c.G, c.B) }

// tint mixes c with white, since print has no use for transparency.
func (c Colour) tint(percent int) Colour {
	mix := func(channel int) int { return 255 - (255-channel)*percent/100 }
	return Colour{fmt.Sprint(c.Name, percent), mix(c.R), mix(c.G), mix(c.B)}
}

// Paint is how a shape looks. Its zero value is invisible.
type Paint struct {
	Name         string // of its TikZ style
	Fill, Stroke Colour
	LineWidth    float64
	Dashed       bool

	FontSize              float64
	Bold, Sans, FlushLeft bool
}

// Paints that a figure also uses around the timeline.
var (
	RulerPaint   = Paint{Name: "step", Fill: Soft, FontSize: 11}
	LabelPaint   = Paint{Name: "label", Fill: Ink, FontSize: 12}
	MarkerPaint  = Paint{Name: "note", Fill: Glow, Stroke: Ink, LineWidth: 1}
	CodePaint    = Paint{Name: "code", Fill: Ink, FontSize: 13, FlushLeft: true}
	CaptionPaint = Paint{Name: "caption", Fill: Soft, FontSize: 13, Sans: true, FlushLeft: true}
)

// paintOf stands in for the board's stylesheet, whose variables and selectors
// neither TeX nor most programs that import SVG understand. classes are an
// element's own and its ancestors'.
func paintOf(kind string, classes []string) Paint {
	has := func(class string) bool { return slices.Contains(classes, class) }
	tone := Soft // of a read whose value is not known
	switch {
	case has("v0"):
		tone = Blue
	case has("v1"):
		tone = Orange
	case has("vn"):
		tone = Grey
	}
	switch {
	case kind == "g":
		return Paint{}
	case kind == "text":
		return textPaint(has, tone)
	case has("ruler"):
		return Paint{Name: "lane", Stroke: Rule, LineWidth: 1}
	case has("letters"):
		return Paint{Name: "process", Fill: Ink}
	case has("coin"):
		return Paint{Name: "coin", Fill: Gold, Stroke: Brass, LineWidth: 1.5}
	case has("decision"):
		return Paint{Name: "decision " + tone.Name, Fill: tone}
	case has("fault"):
		return Paint{Name: "fault", Fill: Bad}
	case has("crash") && kind == "path":
		return Paint{Name: "cross", Stroke: Card, LineWidth: 2.2}
	case has("crash"):
		return Paint{Name: "crash", Fill: Bad, Stroke: Card, LineWidth: 2}
	case has("effect"):
		return Paint{Name: "effect", Fill: Ink, Stroke: Card, LineWidth: 1.5}
	case has("bar"):
		return barPaint(kind, has, tone)
	}
	return Paint{} // such as the cursor's line, which means nothing on paper
}

func barPaint(kind string, has func(string) bool, tone Colour) Paint {
	p := Paint{Stroke: tone, LineWidth: 1.25, Dashed: has("open") || has("lost")}
	switch {
	case has("point") && kind == "rect":
		return Paint{} // only there to be clicked
	case kind == "path":
		p.Name = "waiting"
	case kind == "circle" && has("read"):
		p.Name, p.Fill, p.LineWidth = "instant read", Card, 2
	case has("read"):
		p.Name, p.Fill = "read", tone.tint(9)
	case p.Dashed:
		p.Name, p.Fill = "write", tone.tint(25)
	default:
		p.Name, p.Fill = "write", tone
	}
	if p.Dashed {
		p.Name = "unfinished " + p.Name
	}
	p.Name += " " + tone.Name
	return p
}

func textPaint(has func(string) bool, tone Colour) Paint {
	switch {
	case has("ruler"):
		return RulerPaint
	case has("letters"):
		return Paint{Name: "letter", Fill: Card, FontSize: 14, Bold: true, Sans: true}
	case has("coin"):
		return Paint{Name: "outcome", Fill: Ink, FontSize: 15, Bold: true, Sans: true}
	case has("write") && has("point"):
		return Paint{Name: "label " + tone.Name, Fill: tone, FontSize: 12, Bold: true}
	case has("decision"), has("fault"), has("write") && !has("open") && !has("lost"):
		return Paint{Name: "label white", Fill: Card, FontSize: 12, Bold: true}
	}
	return LabelPaint
}
