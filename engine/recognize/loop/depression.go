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
	// facesAway is the cosine by which a far mouth must look the other way: a window in a drafted side wall does not.
	facesAway = 0.1
	// smallestFarMouth is a share of the mouth's area. A smaller opening is a drain in the floor.
	smallestFarMouth = 0.1
)

// nameHoles reports the bores that open through an inner loop.
func (n *namer) nameHoles() {
	mouthsOf := make(map[brep.PatchID][]int32)
	for i, loop := range n.Loops {
		for _, trim := range loop.Trims {
			within := n.t.PatchOf(trim.Twin())
			if loop.Rim.Convex >= mostly && !slices.Contains(mouthsOf[within], int32(i)) {
				mouthsOf[within] = append(mouthsOf[within], int32(i))
			}
		}
	}
	for b := range n.rounds.Bores {
		bore := &n.rounds.Bores[b]
		var mouths []int32
		for _, id := range bore.Patches {
			mouths = append(mouths, mouthsOf[id]...)
		}
		if !n.open(isHole, bore.Patches, brep.Distinct(mouths), true) {
			continue
		}
		n.stateFloor(bore)
		n.accept(bore.Hole, bore.Patches)
	}
}

// stateFloor tells what the shared measurement of a bore has found at its end.
func (n *namer) stateFloor(bore *shape.Bore) {
	if len(bore.BrokenFloor) > 0 {
		n.Trail.State(hasBrokenFloor, float64(len(bore.BrokenFloor)), n.t.FacesOf(bore.BrokenFloor...)...)
		return
	}
	n.Trail.State(hasFloor, float64(shape.Blocked(bore.Probes)), bore.Hole.Faces...)
	for _, probe := range bore.Probes {
		n.Trail.Draw(evidence.Mark{Kind: evidence.Span, From: probe.From, To: probe.To})
	}
}

// nameGrooves reports the ring grooves whose outer wall lies in a depression. Their cores would otherwise be bosses.
func (n *namer) nameGrooves() {
	enclosing := make([]*Enclosure, len(n.t.Patches))
	for i, e := range n.Enclosures {
		for _, id := range e.Patches {
			enclosing[id] = &n.Enclosures[i]
		}
	}
	for id, core := range n.rounds.WallOf {
		if core == nil || int(core.Patches[0]) != id || n.claimed[id] {
			continue
		}
		groove := n.rounds.GrooveRound(core)
		if groove == nil || enclosing[groove.Outer.Patches[0]] == nil {
			continue
		}
		// The core's own top is the base again, not the groove's.
		ring := slices.DeleteFunc(shape.Trimmings(n.blends, core), func(id brep.PatchID) bool { return n.t.Patches[id].Surface.Kind == geom.Plane })
		ring = brep.Distinct(slices.Concat(ring, shape.Trimmings(n.blends, groove.Outer), groove.Patches))
		if loops := enclosing[groove.Outer.Patches[0]].Loops; n.open(isGroove, ring, loops, true) {
			if found, ok := groove.Check(n.t, &n.Trail); ok {
				found.Base = n.baseOf(loops)
				n.accept(found, ring)
			}
		}
	}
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
		Type: feature.Pocket, Profile: prism.Profile, Base: n.baseOf(e.Loops), Origin: mouth.Rim.Center.Step(up, -prism.Low), Axis: up.Neg(),
		Depth: prism.High - prism.Low, Length: prism.Length, Width: prism.Width, Radius: prism.Radius,
	}
	if found.Through = n.stateFarMouths(e, patches, up); found.Through {
		found.Type = feature.Passage
	}
	n.accept(found, patches)
}

// stateFarMouths counts the other rims of these patches, but for those that open beside the first or are far smaller than it.
func (n *namer) stateFarMouths(e *Enclosure, patches []brep.PatchID, up geom.Vec) (through bool) {
	var far []brep.Trim
	count := 0.0
	for _, i := range e.Loops[1:] {
		loop := &n.Loops[i]
		own := slices.ContainsFunc(loop.Trims, func(trim brep.Trim) bool {
			_, ok := slices.BinarySearch(patches, n.t.PatchOf(trim.Twin()))
			return ok
		})
		if own && loop.Rim.Convex >= mostly && loop.Rim.Normal.Dot(up) < -facesAway && loop.Rim.Area > smallestFarMouth*n.mouth(e).Rim.Area {
			far, count = append(far, loop.Trims...), count+1
		}
	}
	n.Trail.State(hasFarMouth, count)
	n.Trail.OnTrims(far)
	return count > 0
}
