package preview

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"

	"strongadversary/templates/internal/shape"
)

// canvas paints shapes. Every one, a stroke or a letter too, becomes an outline that is filled.
type canvas struct {
	image  *image.RGBA
	clip   image.Rectangle
	origin shape.Point
	scale  float64

	raster vector.Rasterizer
	glyphs sfnt.Buffer
}

func newCanvas(width, height int) *canvas {
	c := &canvas{image: image.NewRGBA(image.Rect(0, 0, width, height)), scale: 1}
	c.clip = c.image.Rect
	draw.Draw(c.image, c.clip, image.White, image.Point{}, draw.Src)
	return c
}

// within draws enlarged shapes from a corner, and cuts them off at left and right.
func (c *canvas) within(left, right, top, scale float64, shapes []shape.Shape) {
	c.origin, c.scale = shape.Point{X: left, Y: top}, scale
	c.clip.Min.X, c.clip.Max.X = int(left), int(right)
	for _, s := range shapes {
		c.draw(s)
	}
}

func (c *canvas) draw(s shape.Shape) {
	lines := s.Lines
	switch s.Kind {
	case "text":
		c.text(s)
		return
	case "rect":
		lines = [][]shape.Point{rounded(s.At, s.Size, s.Radius)}
	case "circle":
		lines = [][]shape.Point{rounded(shape.Point{X: s.At.X - s.Radius, Y: s.At.Y - s.Radius}, shape.Point{X: 2 * s.Radius, Y: 2 * s.Radius}, s.Radius)}
	}
	if s.Paint.Fill != (shape.Colour{}) {
		c.fill(lines, s.Paint.Fill)
	}
	if s.Paint.LineWidth > 0 {
		c.fill(stroked(lines, s.Paint.LineWidth, s.Paint.Dashed), s.Paint.Stroke)
	}
}

// rounded returns the outline of a rectangle with round corners, closed.
func rounded(at, size shape.Point, radius float64) (outline []shape.Point) {
	const facets = 8 // of a corner
	for corner, side := range []shape.Point{{X: 1, Y: 1}, {Y: 1}, {}, {X: 1}} {
		x, y := at.X+radius+side.X*(size.X-2*radius), at.Y+radius+side.Y*(size.Y-2*radius)
		for i := range facets + 1 {
			sin, cos := math.Sincos((float64(corner) + float64(i)/facets) * math.Pi / 2)
			outline = append(outline, shape.Point{X: x + radius*cos, Y: y + radius*sin})
		}
	}
	return append(outline, outline[0])
}

// stroked returns a rectangle for each straight stretch of some lines, or for each dash.
func stroked(lines [][]shape.Point, width float64, dashed bool) (outlines [][]shape.Point) {
	const dash, period = 5, 9
	for _, line := range lines {
		travelled := 0.0
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := math.Hypot(b.X-a.X, b.Y-a.Y)
			at := func(along, across float64) shape.Point {
				dx, dy := (b.X-a.X)/length, (b.Y-a.Y)/length
				return shape.Point{X: a.X + dx*along - dy*across, Y: a.Y + dy*along + dx*across}
			}
			add := func(from, to float64) {
				if to-from > 1e-6 {
					outlines = append(outlines, []shape.Point{at(from, width/2), at(to, width/2), at(to, -width/2), at(from, -width/2)})
				}
			}
			if !dashed {
				add(0, length)
			}
			for from := -math.Mod(travelled, period); dashed && from < length; from += period {
				add(max(from, 0), min(from+dash, length))
			}
			travelled += length
		}
	}
	return outlines
}

// fill rasterizes only the box around the outlines.
func (c *canvas) fill(outlines [][]shape.Point, colour shape.Colour) {
	place := func(p shape.Point) (x, y float64) { return c.origin.X + p.X*c.scale, c.origin.Y + p.Y*c.scale }
	var box image.Rectangle
	for _, outline := range outlines {
		for _, p := range outline {
			x, y := place(p)
			box = box.Union(image.Rect(int(x)-1, int(y)-1, int(x)+2, int(y)+2))
		}
	}
	if box = box.Intersect(c.clip); box.Empty() {
		return
	}
	c.raster.Reset(box.Dx(), box.Dy())
	for _, outline := range outlines {
		pen := c.raster.MoveTo
		for _, p := range outline {
			x, y := place(p)
			pen(float32(x)-float32(box.Min.X), float32(y)-float32(box.Min.Y))
			pen = c.raster.LineTo
		}
		c.raster.ClosePath()
	}
	c.raster.Draw(c.image, box, image.NewUniform(color.RGBA{uint8(colour.R), uint8(colour.G), uint8(colour.B), 0xff}), image.Point{})
}
