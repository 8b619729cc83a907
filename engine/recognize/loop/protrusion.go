package loop

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Limits on a protrusion.
const (
	// steepestLean, in degrees, keeps a bead that lies along its base from being a boss.
	steepestLean = 60
	// bossShare of an enclosure's area in bosses makes the rest their ribs, not a protrusion of its own.
	bossShare = 0.3
)

func (n *namer) nameProtrusion(e *Enclosure, patches []brep.PatchID) {
	// What a groove or a hole leaves of an enclosure is a face of their base.
	if len(patches) < len(e.Patches) && len(shape.MeasurePrism(n.blends, patches, n.mouth(e).Rim.Center, n.mouth(e).Rim.Normal).Walls) == 0 {
		return
	}
	whole := n.t.AreaOf(patches)
	for _, wall := range n.solidWalls(patches) {
		if !n.claimed[wall.Patches[0]] {
			n.nameBoss(e, patches, wall)
		}
	}
	patches = slices.DeleteFunc(patches, func(id brep.PatchID) bool { return n.claimed[id] })
	if n.t.AreaOf(patches) <= (1-bossShare)*whole || !n.open(isProtrusion, patches, e.Loops, false) || !n.checkMinor(patches, shape.LargestOutgrowth) {
		return
	}
	foot := n.mouth(e)
	up := n.axisOf(foot)
	prism := shape.MeasurePrism(n.blends, patches, foot.Rim.Center, up)
	found := feature.Feature{
		Type: feature.Protrusion, Profile: prism.Profile, Base: n.baseOf(e.Loops), Origin: foot.Rim.Center.Step(up, prism.Low), Axis: up,
		Depth: prism.High - prism.Low, Length: prism.Length, Width: prism.Width, Radius: prism.Radius,
	}
	// A dome, or a pad whose fillet has eaten its wall, is round without a round wall.
	if axis := (geom.Surface{Origin: foot.Rim.Center, Axis: up}); n.turned(patches, &axis) {
		_, _, reach := shape.Extent(n.t, &axis, slices.DeleteFunc(slices.Clone(patches), n.isConcaveBlend)...)
		found.Type, found.Profile, found.Diameter = feature.Boss, feature.Circular, 2*reach
		found.Length, found.Width, found.Radius = 0, 0, 0
	}
	n.accept(found, patches)
}

func (n *namer) isConcaveBlend(id brep.PatchID) bool {
	return n.blends.Is(id) && !n.blends.Of[id].Convex
}

// solidWalls lists the convex round walls among some patches, the straight ones first.
func (n *namer) solidWalls(patches []brep.PatchID) []*shape.Round {
	var straight, steep []*shape.Round
	for _, id := range patches {
		switch wall := n.rounds.WallOf[id]; {
		case wall == nil || wall.Surface.Hollow || wall.Patches[0] != id:
		case wall.Steep():
			steep = append(steep, wall)
		default:
			straight = append(straight, wall)
		}
	}
	return append(straight, steep...)
}

func (n *namer) nameBoss(e *Enclosure, enclosed []brep.PatchID, wall *shape.Round) {
	foot := n.mouth(e)
	patches := n.bossPatches(enclosed, wall)
	if !n.open(isBoss, patches, e.Loops, false) || !n.checkRound(wall) || !n.checkMinor(patches, shape.LargestOutgrowth) {
		return
	}
	boss := wall.Boss(n.t, patches, foot.Rim.Normal)
	upright := n.Trail.AtMost(standsOnLoop, geom.Degrees(boss.Axis.Angle(foot.Rim.Normal)), steepestLean, n.t.FacesOf(wall.Patches...)...)
	n.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: wall.Middle(), To: boss.Axis})
	n.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: foot.Rim.Center, To: foot.Rim.Normal})
	if upright {
		boss.Base = n.baseOf(e.Loops)
		n.accept(boss, patches)
	}
}

// bossPatches takes a whole enclosure that turns about the wall's axis, and else the wall with its top and its blends.
func (n *namer) bossPatches(enclosed []brep.PatchID, wall *shape.Round) []brep.PatchID {
	if n.turned(enclosed, &wall.Surface) {
		return slices.Clone(enclosed)
	}
	return slices.DeleteFunc(shape.Trimmings(n.blends, wall), func(id brep.PatchID) bool { return n.claimed[id] })
}

// turned reports whether patches could be made on a lathe about an axis: their normals all point at it or along it.
// A top that slopes a little passes, and a root fillet has more room, since it follows the base.
func (n *namer) turned(patches []brep.PatchID, axis *geom.Surface) bool {
	const (
		mostSkew, mostRootSkew = 0.04, 0.4 // sines: about 2°, for a fit's error, and 24°, for a fillet on a sloping base
		steepestTop            = 15        // degrees
	)
	curved := false
	for _, id := range patches {
		patch := &n.t.Patches[id]
		if patch.Surface.Kind == geom.Plane {
			if patch.Surface.Axis.LineAngle(axis.Axis) > geom.Radians(steepestTop) {
				return false
			}
			continue
		}
		curved = true
		for _, trim := range slices.Concat(patch.Loops...) {
			for _, sample := range n.t.Edges[trim.Edge()].Samples {
				_, radial := axis.Polar(sample.Point)
				limit := mostSkew
				if n.isConcaveBlend(id) {
					limit = mostRootSkew
				}
				if math.Abs(sample.Sides[trim.Side()].Normal.Dot(axis.Axis.Cross(radial.Unit()))) > limit {
					return false
				}
			}
		}
	}
	return curved
}
