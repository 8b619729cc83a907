package cut

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/stock"
	"featurelens/engine/model/brep"
)

// geometry answers the questions that need only the part, whatever has been found on it.
type geometry struct{ *Graph }

// convex reports whether every point of a cut lies on the air's side of each of its faces, as it must if one convex tool made it.
func (g *geometry) convex(c *cut) bool { return g.before(c, c.points) }

// before reports whether some points lie on the air's side of each face of a cut.
func (g *geometry) before(c *cut, points []geom.Vec) bool {
	clears := func(p, normal geom.Vec) bool {
		for _, q := range points {
			if way := q.Sub(p); way.Dot(normal) < -g.Slack && way.Dot(normal) < -g.Slack-drift*way.Len() {
				return false
			}
		}
		return true
	}
	for i := range c.facets {
		t := &c.facets[i]
		if t.flat() {
			if !clears(g.Patches[t.patches[0]].Centroid, t.Axis) {
				return false
			}
			continue
		}
		for _, patch := range t.patches {
			for s := range g.Patches[patch].Sides {
				if at := g.sampleOf(&g.Patches[patch].Sides[s]); !clears(at.Point, at.Sides[0].Normal) {
					return false
				}
			}
		}
	}
	return true
}

// emptyBetween reports whether there is only air between two pieces, along lines from some faces of one to some of the other.
func (g *geometry) emptyBetween(a, b *cut) bool {
	const mostLines = 3 // from the largest faces; each line costs a ray
	for i := range min(len(a.facets), mostLines) {
		for j := range min(len(b.facets), mostLines) {
			if !g.inSight(a.facets[i].patches[0], b.facets[j].patches[0]) {
				return false
			}
		}
	}
	return true
}

// bounds reports whether a patch is flat and has the whole of a cut behind it, as has a face that the cut was made in.
func (g *geometry) bounds(patch brep.PatchID, c *cut) bool {
	plane := &g.Patches[patch]
	if plane.Surface.Kind != geom.Plane {
		return false
	}
	_, high := geom.Span(c.points, plane.Surface.Axis)
	return high <= plane.Centroid.Dot(plane.Surface.Axis)+g.Slack
}

// below returns a test for points that lie behind a surface.
func (g *geometry) below(surface *geom.Surface) func(geom.Vec) bool {
	return func(p geom.Vec) bool { return surface.Distance(p) < -g.Slack }
}

// walledLength returns how much of a floor's outer boundary has walls on it, and the length of all of it.
func (g *geometry) walledLength(floor ...brep.PatchID) (walled, whole float64) {
	for _, patch := range floor {
		for i, arc := range g.Arcs(patch) {
			length := g.Runs[g.Patches[patch].Sides[i].Run].Length
			if arc.joins() {
				walled += length
			}
			if !arc.Inner {
				whole += length
			}
		}
	}
	return walled, whole
}

func (g *geometry) appendPaths(points []geom.Vec, patches []brep.PatchID) []geom.Vec {
	for _, patch := range patches {
		for _, side := range g.Patches[patch].Sides {
			for _, trim := range side.Trims {
				points = g.AppendPath(points, trim)
			}
		}
	}
	return points
}

// spot returns a point in the air just off a patch, well inside its boundary, and the normal there.
func (g *geometry) spot(patch brep.PatchID) (point, normal geom.Vec) {
	largest := 0.0
	for _, face := range g.Patches[patch].Faces {
		for _, triangle := range g.Faces[face].Triangles {
			if area := g.Mesh.AreaVector(triangle); area.Dot(area) > largest*areaTie {
				largest, point, normal = area.Dot(area), g.Mesh.Centroid(triangle), area
			}
		}
	}
	normal = normal.Unit()
	return point.Step(normal, g.clearance(patch)), normal
}

// inSight reports whether there is only air between the spots of two patches.
func (g *geometry) inSight(a, b brep.PatchID) bool {
	from, _ := g.spot(a)
	to, _ := g.spot(b)
	return !g.blocked(a, from, to.Sub(from).Unit(), from.Dist(to))
}

// clearance is how far from a face a line is drawn to test the space before it.
func (g *geometry) clearance(patch brep.PatchID) float64 {
	return max(2*g.Slack, drift*g.sizeOf(patch))
}

// blocked reports whether a ray meets a patch's body within reach.
func (g *geometry) blocked(patch brep.PatchID, from, direction geom.Vec, reach float64) bool {
	_, hit := g.Index(g.Patches[patch].Body).Ray(from, direction, reach, nil)
	return hit
}

// sizeOf returns the size of a patch's body.
func (g *geometry) sizeOf(patch brep.PatchID) float64 { return g.BodySizes[g.Patches[patch].Body] }

// coaxial reports whether a patch is turned about a surface's axis.
func (g *geometry) coaxial(id brep.PatchID, about *geom.Surface) bool {
	patch := &g.Patches[id]
	return patch.Surface.Revolved() && patch.Surface.Coaxial(about, patch.Centroid, g.Slack, brep.SameAngle)
}

func (g *geometry) stockOf(patch brep.PatchID) *stock.Block { return &g.Stocks[g.Patches[patch].Body] }

// isSquare reports whether a patch is flat and faces one of its stock's directions.
func (g *geometry) isSquare(patch brep.PatchID) bool {
	return g.Patches[patch].Surface.Kind == geom.Plane && g.stockOf(patch).SquareTo(g.Patches[patch].Surface.Axis)
}

func parallel(a, b geom.Vec) bool { return stock.Parallel(a, b) }
