package export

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

type point struct{ x, y float64 }

// shape is a rect, circle, path or text, in pixels and with y pointing down.
type shape struct {
	kind   string
	at     point // a rect's corner, a circle's centre, the anchor of a text's middle line
	size   point
	radius float64 // of a circle, or of a rect's corners
	lines  [][]point
	text   string
	paint  paint
}

// baseline places text by hand, as few programs know dominant-baseline.
func (s shape) baseline() point { return point{s.at.x, s.at.y + 0.35*s.paint.fontSize} }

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

// shapesOf reads back what a part of the timeline draws, moved left by left.
// So the board's markup stays the one place that knows the geometry.
func shapesOf(drawing templ.Component, left int) []shape {
	markup := bytes.NewBufferString("<g>")
	err := drawing.Render(context.Background(), markup)
	var root element
	if err == nil {
		err = xml.Unmarshal(append(markup.Bytes(), "</g>"...), &root)
	}
	if err != nil {
		panic("export: " + err.Error()) // the timeline holds no user's text
	}
	return root.shapes(nil, point{-float64(left), 0})
}

func (e element) shapes(classes []string, origin point) (shapes []shape) {
	classes = slices.Concat(classes, strings.Fields(e.Class))
	var shift point
	fmt.Sscanf(e.Transform, "translate(%g %g)", &shift.x, &shift.y) // most have none
	origin = point{origin.x + shift.x, origin.y + shift.y}
	for _, child := range e.Children {
		shapes = append(shapes, child.shapes(classes, origin)...)
	}
	kind := e.XMLName.Local
	if p := paintOf(kind, classes); p != (paint{}) {
		shapes = append(shapes, shape{
			kind: kind, at: point{origin.x + e.X + e.CX, origin.y + e.Y + e.CY}, size: point{e.Width, e.Height},
			radius: e.R + e.RX, lines: polylines(e.D, origin), text: e.Text, paint: p,
		})
	}
	return shapes
}

var pathCommand = regexp.MustCompile(`[A-Za-z][^A-Za-z]*`)

// polylines follows an SVG path of straight lines.
func polylines(path string, origin point) (lines [][]point) {
	var pen point
	for _, command := range pathCommand.FindAllString(path, -1) {
		var a, b float64
		fmt.Sscan(command[1:], &a, &b) // some take one number
		switch command[0] {
		case 'M':
			pen, lines = point{origin.x + a, origin.y + b}, append(lines, nil)
		case 'm':
			pen, lines = point{pen.x + a, pen.y + b}, append(lines, nil)
		case 'l':
			pen = point{pen.x + a, pen.y + b}
		case 'H':
			pen.x = origin.x + a
		case 'h':
			pen.x += a
		case 'V':
			pen.y = origin.y + a
		default:
			panic("export: the timeline has a path command that is unknown here: " + command)
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], pen)
	}
	return lines
}
