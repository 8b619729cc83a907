package planes

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"

	"featurelens/engine/geom"
	"featurelens/engine/recognize/ring"
	"featurelens/render/overlay"
)

type point = [2]float64

// paper draws smooth shapes on an image, in pixels.
type paper struct {
	*image.RGBA
	shape *vector.Rasterizer
	// pen is the width of a thin line, which grows with the screen's density.
	pen float64
}

func newPaper(width, height int) paper {
	return paper{image.NewRGBA(image.Rect(0, 0, width, height)), vector.NewRasterizer(width, height), max(float64(height)/pictureHeight, 1)}
}

// polygon adds to the shape. One that runs the other way round makes a hole in it.
func (p paper) polygon(path ...point) {
	p.shape.MoveTo(float32(path[0][0]), float32(path[0][1]))
	for _, next := range path[1:] {
		p.shape.LineTo(float32(next[0]), float32(next[1]))
	}
	p.shape.ClosePath()
}

// outline adds a line along a closed path.
func (p paper) outline(path []point, pens float64) {
	a := path[len(path)-1]
	for _, b := range path {
		if length := math.Hypot(b[0]-a[0], b[1]-a[1]); length > 0 {
			x, y := (b[1]-a[1])/length*pens*p.pen/2, (a[0]-b[0])/length*pens*p.pen/2
			p.polygon(point{a[0] + x, a[1] + y}, point{b[0] + x, b[1] + y}, point{b[0] - x, b[1] - y}, point{a[0] - x, a[1] - y})
		}
		a = b
	}
}

// ink paints the shape, and begins another.
func (p paper) ink(c color.Color) {
	p.shape.Draw(p.RGBA, p.Rect, image.NewUniform(c), image.Point{})
	p.shape.Reset(p.Rect.Dx(), p.Rect.Dy())
}

func circle(centre point, radius float64) []point {
	path := make([]point, 12+int(radius))
	for i := range path {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(path)))
		path[i] = point{centre[0] + radius*cos, centre[1] + radius*sin}
	}
	return path
}

var (
	material = color.NRGBA{R: 128, G: 135, B: 145, A: 90}
	guide    = color.NRGBA{R: 128, G: 135, B: 145, A: 200}
)

// drawSection lays a section flat and as large as it fits, with its long way level.
func drawSection(section *ring.Section, width, height int) image.Image {
	p := newPaper(width, height)
	turn, scale, middle := 0.0, 0.0, geom.Vec{}
	turned := func(flat point, angle float64) geom.Vec {
		sin, cos := math.Sincos(angle)
		return geom.V(flat[0]*cos-flat[1]*sin, flat[0]*sin+flat[1]*cos, 0)
	}
	for angle := 0.0; angle < math.Pi; angle += math.Pi / 36 {
		box := geom.EmptyBox()
		for _, r := range section.Rings {
			if r.Depth > 0 {
				continue
			}
			for _, flat := range r.Flat {
				box = box.With(turned(flat, angle))
			}
		}
		size := box.Max.Sub(box.Min)
		if fits := 0.92 * min(float64(width)/size.X, float64(height)/size.Y); fits > scale && !math.IsInf(fits, 0) {
			turn, scale, middle = angle, fits, box.Center()
		}
	}
	paths := make([][]point, len(section.Rings))
	for i, r := range section.Rings {
		for _, flat := range r.Flat {
			at := turned(flat, turn).Sub(middle).Scale(scale)
			paths[i] = append(paths[i], point{float64(width)/2 + at.X, float64(height)/2 - at.Y})
		}
		p.polygon(paths[i]...)
	}
	p.ink(material)
	outline := func(inner bool, pens float64, c color.Color) {
		for i, r := range section.Rings {
			if r.Inner == inner {
				p.outline(paths[i], pens)
			}
		}
		p.ink(c)
	}
	outline(false, 1.5, overlay.OuterRingColor)
	outline(true, 2.5, overlay.InnerRingColor)
	return p.RGBA
}

// drawGaussMap shows the unit sphere as it is seen down a feature's axis. A dot's area is that of the triangles that face its way.
func drawGaussMap(normals []ring.GaussPoint, axis geom.Vec, width, height int) image.Image {
	p := newPaper(width, height)
	centre, radius := point{float64(width) / 2, float64(height) / 2}, 0.42*float64(min(width, height))
	p.outline(circle(centre, radius), 1)
	p.outline([]point{{centre[0] - radius, centre[1]}, {centre[0] + radius, centre[1]}}, 0.4)
	p.outline([]point{{centre[0], centre[1] - radius}, {centre[0], centre[1] + radius}}, 0.4)
	p.ink(guide)
	if axis == (geom.Vec{}) {
		axis = geom.V(0, 0, -1)
	}
	u, v := axis.Neg().Basis()
	for _, g := range normals {
		dot := circle(point{centre[0] + radius*g.Normal.Dot(u), centre[1] - radius*g.Normal.Dot(v)}, p.pen*(1.5+10*math.Sqrt(g.Share)))
		// A wall with 3° of draft is still drawn as upright.
		if upright := 0.05; g.Normal.Dot(axis) > upright {
			p.outline(dot, 1)
		} else {
			p.polygon(dot...)
		}
	}
	p.ink(overlay.InnerRingColor)
	return p.RGBA
}
