package ring

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

// Joint is a closed curve of mesh edges along which one feature opens into another.
type Joint struct {
	Points []geom.Vec
	// Saddles are those of its points at which the Gaussian curvature is negative: the paper's critical points.
	Saddles []geom.Vec
	// Curvature is the sum along it, in degrees. A square-edged opening in a flat floor has -360, whatever its outline.
	Curvature float64
	// Component is the one that it cuts.
	Component int32

	sides []int32
}

// flatVertex is the curvature, in radians, that rounding gives to a vertex which has none.
const flatVertex = 1e-4

// curvatureAt returns the Gaussian curvature at the start of a side: by how much the angles round that vertex fall short of a full turn.
// It is positive at a peak or in a corner, negative at a saddle, and taken as 0 on an open edge.
func (s *surface) curvatureAt(first int32) float64 {
	defect := 2 * math.Pi
	for side := first; ; {
		back := mesh.NextSide(mesh.NextSide(side))
		defect -= s.along(side).Angle(s.along(back).Neg())
		if side = s.twins[back]; side < 0 {
			return 0
		} else if side == first {
			return defect
		}
	}
}

// findJoints is the paper's segmentation. From each saddle within a component, it follows the convex edges until they close.
func (d *division) findJoints(components []int32) (joints []Joint) {
	for _, trace := range []func(start int32, met []bool) []int32{d.alongCrease, d.roundFlat} {
		met := make([]bool, len(d.twins))
		for start := range int32(len(met)) {
			if !(d.bends[start] >= brep.SameAngle) || met[start] || d.onJoint[start] || !d.within(start) || d.curvatureAt(start) > -flatVertex {
				continue
			}
			// The top of an island may have a saddle or two, but its peaks outweigh them.
			if joint := d.jointOn(trace(start, met)); joint.Curvature < 0 {
				joint.Component = components[start/3]
				joints = append(joints, joint)
				for _, side := range joint.sides {
					d.onJoint[side], d.onJoint[d.twins[side]] = true, true
				}
			}
		}
	}
	return joints
}

// within reports whether a side has feature triangles on both hands.
func (d *division) within(side int32) bool {
	return d.twins[side] >= 0 && d.free(side/3) && d.free(d.twins[side]/3)
}

// alongCrease returns the closed crease through a side, or nil if that ends, or is nowhere sharper than the edge of a chamfer.
func (d *division) alongCrease(start int32, met []bool) []int32 {
	sides := d.loopFrom(start, func(side int32) bool { return !d.within(side) || d.bends[side] >= crease }, met)
	if slices.ContainsFunc(sides, func(side int32) bool { return !d.within(side) }) {
		return nil
	}
	// A branch that leads nowhere is walked out and back.
	walked := slices.Sorted(slices.Values(sides))
	sides = slices.DeleteFunc(sides, func(side int32) bool {
		_, back := slices.BinarySearch(walked, d.twins[side])
		return back
	})
	if !slices.ContainsFunc(sides, func(side int32) bool { return d.bends[side] >= sharp }) {
		return nil
	}
	return sides
}

// roundFlat returns the opening in a flat face that a side lies on, or nil. It serves where a chamfer or a fillet hides the crease.
func (d *division) roundFlat(start int32, met []bool) []int32 {
	sides := d.loopFrom(start, func(side int32) bool { return !(math.Abs(float64(d.bends[side])) < brep.SameAngle) }, met)
	convex := 0
	for _, side := range sides {
		if d.bends[side] > 0 {
			convex++
		}
	}
	if len(sides) <= 3 || 2*convex <= len(sides) || d.measureRim(sides).Kind != Inlet {
		return nil
	}
	return slices.DeleteFunc(sides, func(side int32) bool { return d.twins[side] < 0 })
}

func (s *surface) jointOn(sides []int32) Joint {
	joint := Joint{sides: sides}
	for _, side := range sides {
		from, _ := s.Side(side)
		curvature := s.curvatureAt(side)
		joint.Points, joint.Curvature = append(joint.Points, s.Points[from]), joint.Curvature+geom.Degrees(curvature)
		if curvature <= -flatVertex {
			joint.Saddles = append(joint.Saddles, s.Points[from])
		}
	}
	return joint
}
