package export

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"math"
	"strconv"

	"strongadversary/templates/internal/shape"
)

const (
	svgRowMoves = 24 // which fills a slide
	svgMargin   = 16
	untitled    = "A run of randomized consensus"
	sansFonts   = "Inter, Helvetica, Arial, sans-serif"
	monoFonts   = "'DejaVu Sans Mono', Menlo, Consolas, monospace"
)

// svgBody stacks a sheet's parts. It has attributes and no stylesheet, so it
// passes any Content-Security-Policy and means the same to every program.
type svgBody struct {
	bytes.Buffer
	width, y float64
	clips    int
}

func svg(e excerpt) []byte {
	s := newSheet(e, svgRowMoves)
	body := svgBody{width: s.width}
	if s.title != "" {
		body.paragraph(s.title, 7, shape.Paint{Fill: shape.Ink, FontSize: 20, Bold: true, Sans: true, FlushLeft: true})
	}
	body.paragraph(s.setup, 7, shape.CaptionPaint)
	for _, row := range s.rows {
		body.y += 10
		body.strip(row)
	}
	body.y += 10
	for _, line := range s.legend {
		body.strip(line)
	}
	body.listing(e)
	for _, n := range s.notes {
		body.y += 8
		body.shapes(marker(n.Step, shape.Point{X: 21, Y: body.y + 10})...)
		for _, text := range n.paragraphs() {
			body.paragraph(text, 52, shape.Paint{Fill: shape.Ink, FontSize: 14, Sans: true, FlushLeft: true})
		}
	}
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="%[3]s" text-anchor="middle">
<title>%[4]s</title>
<desc>%[5]s</desc>
<metadata>%[6]s</metadata>
<rect width="%[1]g" height="%[2]g" fill="#fff"/>
<g transform="translate(%[7]d %[7]d)">
%[8]s</g>
</svg>
`, s.width+2*svgMargin, body.y+2*svgMargin, monoFonts, html.EscapeString(cmp.Or(s.title, untitled)),
		html.EscapeString(s.setup), html.EscapeString(e.link()), svgMargin, body.Bytes())
}

func (b *svgBody) paragraph(text string, indent float64, p shape.Paint) {
	lineHeight, reversed := math.Round(1.45*p.FontSize), rightToLeft(text)
	for _, line := range wrap(text, p, b.width-indent) {
		if reversed {
			line = "\u202b" + line + "\u202c" // programs disagree on the direction attribute
		}
		b.shapes(shape.Shape{Kind: "text", At: shape.Point{X: indent, Y: b.y + lineHeight/2}, Text: line, Paint: p})
		b.y += lineHeight
	}
}

// listing numbers a rule's lines as the timeline's story does, and wraps long ones.
func (b *svgBody) listing(e excerpt) {
	for i, line := range e.listing() {
		if i == 0 {
			b.y += 10
		}
		b.shapes(shape.Shape{Kind: "text", At: shape.Point{X: 21, Y: b.y + 10}, Text: strconv.Itoa(line.Number), Paint: shape.RulerPaint})
		b.paragraph(line.Text, float64(52+30*line.Indent), shape.CodePaint)
	}
}

func (b *svgBody) strip(s strip) {
	x := 0.0
	for _, p := range s.panels {
		b.clips++
		fmt.Fprintf(b, `<clipPath id="clip%d"><rect width="%g" height="%g"/></clipPath>`+"\n", b.clips, p.width, s.height)
		fmt.Fprintf(b, `<g transform="translate(%g %g)" clip-path="url(#clip%d)">`+"\n", x, b.y, b.clips)
		b.shapes(p.shapes...)
		b.WriteString("</g>\n")
		x += p.width
	}
	b.y += s.height
}

func (b *svgBody) shapes(shapes ...shape.Shape) {
	for _, s := range shapes {
		x, y, look := number(s.At.X), number(s.At.Y), attributes(s.Paint)
		switch s.Kind {
		case "rect":
			fmt.Fprintf(b, `<rect x="%s" y="%s" width="%s" height="%s" rx="%s"%s/>`, x, y, number(s.Size.X), number(s.Size.Y), number(s.Radius), look)
		case "circle":
			fmt.Fprintf(b, `<circle cx="%s" cy="%s" r="%s"%s/>`, x, y, number(s.Radius), look)
		case "text":
			fmt.Fprintf(b, `<text x="%s" y="%s"%s>%s</text>`, x, number(s.Baseline().Y), look, html.EscapeString(s.Text))
		case "path":
			path := ""
			for _, line := range s.Lines {
				command := "M"
				for _, p := range line {
					path, command = path+command+number(p.X)+" "+number(p.Y), "L"
				}
			}
			fmt.Fprintf(b, `<path d="%s"%s/>`, path, look)
		}
		b.WriteByte('\n')
	}
}

func attributes(p shape.Paint) (attributes string) {
	add := func(needed bool, name, value string) {
		if needed {
			attributes += " " + name + `="` + value + `"`
		}
	}
	add(p.Fill == shape.Colour{}, "fill", "none")
	add(p.Fill != shape.Colour{}, "fill", "#"+p.Fill.Hex())
	add(p.LineWidth > 0, "stroke", "#"+p.Stroke.Hex())
	add(p.LineWidth > 0, "stroke-width", number(p.LineWidth))
	add(p.Dashed, "stroke-dasharray", "5 4")
	add(p.FontSize > 0, "font-size", number(p.FontSize))
	add(p.Bold, "font-weight", "bold")
	add(p.Sans, "font-family", sansFonts)
	add(p.FlushLeft, "text-anchor", "start")
	return attributes
}

// number spells a length to two decimals at most.
func number(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }
