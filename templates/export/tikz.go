package export

import (
	_ "embed"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"strongadversary/templates/internal/shape"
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
	paints map[string]shape.Paint // those in use, by name
}

func tikz(e excerpt) []byte {
	s := newSheet(e, tikzRowMoves)
	body := tikzBody{paints: map[string]shape.Paint{}}
	for _, p := range []shape.Paint{shape.CaptionPaint, shape.MarkerPaint, shape.LabelPaint} {
		body.style(p) // for the text between pictures
	}
	if s.title != "" {
		fmt.Fprintf(&body, "{\\large\\bfseries %s\\par}\n", texText(s.title))
	}
	fmt.Fprintf(&body, "\\textcolor{run%s}{%s}\\par\n", shape.CaptionPaint.Fill.Name, texText(s.setup))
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
		for _, s := range p.shapes {
			fmt.Fprintf(b, "    %s;\n", b.command(s))
		}
		b.WriteString("  \\end{scope}\n")
		x += p.width
	}
	b.WriteString("\\end{tikzpicture}\\par\n")
}

func (b *tikzBody) command(s shape.Shape) string {
	style := b.style(s.Paint)
	switch s.Kind {
	case "rect":
		// TikZ scales everything but corners.
		return fmt.Sprintf(`\path[%s, rounded corners=\runscale*%s] %v rectangle +%v`, style, points(s.Radius), coordinate(s.At), coordinate(s.Size))
	case "circle":
		return fmt.Sprintf(`\path[%s] %v circle[radius=%s]`, style, coordinate(s.At), number(s.Radius))
	case "text":
		return fmt.Sprintf(`\node[%s] at %v {%s}`, style, coordinate(s.Baseline()), texText(s.Text))
	}
	path := `\path[` + style + "]"
	for _, line := range s.Lines {
		join := " "
		for _, p := range line {
			path, join = path+join+coordinate(p), " -- "
		}
	}
	return path
}

// style returns the name of p's style, and sees that it is defined.
func (b *tikzBody) style(p shape.Paint) string {
	b.paints[p.Name] = p
	return "run " + p.Name
}

func (b *tikzBody) definitions() (colours, styles []string) {
	use := func(c shape.Colour) string {
		colours = append(colours, fmt.Sprintf(`\definecolor{run%s}{HTML}{%s}`, c.Name, strings.ToUpper(c.Hex())))
		return "run" + c.Name
	}
	for _, name := range slices.Sorted(maps.Keys(b.paints)) {
		var options []string
		p := b.paints[name]
		if p.FontSize > 0 {
			options = append(options, "text="+use(p.Fill), textOptions(p))
		} else if p.Fill != (shape.Colour{}) {
			options = append(options, "fill="+use(p.Fill))
		}
		if p.LineWidth > 0 {
			options = append(options, "draw="+use(p.Stroke), "line width="+points(p.LineWidth))
		}
		if p.Dashed {
			options = append(options, "densely dashed")
		}
		styles = append(styles, fmt.Sprintf("run %s/.style={%s}", name, strings.Join(options, ", ")))
	}
	slices.Sort(colours)
	return slices.Compact(colours), styles
}

func textOptions(p shape.Paint) string {
	anchor, face := "base", `\ttfamily` // which has no bold in Computer Modern
	if p.FlushLeft {
		anchor = "base west"
	}
	if p.Sans {
		if face = `\sffamily`; p.Bold {
			face += `\bfseries`
		}
	}
	return fmt.Sprintf(`anchor=%s, font=\fontsize{%g}{0}%s`, anchor, math.Round(p.FontSize*tikzPixel), face)
}

func points(pixels float64) string { return number(pixels*tikzPixel) + "pt" }

func coordinate(p shape.Point) string { return "(" + number(p.X) + "," + number(p.Y) + ")" }
