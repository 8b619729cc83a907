package hint

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/blend"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// orient sets the direction in which a cut goes down, and the one across its width.
func (c *cut) orient(o *outline) {
	var facing geom.Vec
	for _, wall := range o.flats {
		facing = facing.Add(wall.normal)
	}
	for _, wall := range o.curves {
		c.Radius = wall.Radius
		if len(o.flats) == 0 || facing.Len() < 0.1 {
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
	case open && facing.Len() > 0.1:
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
	best, least := o.flats[0].normal, math.Inf(1)
	for _, wall := range o.flats {
		width := extent(c.points, wall.normal)
		if c.Type == feature.Slot && !c.faces(wall.normal.Neg()) {
			width += 1e9
		}
		if width < least*0.9999 {
			best, least = wall.normal, width
		}
	}
	return best
}

// measure sets a cut's sizes and the middle of its mouth. Its fillets and chamfers add to the depth alone.
func (f *finder) measure(c *cut, dressings []brep.PatchID) {
	along := c.Axis.Cross(c.across)
	top, bottom := geom.Span(c.points, c.Axis)
	for _, patch := range dressings {
		for _, side := range f.Patches[patch].Sides {
			at := f.sampleOf(&side).Point.Dot(c.Axis)
			top, bottom = min(top, at), max(bottom, at)
		}
	}
	f.roundCorners(c, dressings)
	points := c.points
	for i := range c.facets {
		if c.facets[i].Kind == geom.Cylinder {
			c.Walls = append(c.Walls, f.FacesOf(c.facets[i].patches...)...)
			points = f.appendPaths(slices.Clip(points), c.facets[i].patches)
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
func (f *finder) roundCorners(c *cut, dressings []brep.PatchID) {
	if c.Profile != feature.Rectangular || (c.Type != feature.Pocket && c.Type != feature.Passage) {
		return
	}
	corners := slices.DeleteFunc(slices.Clone(dressings), func(patch brep.PatchID) bool {
		return f.blends.Of[patch].Kind != blend.EdgeBlend || f.blends.Of[patch].Convex || !shape.Upright(f.Tables, patch, c.Axis)
	})
	if len(corners) >= 4 {
		c.Profile, c.Radius = feature.Rounded, f.blends.Of[corners[0]].Radius
	}
}

func (f *finder) appendPaths(points []geom.Vec, patches []brep.PatchID) []geom.Vec {
	for _, patch := range patches {
		for _, side := range f.Patches[patch].Sides {
			for _, trim := range side.Trims {
				points = f.AppendPath(points, trim)
			}
		}
	}
	return points
}

// isCutFromSolid checks that some face of a slot or step has more than a thin wall behind it.
func (f *finder) isCutFromSolid(c *cut) bool {
	const thinnest = 0.1
	size := min(extent(c.points, c.Axis), extent(c.points, c.across))
	if !f.trail.AtLeast(noSliver, size, 2e-4*f.BodySizes[f.Patches[c.Patches[0]].Body]) {
		return false
	}
	body := f.Index(f.Patches[c.Patches[0]].Body)
	best := evidence.Mark{Kind: evidence.Span}
	for i := 0; i < len(c.facets) && c.facets[i].area >= 0.15*c.facets[0].area && best.From.Dist(best.To) < thinnest*size; i++ {
		patch := c.facets[i].patches[0]
		point, normal := f.spot(patch)
		point = point.Step(normal, -f.clearance(patch)-f.slack/4)
		if hit, _ := body.Ray(point, normal.Neg(), size, nil); hit.Distance > best.From.Dist(best.To) {
			best.From, best.To = point, hit.Point
		}
	}
	solid := f.trail.AtLeast(solidBehind, best.From.Dist(best.To), thinnest*size)
	f.trail.Draw(best)
	return solid
}

// attachDressings gives each cut the fillets and chamfers along its own edges, and then measures it.
func (f *finder) attachDressings() {
	taken := make([]*cut, len(f.Patches))
	for _, c := range f.cuts {
		var dressings []brep.PatchID
		if c.Type != feature.Chamfer {
			dressings = f.dressingsOf(c, taken)
		}
		if len(c.facets) > 0 && c.Depth == 0 {
			f.measure(c, dressings)
		}
		if c.Faces == nil {
			c.Faces = slices.Sorted(slices.Values(f.FacesOf(slices.Concat(c.Patches, dressings)...)))
		}
	}
}

// dressingsOf returns the fillets and chamfers that run along a cut's faces, and those that fill the corners between them.
func (f *finder) dressingsOf(c *cut, taken []*cut) []brep.PatchID {
	var found []brep.PatchID
	take := func(patch brep.PatchID) {
		if taken[patch] != c {
			taken[patch], found = c, append(found, patch)
		}
	}
	for _, patch := range c.Patches {
		for i, arc := range f.Arcs(patch) {
			if other := f.Patches[patch].Sides[i].Other; other != brep.NoPatch && f.dressing[other] && arc.To != brep.NoPatch && !arc.Inner {
				take(other)
			}
		}
	}
	// Corner fillets come with the first pass, and the fillets that roll on them with the second.
	for range 2 {
		for _, patch := range found {
			for _, side := range f.Patches[patch].Sides {
				if side.Other != brep.NoPatch && f.dressing[side.Other] && taken[side.Other] != c && f.touches(side.Other, taken, c) >= 2 {
					take(side.Other)
				}
			}
		}
	}
	return found
}

func (f *finder) touches(patch brep.PatchID, taken []*cut, c *cut) int {
	count := 0
	for _, side := range f.Patches[patch].Sides {
		if side.Other != brep.NoPatch && taken[side.Other] == c {
			count++
		}
	}
	return count
}
