package loop

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// Rim is how an inner loop lies on its base, and how the faces within it leave the base.
type Rim struct {
	// Center is the loop's mean point; Normal is that of its plane, on the side of the air.
	Center, Normal geom.Vec
	// Area is what the loop encloses, seen along Normal.
	Area float64
	// Convex and Concave are the shares of its length that are outside and inside corners, blends stepped over.
	Convex, Concave float64
	// Corner is one point of the loop, with the normals of the base and of the side face there.
	Corner brep.Sample
	// Base lists the faces that the loop lies on.
	Base []brep.FaceID
}

// Limits on an inner loop.
const (
	// innerAngle, in degrees, keeps the rim of a tube or of a drafted wall from counting as inner.
	innerAngle = 75
	// uniformShare of a rim must turn one way, where no single group vouches for the loop.
	uniformShare = 0.98
)

// tryInner measures a loop's rim and tests whether it is an inner loop. The area that it
// encloses tells, where its length would not: a winding inner loop can be longer than the outer one.
func (f *finder) tryInner(loop *Loop) bool {
	path := f.path[:0]
	for _, trim := range loop.Trims {
		path = f.t.AppendPath(path, trim)
	}
	f.path = path
	area := geom.AreaVector(path).Neg()
	baseNormal := f.meanNormal(loop.Trims)
	// An outline runs the other way, and is not worth a record.
	if baseNormal.Dot(area.Unit()) <= 0.05 || f.goesRoundItsBase(loop.Trims, path) {
		return false
	}
	rim := &Rim{Normal: area.Unit(), Area: area.Len()}
	sideFacing := f.measureCorners(rim, loop.Trims)
	rim.Center = geom.PathCenter(path)
	baseTilt := tilt(baseNormal.Dot(rim.Normal))

	f.Trail.Try(isBase, rim.Base...)
	passed := f.Trail.AtMost(runsInward, baseTilt, innerAngle, rim.Base...)
	f.Trail.OnTrims(loop.Trims)
	f.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: rim.Center, To: rim.Normal})
	// On a base of one group, a cap such as the top of a chamfered boss is flatter than what surrounds it.
	if !passed || (loop.Kind != Multivirtual && !f.Trail.AtLeast(leavesBase, tilt(sideFacing), baseTilt, rim.Base...)) {
		return false
	}
	if loop.Kind == Multivirtual {
		passed = f.Trail.AtLeast(rimIsUniform, max(rim.Convex, rim.Concave), uniformShare, rim.Base...)
	}
	f.Trail.OnTrims(loop.Trims)
	f.Trail.Draw(evidence.NormalsAt(&rim.Corner)...)
	if passed {
		f.Trail.Accept()
		loop.Rim = rim
	}
	return passed
}

// goesRoundItsBase reports whether a loop circles the axis of the one round wall that it lies on.
// It is then an end of that wall, however ragged, and encloses none of it.
func (f *finder) goesRoundItsBase(trims []brep.Trim, path []geom.Vec) bool {
	base := f.t.PatchOf(trims[0])
	wall := shape.Round{Surface: f.t.Patches[base].Surface}
	if kind := wall.Surface.Kind; (kind != geom.Cylinder && kind != geom.Cone) || wall.Steep() ||
		slices.ContainsFunc(trims, func(trim brep.Trim) bool { return f.t.PatchOf(trim) != base }) {
		return false
	}
	turn := 0.0
	_, last := wall.Surface.Polar(path[len(path)-1])
	for _, point := range path {
		_, radial := wall.Surface.Polar(point)
		turn, last = turn+math.Atan2(last.Cross(radial).Dot(wall.Surface.Axis), last.Dot(radial)), radial
	}
	return math.Abs(turn) > math.Pi
}

func tilt(cosine float64) float64 { return geom.Degrees(math.Acos(max(-1, min(1, cosine)))) }

// meanNormal is shorter than 1 where the base's normals spread.
func (f *finder) meanNormal(trims []brep.Trim) geom.Vec {
	var sum geom.Vec
	for _, trim := range trims {
		edge := &f.t.Edges[trim.Edge()]
		for i := range edge.Samples {
			sum = sum.Step(edge.Samples[i].Sides[trim.Side()].Normal, edge.Length/float64(len(edge.Samples)))
		}
	}
	return sum.Scale(1 / max(f.t.LengthOf(trims), 1e-300))
}

// measureCorners fills in the rim's corners, and returns the mean cosine between its normal and those of the side faces.
func (f *finder) measureCorners(rim *Rim, trims []brep.Trim) (sideFacing float64) {
	length, longest := f.t.LengthOf(trims), 0.0
	for _, trim := range trims {
		crossing, share := f.blends.Across(trim), f.t.Edges[trim.Edge()].Length/length
		convex := crossing.Turn > 0
		if len(crossing.Over) == 0 && f.blends.Is(crossing.Patch) && f.t.EdgeRows[trim.Edge()].Convexity.Smooth() {
			// A vertex blend cannot be stepped over, but it bends the way that the rim turns.
			convex = f.blends.Of[crossing.Patch].Convex
		}
		if convex {
			rim.Convex += share
		} else {
			rim.Concave += share
		}
		sideFacing += share * f.t.NormalOf(crossing.Trim).Dot(rim.Normal)
		rim.Base = append(rim.Base, f.t.FaceOf(trim))
		if share > 1.001*longest {
			longest, rim.Corner = share, f.t.MiddleOf(trim)
			rim.Corner.Sides[1].Normal = f.t.NormalOf(crossing.Trim)
		}
	}
	slices.Sort(rim.Base)
	rim.Base = slices.Compact(rim.Base)
	return sideFacing
}
