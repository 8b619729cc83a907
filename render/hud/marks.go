package hud

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/render"
)

// Sizes in points.
const (
	dotRadius   = 4.0
	arrowLength = 48.0
	axisLength  = 34.0
)

func (p *Pad) marks() {
	for _, drawing := range p.frame.Scene.Drawings {
		for _, arrow := range drawing.Arrows {
			if from, ok := p.place(arrow.From); ok {
				to := from.Step(flat(p.frame.View.Camera, arrow.Direction), arrowLength)
				p.arrow(p.theme.Edge, from, to, 1)
				p.arrow(arrow.Color, from, to, 0)
				p.dot(render.Dot{Color: arrow.Color}, from, dotRadius/2)
			}
		}
		for _, dot := range drawing.Dots {
			if centre, ok := p.place(dot.At); ok {
				p.dot(dot, centre, dotRadius)
			}
		}
	}
	var taken []geom.Box
	for _, drawing := range p.frame.Scene.Drawings {
		for _, label := range drawing.Labels {
			if anchor, ok := p.place(label.At); ok {
				taken = p.label(label.Text, anchor, taken)
			}
		}
	}
}

// place returns where a point appears, if that is in the picture and it is not cut away.
func (p *Pad) place(point geom.Vec) (geom.Vec, bool) {
	view := p.frame.View
	x, y, ok := view.Project(point)
	return at(x, y), ok && p.frame.Scene.Keeps(point) && x >= 0 && y >= 0 && x <= view.Width && y <= view.Height
}

func (p *Pad) dot(dot render.Dot, centre geom.Vec, radius float64) {
	sides, turn := 16, 0.0
	if dot.Shape != render.Disc {
		sides, radius = 4, radius*1.3
	}
	if dot.Shape == render.Square {
		turn = math.Pi / 4
	}
	p.regular(p.theme.Edge, centre, radius+1.3, sides, turn)
	p.regular(dot.Color, centre, radius, sides, turn)
}

// label tries each corner of its anchor, and is left out if it would cover an earlier one at all four.
func (p *Pad) label(text string, anchor geom.Vec, taken []geom.Box) []geom.Box {
	const height, padding, offset = 19.0, 5.0, 9.0
	view, width := p.frame.View, p.textWidth(text)+2*padding
	for _, corner := range [4]geom.Vec{at(offset, -offset-height), at(offset, offset), at(-offset-width, -offset-height), at(-offset-width, offset)} {
		x := math.Round(max(0, min(anchor.X+corner.X, view.Width-width)))
		y := math.Round(max(0, min(anchor.Y+corner.Y, view.Height-height)))
		if box := geom.BoxOf(at(x, y), at(x+width, y+height)); !slices.ContainsFunc(taken, box.Overlaps) {
			p.line(p.theme.Edge, anchor, at(max(x, min(anchor.X, x+width)), max(y, min(anchor.Y, y+height))), 1)
			p.rectangle(render.WithAlpha(p.theme.Ink, 110), x-1, y-1, width+2, height+2)
			p.rectangle(p.theme.Panel, x, y, width, height)
			p.text(p.theme.Ink, x+padding, y+height/2, text)
			return append(taken, box)
		}
	}
	return taken
}

func (p *Pad) axes() {
	origin := at(axisLength+20, p.frame.View.Height-axisLength-20)
	// A live view is often zoomed in, with the part behind the axes.
	if p.frame.Cube {
		p.regular(render.WithAlpha(p.theme.Background, 200), origin, axisLength+16, 32, 0)
	}
	for _, axis := range []struct {
		name      string
		direction geom.Vec
		color     render.Color
	}{
		{"X", geom.V(1, 0, 0), render.RGB(0xe0533d)},
		{"Y", geom.V(0, 1, 0), render.RGB(0x1fa578)},
		{"Z", geom.V(0, 0, 1), render.RGB(0x3d8bea)},
	} {
		way := flat(p.frame.View.Camera, axis.direction)
		// An axis that points at the eye would put its letter on the others.
		if endOn := 0.15; way.Len() < endOn {
			continue
		}
		tip := origin.Step(way, axisLength)
		p.arrow(axis.color, origin, tip, 0)
		letter := tip.Step(way.Unit(), 9)
		p.text(axis.color, letter.X-p.textWidth(axis.name)/2, letter.Y, axis.name)
	}
}
