package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/feature"
)

// run is a straight stretch of a cross-section: one point of its Gauss map, and the length that maps there.
type run struct {
	normal geom.Vec
	length float64
}

// outline is a ring round a feature's walls, seen along their axis.
type outline struct {
	axis      geom.Vec
	points    []geom.Vec
	runs      []run
	perimeter float64
}

func (a *analysis) outline(r *innerRing) outline {
	t := &a.tracer
	t.follow(&r.level, r.start)
	o := outline{axis: r.axis, points: slices.Clone(t.points)}
	for i, side := range t.sides {
		normal := a.normals[side/3].Reject(r.axis).Unit()
		length := t.points[(i+1)%len(t.points)].Sub(t.points[i]).Reject(r.axis).Len()
		o.perimeter += length
		if last := len(o.runs) - 1; last >= 0 && o.runs[last].normal.Angle(normal) <= 0.03+1.3*float64(a.doubts[side/3]) {
			o.runs[last].absorb(run{normal, length})
		} else {
			o.runs = append(o.runs, run{normal, length})
		}
	}
	if last := len(o.runs) - 1; last > 0 && o.runs[0].normal.Angle(o.runs[last].normal) <= 0.03+1.3*float64(a.doubts[r.start/3]) {
		o.runs[0].absorb(o.runs[last])
		o.runs = o.runs[:last]
	}
	return o
}

func (r *run) absorb(other run) {
	r.normal = r.normal.Scale(r.length+1e-12).Step(other.normal, other.length).Unit()
	r.length += other.length
}

// sides returns the runs that are flat walls, and not facets of a curve: those between two corners, and the long ones.
func (o *outline) sides() []run {
	var sides []run
	n := len(o.runs)
	lengths := make([]float64, n)
	for i, r := range o.runs {
		lengths[i] = r.length
	}
	// Where there are curves, most runs are their facets.
	slices.Sort(lengths)
	long := max(2.5*lengths[n/3], 0.03*o.perimeter)
	for i, r := range o.runs {
		before, after := o.runs[(i+n-1)%n], o.runs[(i+1)%n]
		cornered := min(r.normal.Angle(before.normal), r.normal.Angle(after.normal)) > widestFacet
		if cornered || r.length > long {
			sides = append(sides, r)
		}
	}
	return sides
}

// profile names the outline by its flat sides, and says whether their corners are rounded.
func (o *outline) profile(sides []run) (profile feature.Profile, rounded bool) {
	flat, turned, regular := 0.0, 0.0, true
	for i, side := range sides {
		turn := side.normal.Angle(sides[(i+1)%len(sides)].normal)
		flat, turned = flat+side.length, turned+turn
		regular = regular && math.Abs(turn-2*math.Pi/float64(len(sides))) < 0.06
	}
	rounded = flat < 0.99*o.perimeter
	switch {
	case len(sides) == 2 && regular:
		width, length := o.width(sides[0].normal), o.width(sides[0].normal.Cross(o.axis))
		if math.Abs(o.perimeter-2*(length-width)-math.Pi*width) < 0.1*width {
			return feature.Obround, false
		}
	case flat < 0.4*o.perimeter:
	case len(sides) == 3 && turned > 2*math.Pi-0.1:
		return feature.Triangular, rounded
	case len(sides) == 4 && regular:
		return feature.Rectangular, rounded
	case len(sides) == 6 && regular:
		return feature.Hexagonal, rounded
	}
	return feature.OtherProfile, false
}

// width measures the outline along a unit direction.
func (o *outline) width(direction geom.Vec) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range o.points {
		low, high = min(low, p.Dot(direction)), max(high, p.Dot(direction))
	}
	return high - low
}

// GaussPoint is a direction in which some of a feature faces, and the share of its area that does.
type GaussPoint struct {
	Normal geom.Vec
	Share  float64
}

// gaussMap gathers the normals of some triangles into cells about 2° wide, the largest first.
func (s *surface) gaussMap(triangles []int32) []GaussPoint {
	var points []GaussPoint
	places, total, frame := map[[3]int8]int{}, s.areaOf(triangles), &s.aims.frame
	for _, t := range triangles {
		if s.areas[t] == 0 {
			continue
		}
		n := s.normals[t].Scale(29)
		cell := [3]int8{int8(math.Round(n.Dot(frame.X))), int8(math.Round(n.Dot(frame.Y))), int8(math.Round(n.Dot(frame.Z)))}
		place, known := places[cell]
		if !known {
			place, places[cell], points = len(points), len(points), append(points, GaussPoint{})
		}
		points[place] = GaussPoint{points[place].Normal.Step(n, s.areas[t]), points[place].Share + s.areas[t]/total}
	}
	for i := range points {
		points[i].Normal = points[i].Normal.Unit()
	}
	slices.SortStableFunc(points, func(a, b GaussPoint) int { return cmp.Compare(math.Round(b.Share*1e4), math.Round(a.Share*1e4)) })
	return points
}
