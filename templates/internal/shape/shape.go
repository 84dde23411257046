// Package shape turns the timeline into plain painted shapes, for pictures that leave the app.
package shape

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/a-h/templ"
)

// Point is a place or a size.
type Point struct{ X, Y float64 }

// Shape is a rect, circle, path or text, in pixels and with y pointing down.
type Shape struct {
	Kind   string
	At     Point // a rect's corner, a circle's centre, the anchor of a text's middle line
	Size   Point
	Radius float64 // of a circle, or of a rect's corners
	Lines  [][]Point
	Text   string
	Paint  Paint
}

// Baseline places text by hand, as few programs know dominant-baseline.
func (s Shape) Baseline() Point { return Point{s.At.X, s.At.Y + 0.35*s.Paint.FontSize} }

// element is as much of SVG as the timeline uses without an overlay.
type element struct {
	XMLName   xml.Name
	Class     string    `xml:"class,attr"`
	X         float64   `xml:"x,attr"`
	Y         float64   `xml:"y,attr"`
	CX        float64   `xml:"cx,attr"`
	CY        float64   `xml:"cy,attr"`
	Width     float64   `xml:"width,attr"`
	Height    float64   `xml:"height,attr"`
	R         float64   `xml:"r,attr"`
	RX        float64   `xml:"rx,attr"`
	D         string    `xml:"d,attr"`
	Transform string    `xml:"transform,attr"`
	Text      string    `xml:",chardata"`
	Children  []element `xml:",any"`
}

// Of reads back what a part of the timeline draws, moved left by left.
// So the board's markup stays the one place that knows the geometry.
func Of(drawing templ.Component, left int) []Shape {
	markup := bytes.NewBufferString("<g>")
	err := drawing.Render(context.Background(), markup)
	var root element
	if err == nil {
		err = xml.Unmarshal(append(markup.Bytes(), "</g>"...), &root)
	}
	if err != nil {
		panic("shape: " + err.Error()) // the timeline holds no user's text
	}
	return root.shapes(nil, Point{-float64(left), 0})
}

func (e element) shapes(classes []string, origin Point) (shapes []Shape) {
	classes = slices.Concat(classes, strings.Fields(e.Class))
	var shift Point
	fmt.Sscanf(e.Transform, "translate(%g %g)", &shift.X, &shift.Y) // most have none
	origin = Point{origin.X + shift.X, origin.Y + shift.Y}
	for _, child := range e.Children {
		shapes = append(shapes, child.shapes(classes, origin)...)
	}
	kind := e.XMLName.Local
	if p := paintOf(kind, classes); p != (Paint{}) {
		shapes = append(shapes, Shape{
			Kind: kind, At: Point{origin.X + e.X + e.CX, origin.Y + e.Y + e.CY}, Size: Point{e.Width, e.Height},
			Radius: e.R + e.RX, Lines: polylines(e.D, origin), Text: e.Text, Paint: p,
		})
	}
	return shapes
}

var pathCommand = regexp.MustCompile(`[A-Za-z][^A-Za-z]*`)

// polylines follows an SVG path of straight lines.
func polylines(path string, origin Point) (lines [][]Point) {
	var pen Point
	for _, command := range pathCommand.FindAllString(path, -1) {
		var a, b float64
		fmt.Sscan(command[1:], &a, &b) // some take one number
		switch command[0] {
		case 'M':
			pen, lines = Point{origin.X + a, origin.Y + b}, append(lines, nil)
		case 'm':
			pen, lines = Point{pen.X + a, pen.Y + b}, append(lines, nil)
		case 'l':
			pen = Point{pen.X + a, pen.Y + b}
		case 'H':
			pen.X = origin.X + a
		case 'h':
			pen.X += a
		case 'V':
			pen.Y = origin.Y + a
		default:
			panic("shape: the timeline has a path command that is unknown here: " + command)
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], pen)
	}
	return lines
}
