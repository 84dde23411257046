package export

import (
	_ "embed"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

const (
	tikzRowMoves = 12   // which fills the text width of an A4 paper
	tikzPixel    = 0.55 // in points; it makes labels 7 pt
)

// document has its gaps filled by replacement. Package text/template would keep the
// linker from dropping unused methods, which the static site's engine cannot afford.
//
//go:embed document.tex
var document string

// tikzBody gives each strip a picture of its own and leaves text to TeX. So
// pages can break anywhere, and no length nears the largest that TeX has.
type tikzBody struct {
	strings.Builder
	paints map[string]paint // those in use, by name
}

func tikz(e excerpt) []byte {
	s := newSheet(e, tikzRowMoves)
	body := tikzBody{paints: map[string]paint{}}
	for _, p := range []paint{captionPaint, markerPaint, labelPaint} {
		body.style(p) // for the text between pictures
	}
	if s.title != "" {
		fmt.Fprintf(&body, "{\\large\\bfseries %s\\par}\n", texText(s.title))
	}
	fmt.Fprintf(&body, "\\textcolor{run%s}{%s}\\par\n", captionPaint.fill.name, texText(s.setup))
	for _, strip := range slices.Concat(s.rows, s.legend) {
		body.strip(strip)
	}
	for _, line := range e.listing() {
		fmt.Fprintf(&body, "\\runline{%d}{%d}{%s}\n", line.Number, 3+2*line.Indent, texCode(line.Text))
	}
	for _, n := range s.notes {
		paragraphs := n.paragraphs()
		for i, text := range paragraphs {
			paragraphs[i] = texText(text)
		}
		fmt.Fprintf(&body, "\\runnote{%d}%s\\par\n", n.Step, strings.Join(paragraphs, "\\newline\n"))
	}
	colours, styles := body.definitions()
	return []byte(strings.NewReplacer(
		"<<.Link>>", e.link(), "<<.Width>>", points(s.width), "<<.Pixel>>", points(1), "<<.Body>>", body.String(),
		"<<.Colours>>", strings.Join(colours, "\n"), "<<.Styles>>", strings.Join(styles, ",\n  "),
	).Replace(document))
}

func (b *tikzBody) strip(s strip) {
	b.WriteString("\\begin{tikzpicture}[run]\n")
	x := 0.0
	for _, p := range s.panels {
		fmt.Fprintf(b, "  \\begin{scope}[shift={(%g,0)}]\n    \\clip (0,0) rectangle (%g,%g);\n", x, p.width, s.height)
		for _, shape := range p.shapes {
			fmt.Fprintf(b, "    %s;\n", b.command(shape))
		}
		b.WriteString("  \\end{scope}\n")
		x += p.width
	}
	b.WriteString("\\end{tikzpicture}\\par\n")
}

func (b *tikzBody) command(s shape) string {
	style := b.style(s.paint)
	switch s.kind {
	case "rect":
		// TikZ scales everything but corners.
		return fmt.Sprintf(`\path[%s, rounded corners=\runscale*%s] %v rectangle +%v`, style, points(s.radius), s.at, s.size)
	case "circle":
		return fmt.Sprintf(`\path[%s] %v circle[radius=%s]`, style, s.at, number(s.radius))
	case "text":
		return fmt.Sprintf(`\node[%s] at %v {%s}`, style, s.baseline(), texText(s.text))
	}
	path := `\path[` + style + "]"
	for _, line := range s.lines {
		join := " "
		for _, p := range line {
			path, join = path+join+p.String(), " -- "
		}
	}
	return path
}

// style returns the name of p's style, and sees that it is defined.
func (b *tikzBody) style(p paint) string {
	b.paints[p.name] = p
	return "run " + p.name
}

func (b *tikzBody) definitions() (colours, styles []string) {
	use := func(c colour) string {
		colours = append(colours, fmt.Sprintf(`\definecolor{run%s}{HTML}{%s}`, c.name, strings.ToUpper(c.hex())))
		return "run" + c.name
	}
	for _, name := range slices.Sorted(maps.Keys(b.paints)) {
		var options []string
		p := b.paints[name]
		if p.fontSize > 0 {
			options = append(options, "text="+use(p.fill), p.textOptions())
		} else if p.fill != (colour{}) {
			options = append(options, "fill="+use(p.fill))
		}
		if p.lineWidth > 0 {
			options = append(options, "draw="+use(p.stroke), "line width="+points(p.lineWidth))
		}
		if p.dashed {
			options = append(options, "densely dashed")
		}
		styles = append(styles, fmt.Sprintf("run %s/.style={%s}", name, strings.Join(options, ", ")))
	}
	slices.Sort(colours)
	return slices.Compact(colours), styles
}

func (p paint) textOptions() string {
	anchor, face := "base", `\ttfamily` // which has no bold in Computer Modern
	if p.flushLeft {
		anchor = "base west"
	}
	if p.sans {
		if face = `\sffamily`; p.bold {
			face += `\bfseries`
		}
	}
	return fmt.Sprintf(`anchor=%s, font=\fontsize{%g}{0}%s`, anchor, math.Round(p.fontSize*tikzPixel), face)
}

func points(pixels float64) string { return number(pixels*tikzPixel) + "pt" }

// String returns p as a TikZ coordinate.
func (p point) String() string { return "(" + number(p.x) + "," + number(p.y) + ")" }
