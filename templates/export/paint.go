package export

import (
	"fmt"
	"slices"
)

type colour struct {
	name    string // as in the stylesheet
	r, g, b int
}

// The board's light theme.
var (
	card   = colour{"card", 0xff, 0xff, 0xff}
	ink    = colour{"ink", 0x11, 0x18, 0x27}
	soft   = colour{"soft", 0x51, 0x5b, 0x6b}
	rule   = colour{"rule", 0xdf, 0xe2, 0xe8}
	blue   = colour{"blue", 0x0b, 0x63, 0xc5}
	orange = colour{"orange", 0xb8, 0x4c, 0x00}
	grey   = colour{"grey", 0x5f, 0x68, 0x78}
	gold   = colour{"gold", 0xff, 0xd2, 0x4d}
	brass  = colour{"brass", 0x8a, 0x65, 0x00}
	glow   = colour{"glow", 0xff, 0xf3, 0xc9}
	bad    = colour{"bad", 0xbe, 0x1c, 0x2c}
)

func (c colour) hex() string { return fmt.Sprintf("%02x%02x%02x", c.r, c.g, c.b) }

// tint mixes c with white, since print has no use for transparency.
func (c colour) tint(percent int) colour {
	mix := func(channel int) int { return 255 - (255-channel)*percent/100 }
	return colour{fmt.Sprint(c.name, percent), mix(c.r), mix(c.g), mix(c.b)}
}

// paint is how a shape looks. Its zero value is invisible.
type paint struct {
	name         string // of its TikZ style
	fill, stroke colour
	lineWidth    float64
	dashed       bool

	fontSize              float64
	bold, sans, flushLeft bool
}

var (
	rulerPaint   = paint{name: "step", fill: soft, fontSize: 11}
	labelPaint   = paint{name: "label", fill: ink, fontSize: 12}
	markerPaint  = paint{name: "note", fill: glow, stroke: ink, lineWidth: 1}
	codePaint    = paint{name: "code", fill: ink, fontSize: 13, flushLeft: true}
	captionPaint = paint{name: "caption", fill: soft, fontSize: 13, sans: true, flushLeft: true}
)

// paintOf stands in for the board's stylesheet, whose variables and selectors
// neither TeX nor most programs that import SVG understand. classes are an
// element's own and its ancestors'.
func paintOf(kind string, classes []string) paint {
	has := func(class string) bool { return slices.Contains(classes, class) }
	tone := soft // of a read whose value is not known
	switch {
	case has("v0"):
		tone = blue
	case has("v1"):
		tone = orange
	case has("vn"):
		tone = grey
	}
	switch {
	case kind == "g":
		return paint{}
	case kind == "text":
		return textPaint(has, tone)
	case has("ruler"):
		return paint{name: "lane", stroke: rule, lineWidth: 1}
	case has("letters"):
		return paint{name: "process", fill: ink}
	case has("coin"):
		return paint{name: "coin", fill: gold, stroke: brass, lineWidth: 1.5}
	case has("decision"):
		return paint{name: "decision " + tone.name, fill: tone}
	case has("fault"):
		return paint{name: "fault", fill: bad}
	case has("crash") && kind == "path":
		return paint{name: "cross", stroke: card, lineWidth: 2.2}
	case has("crash"):
		return paint{name: "crash", fill: bad, stroke: card, lineWidth: 2}
	case has("effect"):
		return paint{name: "effect", fill: ink, stroke: card, lineWidth: 1.5}
	case has("bar"):
		return barPaint(kind, has, tone)
	}
	return paint{} // such as the cursor's line, which means nothing on paper
}

func barPaint(kind string, has func(string) bool, tone colour) paint {
	p := paint{stroke: tone, lineWidth: 1.25, dashed: has("open") || has("lost")}
	switch {
	case has("point") && kind == "rect":
		return paint{} // only there to be clicked
	case kind == "path":
		p.name = "waiting"
	case kind == "circle" && has("read"):
		p.name, p.fill, p.lineWidth = "instant read", card, 2
	case has("read"):
		p.name, p.fill = "read", tone.tint(9)
	case p.dashed:
		p.name, p.fill = "write", tone.tint(25)
	default:
		p.name, p.fill = "write", tone
	}
	if p.dashed {
		p.name = "unfinished " + p.name
	}
	p.name += " " + tone.name
	return p
}

func textPaint(has func(string) bool, tone colour) paint {
	switch {
	case has("ruler"):
		return rulerPaint
	case has("letters"):
		return paint{name: "letter", fill: card, fontSize: 14, bold: true, sans: true}
	case has("coin"):
		return paint{name: "outcome", fill: ink, fontSize: 15, bold: true, sans: true}
	case has("write") && has("point"):
		return paint{name: "label " + tone.name, fill: tone, fontSize: 12, bold: true}
	case has("decision"), has("fault"), has("write") && !has("open") && !has("lost"):
		return paint{name: "label white", fill: card, fontSize: 12, bold: true}
	}
	return labelPaint
}
