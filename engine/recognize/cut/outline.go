package cut

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// outline is a cut seen as a prism: walls along one axis, and a floor across it or none.
type outline struct {
	// axis points from the floor into the air.
	axis  geom.Vec
	floor *facet
	// flats are the flat walls, anticlockwise by their normals, starting after the widest gap. curves are the other walls.
	flats  []wall
	curves []*facet
	// lean is the largest angle between a wall and the axis, in degrees.
	lean float64
}

// wall is a flat wall, with its normal made square to the axis.
type wall struct {
	*facet
	normal geom.Vec
	// gap is the angle, in degrees, on to the next wall's normal.
	gap float64
}

// outlineOf finds the axis along which the walls lean least, and reports whether they are near enough to it.
func (g *geometry) outlineOf(c *cut) (outline, bool) {
	o := g.bestAxis(c)
	if o.lean > shape.MostDraft {
		return o, false
	}
	o.sortWalls(c)
	return o, true
}

func (g *geometry) prismatic(c *cut) bool { return g.bestAxis(c).lean <= shape.MostDraft }

func (g *geometry) bestAxis(c *cut) outline {
	const mostFloors = 8 // a floor is among the largest faces
	best := outline{lean: 90}
	try := func(axis geom.Vec, floor *facet) {
		if lean := g.leanOf(c, axis, floor, best.lean); lean < best.lean-identical {
			best = outline{axis: axis, floor: floor, lean: lean}
		}
	}
	if axis := g.sweepOf(c); axis != (geom.Vec{}) {
		try(axis, nil)
	}
	for i := range c.facets[:min(len(c.facets), mostFloors)] {
		if c.facets[i].flat() && len(c.facets) > 1 && best.lean > identical {
			try(c.facets[i].Axis, &c.facets[i])
		}
	}
	return best
}

// sweepOf returns the direction along which a cut would run if all its faces were walls.
func (g *geometry) sweepOf(c *cut) geom.Vec {
	var best geom.Vec
	for i := range c.facets {
		if t := &c.facets[i]; t.Kind == geom.Cylinder || t.Kind == geom.Cone {
			return t.Axis
		} else if cross := t.Axis.Cross(c.facets[0].Axis); t.flat() && c.facets[0].flat() && cross.Len() > best.Len()+square {
			best = cross
		}
	}
	if best == (geom.Vec{}) && len(c.facets) == 2 && c.facets[0].flat() && c.facets[1].flat() {
		// Two walls that face each other run the way of their longest edge.
		longest := slices.MaxFunc(g.Patches[c.facets[0].patches[0]].Sides, func(a, b brep.Side) int {
			return cmp.Compare(float32(g.Runs[a.Run].Length), float32(g.Runs[b.Run].Length))
		})
		return g.sampleOf(&longest).Tangent
	}
	if best == (geom.Vec{}) {
		return g.straightCorner(c)
	}
	return best.Unit()
}

// straightCorner returns the direction of a straight inside corner of a cut, as beside a freeform wall, or zero.
func (g *geometry) straightCorner(c *cut) geom.Vec {
	for _, patch := range c.Patches {
		for i, arc := range g.Arcs(patch) {
			if side := &g.Patches[patch].Sides[i]; arc.joins() && c.has(arc.To) && g.Runs[side.Run].Curve == brep.Line {
				return g.sampleOf(side).Tangent
			}
		}
	}
	return geom.Vec{}
}

// leanOf gives up once the lean is past a limit.
func (g *geometry) leanOf(c *cut, axis geom.Vec, floor *facet, limit float64) float64 {
	sine, most := 0.0, math.Sin(geom.Radians(limit))
	for i := 0; i < len(c.facets) && sine <= most; i++ {
		switch t := &c.facets[i]; {
		case t == floor:
		case t.flat():
			sine = max(sine, math.Abs(t.Axis.Dot(axis)))
		case t.Kind == geom.Cylinder:
			sine = max(sine, t.Axis.Cross(axis).Len())
		default:
			sine = max(sine, g.steepest(t.patches[0], axis))
		}
	}
	return geom.Degrees(math.Asin(min(sine, 1)))
}

func (g *geometry) steepest(patch brep.PatchID, axis geom.Vec) float64 {
	sine := 0.0
	for _, side := range g.Patches[patch].Sides {
		sine = max(sine, math.Abs(g.sampleOf(&side).Sides[0].Normal.Dot(axis)))
	}
	return sine
}

func (o *outline) sortWalls(c *cut) {
	u, v := o.axis.Basis()
	o.flats = make([]wall, 0, len(c.facets))
	for i := range c.facets {
		switch t := &c.facets[i]; {
		case t == o.floor:
		case t.flat():
			normal := t.Axis.Reject(o.axis).Unit()
			o.flats = append(o.flats, wall{t, normal, geom.Degrees(math.Atan2(normal.Dot(v), normal.Dot(u)))})
		default:
			o.curves = append(o.curves, t)
		}
	}
	if len(o.flats) == 0 {
		return
	}
	slices.SortStableFunc(o.flats, func(a, b wall) int { return cmp.Compare(a.gap, b.gap) })
	end, widest := o.flats[0].gap+360, 0
	for i := range o.flats {
		next := end
		if i+1 < len(o.flats) {
			next = o.flats[i+1].gap
		}
		if o.flats[i].gap = next - o.flats[i].gap; o.flats[i].gap > o.flats[widest].gap {
			widest = i
		}
	}
	slices.Reverse(o.flats[:widest+1])
	slices.Reverse(o.flats[widest+1:])
	slices.Reverse(o.flats)
}

// widestGap returns the largest angle between neighbouring flat walls' normals. From 180° on, the flat walls do not close.
func (o *outline) widestGap() float64 {
	if len(o.flats) == 0 {
		return 360
	}
	return o.flats[len(o.flats)-1].gap
}

func (o *outline) profile() feature.Profile {
	walls := make([]*geom.Surface, 0, len(o.flats)+len(o.curves))
	for _, flat := range o.flats {
		walls = append(walls, flat.Surface)
	}
	for _, curve := range o.curves {
		walls = append(walls, curve.Surface)
	}
	return shape.ProfileOf(walls, o.axis, true, exactly)
}
