// Package hud draws what keeps its size on the screen onto a finished picture:
// dots, arrows, labels, the legend, the axes and the view cube. It needs no display.
package hud

import (
	"image"
	"math"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"featurelens/engine/geom"
	"featurelens/render"
)

// Pad draws on pictures, and keeps its fonts between them. The zero value is ready; one goroutine may use it.
type Pad struct {
	picture *image.RGBA
	frame   *render.Frame
	theme   render.Theme
	raster  vector.Rasterizer
	faces   map[float64]font.Face
}

// Draw adds a frame's flat elements to its picture.
func (p *Pad) Draw(picture *image.RGBA, frame *render.Frame) {
	p.picture, p.frame, p.theme = picture, frame, frame.Scene.Theme
	defer func() { p.picture, p.frame = nil, nil }()
	if frame.Scene.Model == nil {
		return
	}
	p.marks()
	p.legend()
	p.ramp()
	p.axes()
	if frame.Cube {
		p.cube()
	}
}

// at is a position in points. Z is unused, so that geom's arithmetic serves.
func at(x, y float64) geom.Vec { return geom.V(x, y, 0) }

// flat returns the way that a direction points on the screen.
func flat(camera render.Camera, direction geom.Vec) geom.Vec {
	turned := camera.Turned(direction)
	return at(turned.X, -turned.Y)
}

func (p *Pad) polygon(color render.Color, corners ...geom.Vec) {
	scale, box := p.frame.Scale, geom.BoxOf(corners...)
	area := image.Rect(int(box.Min.X*scale)-1, int(box.Min.Y*scale)-1, int(box.Max.X*scale)+2, int(box.Max.Y*scale)+2).Intersect(p.picture.Rect)
	if area.Empty() {
		return
	}
	p.raster.Reset(area.Dx(), area.Dy())
	step := p.raster.MoveTo
	for _, corner := range corners {
		step(float32(corner.X*scale-float64(area.Min.X)), float32(corner.Y*scale-float64(area.Min.Y)))
		step = p.raster.LineTo
	}
	p.raster.ClosePath()
	p.raster.Draw(p.picture, area, image.NewUniform(color), image.Point{})
}

func (p *Pad) rectangle(color render.Color, x, y, width, height float64) {
	p.polygon(color, at(x, y), at(x+width, y), at(x+width, y+height), at(x, y+height))
}

func (p *Pad) line(color render.Color, from, to geom.Vec, width float64) {
	side := to.Sub(from).Unit().Cross(geom.V(0, 0, width/2))
	p.polygon(color, from.Add(side), to.Add(side), to.Sub(side), from.Sub(side))
}

func (p *Pad) regular(color render.Color, centre geom.Vec, radius float64, sides int, turn float64) {
	corners := make([]geom.Vec, sides)
	for i := range corners {
		sin, cos := math.Sincos(turn + 2*math.Pi*float64(i)/float64(sides))
		corners[i] = centre.Step(at(cos, sin), radius)
	}
	p.polygon(color, corners...)
}

// arrow is drawn fatter by grow on every side, to give another an outline.
func (p *Pad) arrow(color render.Color, from, to geom.Vec, grow float64) {
	along := to.Sub(from).Unit()
	side, neck := along.Cross(geom.V(0, 0, 4+1.6*grow)), to.Step(along, -min(10, to.Dist(from))-grow)
	p.line(color, from, neck.Step(along, 1), 2+2*grow)
	p.polygon(color, to.Step(along, 2.5*grow), neck.Add(side), neck.Sub(side))
}

var typeface = sync.OnceValue(func() *opentype.Font {
	parsed, err := opentype.Parse(gomedium.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return parsed
})

// textSize is the height of the type, in points.
const textSize = 12

func (p *Pad) face(pixels float64) font.Face {
	if p.faces[pixels] == nil {
		if p.faces == nil {
			p.faces = map[float64]font.Face{}
		}
		p.faces[pixels], _ = opentype.NewFace(typeface(), &opentype.FaceOptions{Size: pixels, DPI: 72}) // never fails
	}
	return p.faces[pixels]
}

func (p *Pad) textWidth(text string) float64 {
	return float64(font.MeasureString(p.face(textSize*p.frame.Scale), text)) / 64 / p.frame.Scale
}

// text starts at x, with its capitals centred on y.
func (p *Pad) text(color render.Color, x, y float64, text string) {
	scale := p.frame.Scale
	writer := font.Drawer{
		Dst: p.picture, Src: image.NewUniform(color), Face: p.face(textSize * scale),
		Dot: fixed.P(int(x*scale+0.5), int((y+0.36*textSize)*scale+0.5)),
	}
	writer.DrawString(text)
}
