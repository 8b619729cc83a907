package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/measure/shape"
	"featurelens/engine/model/feature"
)

// run is a straight stretch of a cross-section: one point of its Gauss map, and the length that maps there.
type run struct {
	start, normal geom.Vec
	length        float64
}

// outline is a ring round a feature's walls, seen along their axis.
type outline struct {
	axis      geom.Vec
	runs      []run
	perimeter float64
}

func (t *tracer) outline(r *innerRing) *outline {
	t.follow(&r.level, r.start)
	o := &outline{axis: r.axis}
	straightOn := func(a, b run, side int32) bool {
		const both = 1.3 // two doubts are seldom at their worst together
		return a.normal.Angle(b.normal) <= hardlyBent+both*float64(t.doubts[side/3])
	}
	for i, side := range t.sides {
		next := run{t.points[i], t.normals[side/3].Reject(r.axis).Unit(), t.points[(i+1)%len(t.points)].Sub(t.points[i]).Reject(r.axis).Len()}
		o.perimeter += next.length
		if last := len(o.runs) - 1; last >= 0 && straightOn(o.runs[last], next, side) {
			o.runs[last].absorb(next)
		} else {
			o.runs = append(o.runs, next)
		}
	}
	if last := len(o.runs) - 1; last > 0 && straightOn(o.runs[0], o.runs[last], r.start) {
		o.runs[last].absorb(o.runs[0])
		o.runs = o.runs[1:]
	}
	return o
}

func (r *run) absorb(other run) {
	r.normal = r.normal.Scale(r.length+geom.Tiny).Step(other.normal, other.length).Unit()
	r.length += other.length
}

// flats returns the places of the runs that are flat walls, and not facets of a curve: those between two corners, and the long ones.
func (o *outline) flats() (flats []int) {
	const (
		longestFacet = 2.5  // times a usual one; where there are curves, most runs are their facets
		shortestFlat = 0.03 // of the perimeter
	)
	n := len(o.runs)
	usual := slices.SortedFunc(slices.Values(o.runs), func(a, b run) int { return cmp.Compare(a.length, b.length) })[n/3].length
	for i, r := range o.runs {
		cornered := min(r.normal.Angle(o.runs[(i+n-1)%n].normal), r.normal.Angle(o.runs[(i+1)%n].normal)) > widestFacet
		if cornered || r.length > max(longestFacet*usual, shortestFlat*o.perimeter) {
			flats = append(flats, i)
		}
	}
	return flats
}

// measure gives a feature the profile of the outline's flats and of the curves between them, and its sizes.
func (o *outline) measure(f *feature.Feature) {
	const flaw = 0.01 // of the perimeter: what noise may put between two flats
	flats, n := o.flats(), len(o.runs)
	var walls []*geom.Surface
	for k, i := range flats {
		flat, next, curved := o.runs[i], flats[(k+1)%len(flats)], 0.0
		walls = append(walls, &geom.Surface{Kind: geom.Plane, Origin: flat.start, Axis: flat.normal})
		for between := (i + 1) % n; between != next; between = (between + 1) % n {
			curved += o.runs[between].length
		}
		if curved > flaw*o.perimeter {
			walls = append(walls, o.curveBetween(i, next, curved))
		}
	}
	f.Profile = shape.ProfileOf(walls, o.axis, true, shape.RoughCorners)
	if f.Profile == feature.Rectangular || f.Profile == feature.Rounded || f.Profile == feature.Obround {
		across, along := o.width(walls[0].Axis), o.width(walls[0].Axis.Cross(o.axis))
		f.Width, f.Length = min(across, along), max(across, along)
	}
}

// curveBetween returns the cylinder that leaves one flat tangentially and ends at the next, if the curve between them has its length.
func (o *outline) curveBetween(from, to int, length float64) *geom.Surface {
	const faceted = 0.1 // of the length, which chords and noise may lose or add
	normal, start := o.runs[from].normal, o.runs[(from+1)%len(o.runs)].start
	chord, turn := o.runs[to].start.Sub(start).Reject(o.axis), normal.Angle(o.runs[to].normal)
	radius := chord.Len() / (2 * math.Sin(turn/2))
	if !(math.Abs(radius*turn-length) <= faceted*length) {
		return &geom.Surface{}
	}
	return &geom.Surface{Kind: geom.Cylinder, Origin: start.Step(normal, radius), Axis: o.axis, Radius: radius, Hollow: true}
}

// width measures the outline along a unit direction.
func (o *outline) width(direction geom.Vec) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, r := range o.runs {
		low, high = min(low, r.start.Dot(direction)), max(high, r.start.Dot(direction))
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
	const cellsPerRadian = 29
	var points []GaussPoint
	places, total, frame := map[[3]int8]int{}, s.areaOf(triangles), &s.aims.frame
	for _, t := range triangles {
		if s.areas[t] == 0 {
			continue
		}
		n := s.normals[t].Scale(cellsPerRadian)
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
