package ring

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// RimKind says what lies beyond a rim.
type RimKind uint8

// The kinds of rim.
const (
	// Opening is where the feature's walls end in the air, or in another feature.
	Opening RimKind = iota
	// Inlet is where something else opens in the feature's floor or wall.
	Inlet
	// Foot is where material goes on: round an island, or at a floor that another feature owns.
	Foot
)

// Rim is a closed loop of a feature's outer edges.
type Rim struct {
	Kind RimKind
	// Points run with the feature to their left, seen from the air.
	Points []geom.Vec
	// Center is the mean along the loop, and Normal points out of an opening.
	Center, Normal geom.Vec
	// Area is that seen along Normal, and Warp how far the loop strays from a plane.
	Area, Warp float64
	// OnJoint says that a joint bounds the feature all along it.
	OnJoint bool

	sides []int32
}

// rims chains the outer edges of a piece into loops.
func (d *division) rims(id int32, met []bool) []Rim {
	const leak = 0.005 // of the largest rim's area
	outer := func(side int32) bool { return d.pieceAcross(d.twins[side]) != id }
	var rims []Rim
	for _, t := range d.pieces[id].triangles {
		for start := 3 * t; start < 3*t+3; start++ {
			if sides := d.loopFrom(start, outer, met); sides != nil {
				rim := d.measureRim(sides)
				rim.OnJoint = !slices.ContainsFunc(sides, func(side int32) bool { return !d.onJoint[side] })
				rims = append(rims, rim)
			}
		}
	}
	// A few triangles that were missed, or that the file lacks, are no way out.
	largest := 0.0
	for _, rim := range rims {
		largest = max(largest, rim.Area)
	}
	for i := range rims {
		if rims[i].Kind == Opening && rims[i].Area < leak*largest {
			rims[i].Kind = Inlet
		}
	}
	return rims
}

// loopFrom follows a region's outer sides round from one of them, unless that was met before.
func (s *surface) loopFrom(side int32, outer func(side int32) bool, met []bool) (sides []int32) {
	for !met[side] && outer(side) {
		met[side], sides = true, append(sides, side)
		for side = mesh.NextSide(side); !outer(side); {
			side = mesh.NextSide(s.twins[side])
		}
	}
	return sides
}

func (s *surface) measureRim(sides []int32) Rim {
	const (
		facesOut = 0.75 // mean cosine from which the faces round a rim lie across it, as a floor does round a hole
		facesIn  = 0.3  // mean cosine from which they turn their backs on it, as round an island
	)
	rim := Rim{sides: sides, Points: make([]geom.Vec, len(sides))}
	length := 0.0
	for i, side := range sides {
		from, _ := s.Side(side)
		rim.Points[i], length = s.Points[from], length+s.along(side).Len()
	}
	rim.Center = geom.PathCenter(rim.Points)
	vector := geom.AreaVector(rim.Points)
	rim.Normal, rim.Area = vector.Unit(), vector.Len()
	var facing, inward, concave float64
	for i, side := range sides {
		edge, normal := s.along(side), s.normals[side/3]
		facing += normal.Dot(rim.Normal) * edge.Len()
		inward += normal.Dot(rim.Normal.Cross(edge))
		if s.bends[side] < -crease {
			concave += edge.Len()
		}
		rim.Warp = max(rim.Warp, math.Abs(rim.Points[i].Sub(rim.Center).Dot(rim.Normal)))
	}
	switch {
	case facing < -facesOut*length:
		rim.Kind = Inlet
	case inward < -facesIn*length || concave > length/2:
		rim.Kind = Foot
	}
	return rim
}

// openings returns the rims that lead out, the widest first.
func openings(rims []Rim) []*Rim {
	const clearly = 1.02 // keeps noise from choosing between equal ends
	var found []*Rim
	for i := range rims {
		if rims[i].Kind != Opening {
			continue
		}
		if found = append(found, &rims[i]); rims[i].Area > clearly*found[0].Area {
			found[0], found[len(found)-1] = &rims[i], found[0]
		}
	}
	return found
}
