package cut

import (
	"cmp"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// facet is the patches of a cut that lie on one surface.
type facet struct {
	*geom.Surface
	patches []brep.PatchID
	area    float64
}

func (t *facet) flat() bool { return t.Kind == geom.Plane }

// newCut sorts some patches into facets, largest first, and gathers the points of their outer boundaries.
func (g *geometry) newCut(patches ...[]brep.PatchID) *cut {
	c := &cut{}
	c.Patches = brep.Distinct(slices.Concat(patches...))
	c.facets, c.points = make([]facet, 0, len(c.Patches)), make([]geom.Vec, 0, 6*len(c.Patches))
	for k, id := range c.Patches {
		patch := &g.Patches[id]
		i := slices.IndexFunc(c.facets, func(t facet) bool { return g.SurfaceOf[t.patches[0]] == g.SurfaceOf[id] })
		if i < 0 {
			c.facets = append(c.facets, facet{&patch.Surface, c.Patches[k : k+1 : k+1], patch.Area})
		} else {
			c.facets[i].patches, c.facets[i].area = append(c.facets[i].patches, id), c.facets[i].area+patch.Area
		}
		c.points = g.appendOutline(c.points, id)
	}
	slices.SortStableFunc(c.facets, func(a, b facet) int { return cmp.Compare(float32(b.area), float32(a.area)) })
	return c
}

// appendOutline appends the corners of a patch's outer loops, and some points of their curved edges.
func (g *geometry) appendOutline(points []geom.Vec, patch brep.PatchID) []geom.Vec {
	sides := g.Patches[patch].Sides
	// Where a fillet or chamfer ends against a face, that face reaches behind the wall.
	runsIn := func(side *brep.Side) bool {
		if side.Other == brep.NoPatch || !g.dressing[side.Other] || g.Runs[side.Run].Convexity != brep.SharpConcave {
			return false
		}
		b := g.bevels[side.Other]
		return g.Runs[side.Run].Turn < squareEnd || (b != nil && b.turn() > 0 && len(sides) > 4)
	}
	for s, side := range sides {
		if g.OnInnerLoop(side.Trims[0]) || (runsIn(&side) && len(sides) > 3) {
			continue
		}
		for k, trim := range side.Trims {
			if k > 0 || len(sides) <= 3 || !runsIn(&sides[(s+len(sides)-1)%len(sides)]) {
				points = append(points, g.Vertices[g.Start(trim)])
			}
			if edge := &g.Edges[trim.Edge()]; edge.Curve != brep.Line {
				for i := range edge.Samples {
					points = append(points, edge.Samples[i].Point)
				}
			}
		}
	}
	return points
}

func (c *cut) has(patch brep.PatchID) bool {
	_, found := slices.BinarySearch(c.Patches, patch)
	return found
}

func extent(points []geom.Vec, direction geom.Vec) float64 {
	low, high := geom.Span(points, direction)
	return high - low
}

// sampleOf returns the middle of a side, as its own patch sees it.
func (g *Graph) sampleOf(side *brep.Side) brep.Sample {
	if len(side.Trims) == 1 {
		return g.MiddleOf(side.Trims[0])
	}
	return g.MiddleOf(g.MiddleTrim(side.Trims))
}

// outward returns the direction in which a face would carry on past its edge.
func outward(s *brep.Sample) geom.Vec { return s.Tangent.Cross(s.Sides[0].Normal) }

// facetOf returns the facet that has one of the cut's patches.
func (c *cut) facetOf(patch brep.PatchID) *facet {
	return &c.facets[slices.IndexFunc(c.facets, func(t facet) bool { return slices.Contains(t.patches, patch) })]
}
