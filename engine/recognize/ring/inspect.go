package ring

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

// CurvePoint says how many of the features the first planes had cut an inner ring through.
type CurvePoint struct{ Planes, Features int }

// Curve returns the features found against the planes used: a point at 0, at each rise, and at Planes.
// Once it has been level for long, more planes are unlikely to find more.
func (r *Result) Curve() []CurvePoint {
	var firsts []int
	for i, detail := range r.Details {
		if r.Features[i].Type != feature.Interacting {
			firsts = append(firsts, detail.FirstPlane+1)
		}
	}
	slices.Sort(firsts)
	curve := []CurvePoint{{}}
	for i, planes := range append(firsts, r.Planes) {
		if curve[len(curve)-1].Planes == planes {
			curve = curve[:len(curve)-1]
		}
		curve = append(curve, CurvePoint{planes, min(i+1, len(firsts))})
	}
	return curve
}

// Crossings lists the planes, from 0, whose inner rings cross a triangle. A plane crosses it once at most.
func (r *Result) Crossings(triangle int32) []int {
	if r.cuts == nil || r.Stages[triangle] != Crossed {
		return nil
	}
	var planes []int
	t := tracer{surface: r.cuts.surface}
	for index, inner := range r.cuts.inner[:r.Planes] {
		if len(inner) == 0 {
			continue
		}
		l := &inner[0].level
		for side := 3 * triangle; side < 3*triangle+3; side++ {
			from, to := t.Side(side)
			if l.height(&t.Points[from]) > 0 && l.height(&t.Points[to]) <= 0 && t.follow(l, side) && t.inner(l) {
				planes = append(planes, index)
			}
		}
	}
	return planes
}

// Owner returns the place in Features of a triangle's feature, or None.
func (r *Result) Owner(triangle int32) int32 {
	if r.cuts == nil {
		return None
	}
	return r.Owners[triangle]
}

// GaussMap returns the directions in which a feature faces, the commonest first. A cylinder's
// lie on a great circle about its axis, a cone's on a smaller circle, and a prism has one for each side.
func (r *Result) GaussMap(place int32) []GaussPoint {
	return r.cuts.gaussMap(r.Features[place].Triangles)
}

// Openings returns the rims by which a feature leads out, the widest first.
func (d *Detail) Openings() []*Rim { return openings(d.Rims) }

// ForbiddenEdges returns the ends of the mesh edges that inner rings cross.
func (r *Result) ForbiddenEdges() [][2]geom.Vec {
	if r.cuts == nil {
		return nil
	}
	var edges [][2]geom.Vec
	c := r.cuts
	for side, twin := range c.twins {
		if twin > int32(side) && int(min(c.firstPlane[side], c.firstPlane[twin])) < r.Planes {
			from, to := c.Side(int32(side))
			edges = append(edges, [2]geom.Vec{c.Points[from], c.Points[to]})
		}
	}
	return edges
}

// Seams returns the edges between features that lie on no joint: where our additions have parted them.
func (r *Result) Seams() [][2]geom.Vec {
	var edges [][2]geom.Vec
	for place, detail := range r.Details {
		for _, rim := range detail.Rims {
			for i, side := range rim.sides {
				if twin := r.cuts.twins[side]; twin >= 0 && r.Owners[twin/3] > int32(place) && !rim.OnJoint {
					edges = append(edges, [2]geom.Vec{rim.Points[i], rim.Points[(i+1)%len(rim.Points)]})
				}
			}
		}
	}
	return edges
}
