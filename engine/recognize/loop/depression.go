package loop

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Limits on a depression.
const (
	// widestOpening, in degrees: the walls of a slot's closed end leave 180 open.
	widestOpening = 170
	// largestDepression is a share of the body's surface. The inside of a closed shell has about half.
	largestDepression = 0.75
)

// nameHoles reports the bores that open through an inner loop.
func (n *namer) nameHoles(bores []shape.Bore) {
	mouthsOf := make(map[brep.PatchID][]int32)
	for i, loop := range n.Loops {
		for _, trim := range loop.Trims {
			within := n.t.PatchOf(trim.Twin())
			if loop.Rim.Convex >= 0.5 && !slices.Contains(mouthsOf[within], int32(i)) {
				mouthsOf[within] = append(mouthsOf[within], int32(i))
			}
		}
	}
	for b := range bores {
		bore := &bores[b]
		var mouths []int32
		for _, id := range bore.Patches {
			mouths = append(mouths, mouthsOf[id]...)
		}
		slices.Sort(mouths)
		if !n.open(isHole, bore.Patches, slices.Compact(mouths), true) || !n.checkRound(&bore.Stages[0]) {
			continue
		}
		n.recordFloor(bore)
		n.accept(bore.Hole, bore.Patches)
	}
}

func (n *namer) recordFloor(bore *shape.Bore) {
	if len(bore.BrokenFloor) > 0 {
		n.Trail.AtLeast(hasBrokenFloor, float64(len(bore.BrokenFloor)), 1, n.t.FacesOf(bore.BrokenFloor...)...)
		return
	}
	if blocked := float64(shape.Blocked(bore.Probes)); bore.Hole.Through {
		n.Trail.AtMost(hasNoFloor, blocked, shape.ClosingProbes-1, bore.Hole.Faces...)
	} else {
		n.Trail.AtLeast(hasFloor, blocked, shape.ClosingProbes, bore.Hole.Faces...)
	}
	for _, probe := range bore.Probes {
		n.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: probe.From, To: probe.To})
	}
}

// nameGroove reports a round depression with a round core on the same axis.
func (n *namer) nameGroove(e *Enclosure, patches []brep.PatchID) bool {
	for _, id := range patches {
		wall := n.wallOf[id]
		if wall == nil || !wall.Surface.Hollow || wall.Steep() || wall.Coverage < shape.LeastCoverage {
			continue
		}
		hit, cored := shape.Core(n.t, wall)
		if !cored || !hit.Leaving {
			continue
		}
		core := n.wallOf[n.t.FaceRows[n.t.TriangleFace[hit.Triangle]].Patch]
		if core == nil || !core.Surface.Coaxial(&wall.Surface, hit.Point, 0.02*wall.Widest(), 0.02) || core.High-core.Low > 1.2*(wall.High-wall.Low) {
			continue
		}
		// The core's own top is the base again, not the groove's.
		ring := slices.Concat(shape.Trimmings(n.blends, wall), slices.DeleteFunc(shape.Trimmings(n.blends, core), func(id brep.PatchID) bool {
			return n.t.Patches[id].Surface.Kind == geom.Plane
		}))
		slices.Sort(ring)
		ring = slices.Compact(ring)
		if !n.open(isGroove, ring, e.Loops, true) || !n.checkRound(wall) || !n.checkRound(core) ||
			!n.Trail.AtMost(hasCore, core.Widest(), wall.Widest(), n.t.FacesOf(core.Patches...)...) {
			return false
		}
		axis := geom.Surface{Origin: wall.Middle(), Axis: wall.Surface.Axis}
		if axis.Axis.Dot(n.mouth(e).Rim.Normal) > 0 {
			axis.Axis = axis.Axis.Neg()
		}
		low, high, _ := shape.Extent(n.t, &axis, shape.Trimmings(n.blends, wall)...)
		n.accept(feature.Feature{
			Type: feature.Groove, Profile: feature.Circular, Base: n.baseOf(e), Origin: axis.Origin.Step(axis.Axis, low), Axis: axis.Axis,
			Diameter: 2 * wall.Widest(), Width: wall.Widest() - core.Narrowest(), Depth: high - low,
		}, ring)
		return true
	}
	return false
}

func (n *namer) namePocket(e *Enclosure, patches []brep.PatchID) {
	mouth := n.mouth(e)
	up := n.axisOf(mouth)
	prism := shape.MeasurePrism(n.blends, patches, mouth.Rim.Center, up.Neg())
	if !n.open(isDepression, patches, e.Loops, true) || !n.checkMinor(patches, largestDepression) {
		return
	}
	// Within one group, the loop itself shows that the shape is closed, even if its walls slope. What is left beside a hole must show it by its walls.
	if mouth.Kind == Multivirtual || len(patches) < len(e.Patches) {
		if !n.Trail.AtMost(wallsClose, prism.Opening, widestOpening, n.t.FacesOf(prism.Walls...)...) {
			return
		}
	}
	// What stands in a pocket may rise above its mouth.
	var rim []geom.Vec
	for _, trim := range mouth.Trims {
		rim = n.t.AppendPath(rim, trim)
	}
	_, top := geom.Span(rim, up)
	prism.Low = max(prism.Low, mouth.Rim.Center.Dot(up)-top)
	found := feature.Feature{
		Type: feature.Pocket, Profile: prism.Profile, Base: n.baseOf(e), Origin: mouth.Rim.Center.Step(up, -prism.Low), Axis: up.Neg(),
		Depth: prism.High - prism.Low, Length: prism.Length, Width: prism.Width, Radius: prism.Radius,
	}
	if found.Through = n.recordFarMouths(e, patches, up); found.Through {
		found.Type = feature.Passage
	}
	n.accept(found, patches)
}

// recordFarMouths counts the other rims of these patches, but for those that open beside the first or are far smaller than it.
func (n *namer) recordFarMouths(e *Enclosure, patches []brep.PatchID, up geom.Vec) (through bool) {
	var far []brep.Trim
	count := 0.0
	for _, i := range e.Loops[1:] {
		loop := &n.Loops[i]
		own := slices.ContainsFunc(loop.Trims, func(trim brep.Trim) bool {
			_, ok := slices.BinarySearch(patches, n.t.PatchOf(trim.Twin()))
			return ok
		})
		if own && loop.Rim.Convex >= 0.5 && loop.Rim.Normal.Dot(up) < -0.1 && loop.Rim.Area > 0.1*n.mouth(e).Rim.Area {
			far, count = append(far, loop.Trims...), count+1
		}
	}
	if count > 0 {
		n.Trail.AtLeast(hasFarMouth, count, 1)
	} else {
		n.Trail.AtMost(hasNoFarMouth, count, 0)
	}
	n.Trail.OnTrims(far)
	return count > 0
}
