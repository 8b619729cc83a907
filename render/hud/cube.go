package hud

import (
	"image"
	"math"
	"strings"

	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"

	"featurelens/engine/geom"
	"featurelens/render"
)

const (
	// cubeHalf is half the cube's side, in points.
	cubeHalf = 29.0
	// rim is the share of a half side beyond which a click means the edge or the corner.
	rim = 0.6
)

// cubeSide is a side of the cube that faces the eye, with its middle and half axes on the screen.
type cubeSide struct {
	name              string
	own               render.Camera
	middle, right, up geom.Vec
}

// edgeOn is the sine under which a side of the cube is less than a pixel wide.
const edgeOn = 0.02

func cubeSides(view render.View) []cubeSide {
	centre := at(view.Width-1.8*cubeHalf-inset, 1.8*cubeHalf+inset)
	var sides []cubeSide
	for _, standard := range render.StandardViews {
		if standard.Direction.Len() != 1 || standard.Direction.Dot(view.Back) < edgeOn {
			continue
		}
		own := render.Camera{}.From(standard.Direction)
		sides = append(sides, cubeSide{
			strings.ToUpper(standard.Name), own, centre.Step(flat(view.Camera, own.Back), cubeHalf),
			flat(view.Camera, own.Right()).Scale(cubeHalf), flat(view.Camera, own.Up).Scale(cubeHalf),
		})
	}
	return sides
}

func (s *cubeSide) patch(left, right, bottom, top float64) []geom.Vec {
	corner := func(u, v float64) geom.Vec { return s.middle.Step(s.right, u).Step(s.up, v) }
	return []geom.Vec{corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)}
}

// CubeZone returns the direction to look from for the side, edge or corner of the view cube at a position, or zero if the cube is not there.
func CubeZone(view render.View, x, y float64) geom.Vec {
	for _, side := range cubeSides(view) {
		offset, area := at(x, y).Sub(side.middle), side.right.Cross(side.up).Z
		u, v := offset.Cross(side.up).Z/area, side.right.Cross(offset).Z/area
		if math.Abs(u) <= 1 && math.Abs(v) <= 1 {
			return side.own.Back.Step(side.own.Right(), math.Trunc(u/rim)).Step(side.own.Up, math.Trunc(v/rim))
		}
	}
	return geom.Vec{}
}

func (p *Pad) cube() {
	sides, zone := cubeSides(p.frame.View), p.frame.CubeZone
	bands := [4]float64{-1, -rim, rim, 1}
	for _, side := range sides {
		facing := p.frame.View.Turned(side.own.Back)
		p.polygon(render.Mix(p.theme.Panel, p.theme.Edge, 0.11-0.09*facing.Y+0.05*facing.X), side.patch(-1, 1, -1, 1)...)
		if math.Round(zone.Dot(side.own.Back)) == 1 {
			u, v := int(math.Round(zone.Dot(side.own.Right())))+1, int(math.Round(zone.Dot(side.own.Up)))+1
			p.polygon(render.WithAlpha(p.theme.Accent, 150), side.patch(bands[u], bands[u+1], bands[v], bands[v+1])...)
		}
		p.cubeName(&side)
	}
	for _, side := range sides {
		corners := side.patch(-1, 1, -1, 1)
		for i, corner := range corners {
			p.line(render.Mix(p.theme.Panel, p.theme.Ink, 0.45), corner, corners[(i+1)%4], 1)
		}
	}
}

// cubeName writes a side's name upright on a slip, and lays the slip on the side.
func (p *Pad) cubeName(side *cubeSide) {
	const magnified = 1.5
	scale := p.frame.Scale
	face := p.face(textSize * scale * magnified)
	slip := image.NewRGBA(image.Rect(0, 0, font.MeasureString(face, side.name).Ceil()+2, int(textSize*scale*magnified)))
	writer := font.Drawer{Dst: slip, Src: image.NewUniform(p.theme.Ink), Face: face, Dot: fixed.P(1, slip.Rect.Dy()*86/100)}
	writer.DrawString(side.name)
	right, down := side.right.Scale(1/(cubeHalf*magnified)), side.up.Scale(-1/(cubeHalf*magnified))
	start := side.middle.Scale(scale).Step(right, -float64(slip.Rect.Dx())/2).Step(down, -float64(slip.Rect.Dy())/2)
	draw.BiLinear.Transform(p.picture, f64.Aff3{right.X, down.X, start.X, right.Y, down.Y, start.Y}, slip, slip.Rect, draw.Over, nil)
}
