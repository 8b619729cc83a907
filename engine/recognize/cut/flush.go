package cut

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// flushFinder finds the walls that stand for open sides. A slot or step that starts at an edge is open there only as far down as
// the body is no wider than at that edge. Where the body does spread, the tool's open side leaves a wall, exactly under the edge. Such a wall is called flush.
type flushFinder struct{ rimReader }

// nameOpened names a cut by its walls, with the flush ones taken for open sides.
func (n namer) nameOpened(c *cut) bool {
	flush := flushFinder(n).flushWalls(c)
	if len(flush) == 0 {
		return false
	}
	opened := n.newCut(slices.DeleteFunc(slices.Clone(c.Patches), func(p brep.PatchID) bool { return slices.Contains(flush, p) }))
	opened.flush, opened.points = flush, c.points
	if !n.name(opened) {
		return false
	}
	opened.Patches, opened.exits = c.Patches, nil
	*c = *opened
	return true
}

// flushWalls returns the walls that reach the rim of a cut's mouth with their corners, but have no share in it.
func (f flushFinder) flushWalls(c *cut) []brep.PatchID {
	exits := f.exitsOf(c)
	for i := range exits {
		mouth := exits[i].to
		onRim := func(e exit) bool { return f.SurfaceOf[e.to] == f.SurfaceOf[mouth] }
		if slices.ContainsFunc(exits[:i], onRim) || !f.bounds(mouth, c) || !f.runsSquareFrom(c, f.Patches[mouth].Surface.Axis) {
			continue
		}
		rim := slices.DeleteFunc(slices.Clone(exits), func(e exit) bool { return !onRim(e) })
		var flush []brep.PatchID
		for k := range c.facets {
			// Of two corners that meet flush, either could have been cut first, so there a wall must reach the edge itself.
			if wall := &c.facets[k]; f.isFlush(wall, rim) && (!c.isCorner() || f.reaches(wall, mouth)) {
				flush = append(flush, wall.patches...)
			}
		}
		if len(flush) > 0 {
			return flush
		}
	}
	return nil
}

// runsSquareFrom reports whether a tool that went in against a normal could have left all of a cut's faces.
func (f flushFinder) runsSquareFrom(c *cut, normal geom.Vec) bool {
	var floor *facet
	if i := slices.IndexFunc(c.facets, func(t facet) bool { return t.flat() && t.Axis.Dot(normal) > 0 && parallel(t.Axis, normal) }); i >= 0 {
		floor = &c.facets[i]
	}
	return f.leanOf(c, normal, floor, exactly) <= exactly
}

func (f flushFinder) isFlush(wall *facet, rim []exit) bool {
	mouth := &f.Patches[rim[0].to].Surface
	own := func(e exit) bool { return slices.Contains(wall.patches, e.from) }
	if !wall.flat() || math.Abs(wall.Axis.Dot(mouth.Axis)) > square || slices.ContainsFunc(rim, own) {
		return false
	}
	atCorner := func(vertex brep.VertexID) bool {
		return math.Abs(wall.Distance(f.Vertices[vertex])) <= f.Slack && math.Abs(mouth.Distance(f.Vertices[vertex])) <= f.Slack
	}
	return slices.ContainsFunc(rim, func(e exit) bool {
		return atCorner(f.Start(e.side.Trims[0])) || atCorner(f.End(e.side.Trims[len(e.side.Trims)-1]))
	})
}

// isCorner reports whether a cut is three flat faces that are square to each other.
func (c *cut) isCorner() bool {
	t := c.facets
	return len(t) == 3 && t[0].flat() && t[1].flat() && t[2].flat() && math.Abs(t[0].Axis.Dot(t[1].Axis.Cross(t[2].Axis))) > 1-square*square
}

// reaches reports whether a wall rises to the level of a flat face.
func (f flushFinder) reaches(wall *facet, level brep.PatchID) bool {
	plane := &f.Patches[level].Surface
	return slices.ContainsFunc(f.appendPaths(nil, wall.patches), func(p geom.Vec) bool { return plane.Distance(p) > -f.Slack })
}
