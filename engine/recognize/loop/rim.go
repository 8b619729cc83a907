package loop

import (
	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
)

// Rim is how an inner loop lies on its base, and how the faces within it leave the base.
type Rim struct {
	shape.Winding
	// Center is the loop's mean point.
	Center geom.Vec
	// Convex and Concave are the shares of its length that are outside and inside corners, blends stepped over.
	Convex, Concave float64
	// Corner is one point of the loop, with the normals of the base and of the side face there.
	Corner brep.Sample
	// Base lists the faces that the loop lies on.
	Base []brep.FaceID
}

// mostly is the share of a rim whose turn says whether it bounds a depression or a protrusion.
const mostly = 0.5

// Limits on an inner loop.
const (
	// outlineAngle, in degrees: a loop that tilts more is plainly an outline, and not worth a record.
	outlineAngle = 87
	// uniformShare of a rim must turn one way, where no single group vouches for the loop.
	uniformShare = 0.98
)

// tryInner measures a loop's rim and tests whether it is an inner loop.
func (f *finder) tryInner(loop *Loop) bool {
	path := f.path[:0]
	for _, trim := range loop.Trims {
		path = f.t.AppendPath(path, trim)
	}
	f.path = path
	winding := shape.WindingOf(f.t, loop.Trims, path)
	if winding.Tilt > outlineAngle {
		return false
	}
	rim := &Rim{Winding: winding, Center: geom.PathCenter(path)}
	sideFacing := f.measureCorners(rim, loop.Trims)
	f.Trail.Try(isBase, rim.Base...)
	passed := f.Trail.AtMost(runsInward, rim.Tilt, shape.InnerAngle, rim.Base...)
	f.Trail.OnTrims(loop.Trims)
	f.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: rim.Center, To: rim.Normal})
	// On a base of one group, a cap such as the top of a chamfered boss is flatter than what surrounds it.
	if !passed || (loop.Kind != Multivirtual && !f.Trail.AtLeast(leavesBase, shape.Tilt(sideFacing), rim.Tilt, rim.Base...)) {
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
		if geom.CompareSizes(share, longest) > 0 {
			longest, rim.Corner = share, f.t.MiddleOf(trim)
			rim.Corner.Sides[1].Normal = f.t.NormalOf(crossing.Trim)
		}
	}
	rim.Base = brep.Distinct(rim.Base)
	return sideFacing
}
