package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
)

// sizer measures the cuts once all are known.
type sizer struct{ *ledger }

// orient sets the direction in which a cut goes down, and the one across its width.
func (c *cut) orient(o *outline) {
	const balanced = 0.1 // the normals of walls that close, or face each other, add up to less
	var facing geom.Vec
	for _, wall := range o.flats {
		facing = facing.Add(wall.normal)
	}
	for _, wall := range o.curves {
		c.Radius = wall.Radius
		if len(o.flats) == 0 || facing.Len() < balanced {
			for _, p := range c.points {
				facing = facing.Step(wall.Normal(p), 1/float64(len(c.points)))
			}
		}
	}
	open := o.floor == nil && c.Type.Open()
	switch {
	case open && c.Type == feature.Step && len(o.flats) > 0:
		c.Axis = slices.MaxFunc(o.flats, func(a, b wall) int { return int(float32(a.area) - float32(b.area)) }).normal.Neg()
		c.across = c.Axis.Cross(o.axis)
	case open && facing.Len() > balanced:
		c.Axis = facing.Reject(o.axis).Unit().Neg()
		c.across = c.Axis.Cross(o.axis)
	default:
		c.Axis, c.across = o.axis.Neg(), c.narrowest(o, facing)
	}
}

// narrowest returns the direction across a cut that has a floor or closed walls.
func (c *cut) narrowest(o *outline, facing geom.Vec) geom.Vec {
	if c.Profile == feature.TwoSided || len(o.flats) == 0 {
		if facing = facing.Reject(o.axis); facing.Len() < 1e-6 {
			facing = c.points[0].Sub(c.points[len(c.points)/2]).Reject(o.axis)
		}
		return facing.Unit()
	}
	const unwalled = 1e9 // a slot's width lies between two walls, if it has any such
	best, least := o.flats[0].normal, math.Inf(1)
	for _, wall := range o.flats {
		width := extent(c.points, wall.normal)
		if c.Type == feature.Slot && !c.faces(wall.normal.Neg()) {
			width += unwalled
		}
		if width*exactTie < least {
			best, least = wall.normal, width
		}
	}
	return best
}

// measure sets a cut's sizes and the middle of its mouth. Its fillets and chamfers add to the depth alone.
func (z sizer) measure(c *cut, dressings []brep.PatchID) {
	along := c.Axis.Cross(c.across)
	top, bottom := geom.Span(c.points, c.Axis)
	for _, patch := range dressings {
		for _, side := range z.Patches[patch].Sides {
			at := z.sampleOf(&side).Point.Dot(c.Axis)
			top, bottom = min(top, at), max(bottom, at)
		}
	}
	z.roundCorners(c, dressings)
	points := c.points
	for i := range c.facets {
		if c.facets[i].Kind == geom.Cylinder {
			c.Walls = append(c.Walls, z.FacesOf(c.facets[i].patches...)...)
			points = z.appendPaths(slices.Clip(points), c.facets[i].patches)
		}
	}
	slices.Sort(c.Walls)
	left, right := geom.Span(points, c.across)
	back, front := geom.Span(points, along)
	if low, high := geom.Span(points, c.Axis); len(points) > len(c.points) {
		top, bottom = min(top, low), max(bottom, high)
	}
	c.Depth, c.Width, c.Length = bottom-top, right-left, front-back
	c.Origin = c.Axis.Scale(top).Step(c.across, (left+right)/2).Step(along, (back+front)/2)
	if c.Type == feature.Hole {
		wall := c.facets[slices.IndexFunc(c.facets, func(t facet) bool { return !t.flat() })]
		_, radial := wall.Polar(c.Origin)
		c.Origin, c.Width, c.Length, c.Radius = c.Origin.Sub(radial), 0, 0, 0
	}
}

// roundCorners calls a rectangular pocket or passage rounded if all its corners are.
func (z sizer) roundCorners(c *cut, dressings []brep.PatchID) {
	if c.Profile != feature.Rectangular || (c.Type != feature.Pocket && c.Type != feature.Passage) {
		return
	}
	corners := slices.DeleteFunc(slices.Clone(dressings), func(patch brep.PatchID) bool {
		return z.Blends.Of[patch].Kind != blend.EdgeBlend || z.Blends.Of[patch].Convex || !shape.Upright(z.Tables, patch, c.Axis)
	})
	if len(corners) >= 4 {
		c.Profile, c.Radius = feature.Rounded, z.Blends.Of[corners[0]].Radius
	}
}

// attachDressings gives each cut the fillets and chamfers along its own edges, and then measures it.
func (z sizer) attachDressings() {
	taken := make([]*cut, len(z.Patches))
	for _, c := range z.cuts {
		var dressings []brep.PatchID
		if c.Type != feature.Chamfer {
			dressings = z.dressingsOf(c, taken)
		}
		if len(c.facets) > 0 && c.Depth == 0 {
			z.measure(c, dressings)
		}
		if c.Faces == nil {
			c.Faces = z.SortedFaces(slices.Concat(c.Patches, dressings)...)
		}
	}
}

// dressingsOf returns the fillets and chamfers that run along a cut's faces, and those that fill the corners between them.
func (z sizer) dressingsOf(c *cut, taken []*cut) []brep.PatchID {
	var found []brep.PatchID
	take := func(patch brep.PatchID) {
		if taken[patch] != c {
			taken[patch], found = c, append(found, patch)
		}
	}
	for _, patch := range c.Patches {
		for i, arc := range z.Arcs(patch) {
			if other := z.Patches[patch].Sides[i].Other; other != brep.NoPatch && z.dressing[other] && arc.To != brep.NoPatch && !arc.Inner {
				take(other)
			}
		}
	}
	// Corner fillets come with the first pass, and the fillets that roll on them with the second.
	for range 2 {
		for _, patch := range found {
			for _, side := range z.Patches[patch].Sides {
				if side.Other != brep.NoPatch && z.dressing[side.Other] && taken[side.Other] != c && z.touches(side.Other, taken, c) >= 2 {
					take(side.Other)
				}
			}
		}
	}
	return found
}

func (z sizer) touches(patch brep.PatchID, taken []*cut, c *cut) int {
	count := 0
	for _, side := range z.Patches[patch].Sides {
		if side.Other != brep.NoPatch && taken[side.Other] == c {
			count++
		}
	}
	return count
}
