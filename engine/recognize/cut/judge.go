package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// judge makes the last checks on a cut that has a name.
type judge struct{ *ledger }

// closeTrial makes the checks that keep the inside corners of a shell or a bracket from being called cuts.
func (j judge) closeTrial(c *cut, o *outline) bool {
	c.orient(o)
	open := c.Type.Open()
	if ((open || o.floor == nil) && !j.standsFree(c)) || (open && !j.isCutFromSolid(c)) {
		return false
	}
	if c.Type == feature.Slot && !j.isWalledAlong(c) {
		return false
	}
	if !open && c.Type != feature.Hole && !j.facesInward(c, o) {
		return false
	}
	j.accept(c)
	return true
}

// facesInward tells walls that close round air from those that close round material, as the rim of a plate with ears does.
func (j judge) facesInward(c *cut, o *outline) bool {
	const half = 0.5
	middle := geom.Mean(c.points)
	// By the divergence theorem, the two sums differ by twice the volume between the walls.
	var inward, all float64
	for _, face := range j.FacesOf(c.Patches...) {
		for _, triangle := range j.Faces[face].Triangles {
			cone := j.Mesh.AreaVector(triangle).Dot(middle.Sub(j.Mesh.Centroid(triangle)).Reject(o.axis))
			inward, all = inward+max(cone, 0), all+math.Abs(cone)
		}
	}
	return j.trail.AtLeast(wallsFaceIn, inward/max(all, geom.Tiny), half)
}

// isWalledAlong tells a shallow slot across much of a body from a face that has a few lugs on either side.
func (j judge) isWalledAlong(c *cut) bool {
	const shallow, wide = 8, 0.25 // its width in depths, and as a share of the body: narrower slots are never doubted
	const leastWalled = 0.7       // leaves room for cuts that cross it
	depth, width := extent(c.points, c.Axis), extent(c.points, c.across)
	if depth <= j.Slack || width < shallow*depth || width < wide*j.sizeOf(c.Patches[0]) {
		return true
	}
	walls := 0.0
	for i := range c.facets {
		if facet := &c.facets[i]; !facet.flat() || !parallel(facet.Axis, c.Axis) {
			walls += facet.area
		}
	}
	return j.trail.AtLeast(walledAlong, min(1, walls/(2*depth*extent(c.points, c.Axis.Cross(c.across)))), leastWalled)
}

// standsFree tells a cut from the inside corner of an L-shaped pad, or the waist of two bosses that overlap.
func (j judge) standsFree(c *cut) bool {
	var bases []brep.PatchID
	for _, patch := range c.Patches {
		if i := slices.IndexFunc(j.Arcs(patch), func(arc Arc) bool { return arc.Concave && arc.Enters && arc.To != brep.NoPatch }); i >= 0 {
			bases = append(bases, j.Arcs(patch)[i].To)
		}
	}
	return j.trail.Exactly(standsFree, len(bases), 0, j.FacesOf(brep.Distinct(bases)...)...)
}

// isCutFromSolid checks that some face of a slot or step has more than a thin wall behind it.
func (j judge) isCutFromSolid(c *cut) bool {
	const thinnest = 0.1 // of the cut's size: a shell or a sheet is thinner
	const sliver = 2e-4  // of the body's size: no tool is so fine
	const minor = 0.15   // of the largest face: a smaller one may be the end of a rib
	size := min(extent(c.points, c.Axis), extent(c.points, c.across))
	if !j.trail.AtLeast(noSliver, size, sliver*j.sizeOf(c.Patches[0])) {
		return false
	}
	body := j.Index(j.Patches[c.Patches[0]].Body)
	best := evidence.Mark{Kind: evidence.Span}
	for i := 0; i < len(c.facets) && c.facets[i].area >= minor*c.facets[0].area && best.From.Dist(best.To) < thinnest*size; i++ {
		patch := c.facets[i].patches[0]
		point, normal := j.spot(patch)
		point = point.Step(normal, -j.clearance(patch)-j.Slack/4)
		if hit, _ := body.Ray(point, normal.Neg(), size, nil); hit.Distance > best.From.Dist(best.To) {
			best.From, best.To = point, hit.Point
		}
	}
	solid := j.trail.AtLeast(solidBehind, best.From.Dist(best.To), thinnest*size)
	j.trail.Draw(best)
	return solid
}
