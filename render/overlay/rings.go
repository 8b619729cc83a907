package overlay

import (
	"featurelens/engine/geom"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/ring"
	"featurelens/render"
)

// The colours of the rings layer, for other pictures of the same rings.
var (
	InnerRingColor = Vermilion
	OuterRingColor = Blue
	OpeningColor   = Green
)

var ringsRecipe = recipe{
	name: "rings", title: "Rings", unit: "inner ring", help: "A sample of the rings that the planes cut, seen through the part.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		r := c.result.Rings
		openings := 0
		for i := range r.Details {
			openings += len(r.Details[i].Openings())
		}
		_, entries := tally(
			entry("Inner rings", InnerRingColor, r.InnerRings),
			entry("Outer rings", OuterRingColor, r.OuterRings),
			entry("Openings", OpeningColor, openings),
		)
		return r.InnerRings, entries
	},
	paint: func(c *Canvas) {
		// The rings that matter lie inside holes and pockets. The features keep enough colour to be told apart.
		for i := 0; i < len(c.scene.Faces) && c.result.Rings.Planes > 0; i++ {
			if face := &c.scene.Faces[i]; *face == c.Theme.Part {
				face.A = render.Ghostly
			} else {
				face.A = min(face.A, 2*render.Ghostly)
			}
		}
	},
	inputs: func(r *pipeline.Result, s *State) inputs { return inputs{rings: r.Rings, plane: s.Plane} },
	draw: func(c *Canvas) {
		r := c.result.Rings
		if plane := c.state.Plane; plane > 0 && plane <= r.Planes {
			c.CuttingPlane(r.Section(plane - 1))
			return
		}
		for _, cut := range r.Sketch() {
			if cut.Inner {
				c.Ring(render.Pen{Color: InnerRingColor, Width: 1.5, Through: true}, cut.Points...)
			} else {
				c.Ring(render.Pen{Color: OuterRingColor, Width: 1}, cut.Points...)
			}
		}
		for i := range r.Details {
			for _, rim := range r.Details[i].Openings() {
				c.Ring(render.Pen{Color: OpeningColor, Width: 2.5}, rim.Points...)
			}
		}
	},
}

// CuttingPlane draws one plane with all of its rings.
func (c *Canvas) CuttingPlane(section ring.Section) {
	glass, k := Sky, section.Corners
	glass.A = 2 * render.Ghostly
	c.Sheet(render.Sheet{Triangles: [][3]geom.Vec{{k[0], k[1], k[2]}, {k[0], k[2], k[3]}}, Color: glass})
	c.Ring(render.Pen{Color: Sky, Width: 1}, k[:]...)
	for _, cut := range section.Rings {
		pen := render.Pen{Color: OuterRingColor, Width: 2, Through: true}
		if cut.Inner {
			pen.Color, pen.Width = InnerRingColor, 3
		}
		c.Ring(pen, cut.Points...)
	}
}

// Openings draws the ways out of one feature that the rings found, each with an arrow.
func (c *Canvas) Openings(detail *ring.Detail) {
	for _, rim := range detail.Openings() {
		c.Ring(render.Pen{Color: OpeningColor, Width: 3, Through: true}, rim.Points...)
		c.Arrow(OpeningColor, rim.Center, rim.Normal)
	}
}
