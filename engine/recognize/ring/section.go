package ring

import (
	"cmp"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Ring is a closed curve in which a plane meets the mesh.
type Ring struct {
	// Points has no repeat of the first at its end.
	Points []geom.Vec
	// Inner says that the ring has air inside it and material all round.
	Inner bool
}

// Section is all that one plane cuts.
type Section struct {
	Plane Plane
	// U and V span the plane. Flat points are distances along them from Plane.Origin.
	U, V geom.Vec
	// Corners frame the part's outline on the plane, for drawing it.
	Corners [4]geom.Vec
	// Rings come largest first, so that painting them in order, material then air, gives the section.
	Rings []SectionRing
}

// SectionRing is a ring with its place among the others of its plane.
type SectionRing struct {
	Ring
	Flat [][2]float64
	// Depth counts the rings around this one.
	Depth int
	// Area is negative around air. Such a ring is not Inner if it merely skims a face.
	Area float64
}

// Section cuts the mesh with one plane, from 0 to Planes-1. A curve that an open mesh leaves unclosed is not shown.
func (r *Result) Section(index int) Section {
	if r.cuts == nil || index < 0 || index >= r.Planes {
		return Section{}
	}
	s := Section{Plane: r.cuts.plane(r.cuts.seed, index)}
	s.U, s.V = s.Plane.Normal.Basis()
	l, t := s.Plane.level(), tracer{surface: r.cuts.surface}
	t.eachRing(&l, func() {
		ring := SectionRing{Ring: Ring{corners(t.points), t.inner(&l)}, Area: t.area}
		for _, p := range ring.Points {
			ring.Flat = append(ring.Flat, s.flat(p))
		}
		s.Rings = append(s.Rings, ring)
	})
	slices.SortStableFunc(s.Rings, func(a, b SectionRing) int { return cmp.Compare(math.Abs(b.Area), math.Abs(a.Area)) })
	for i := range s.Rings {
		for around := i - 1; around >= 0; around-- {
			if encircles(s.Rings[around].Flat, s.Rings[i].Flat[0]) {
				s.Rings[i].Depth = s.Rings[around].Depth + 1
				break
			}
		}
	}
	s.frame(r.cuts.Points)
	return s
}

func (s *Section) flat(p geom.Vec) [2]float64 {
	p = p.Sub(s.Plane.Origin)
	return [2]float64{p.Dot(s.U), p.Dot(s.V)}
}

func (s *Section) frame(points []geom.Vec) {
	box := geom.EmptyBox()
	for _, p := range points {
		flat := s.flat(p)
		box = box.With(geom.V(flat[0], flat[1], 0))
	}
	box = box.Grown(0.03 * box.Diagonal())
	at := func(u, v float64) geom.Vec { return s.Plane.Origin.Step(s.U, u).Step(s.V, v) }
	s.Corners = [4]geom.Vec{at(box.Min.X, box.Min.Y), at(box.Max.X, box.Min.Y), at(box.Max.X, box.Max.Y), at(box.Min.X, box.Max.Y)}
}

func encircles(path [][2]float64, p [2]float64) (inside bool) {
	a := path[len(path)-1]
	for _, b := range path {
		if (a[1] > p[1]) != (b[1] > p[1]) && p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
			inside = !inside
		}
		a = b
	}
	return inside
}

// corners copies a closed path without the points at which it runs straight on.
func corners(path []geom.Vec) []geom.Vec {
	kept := []geom.Vec{path[0]}
	for i := 1; i < len(path); i++ {
		if path[i].Sub(kept[len(kept)-1]).Angle(path[(i+1)%len(path)].Sub(path[i])) > brep.SameAngle || path[i] == path[(i+1)%len(path)] {
			kept = append(kept, path[i])
		}
	}
	return kept
}

// Sketch returns few enough rings to read at a glance, however many planes there are: the first
// inner rings of each feature, and the outer rings of the first planes.
func (r *Result) Sketch() []Ring {
	const outerPlanes, innerBudget, mostEach, fewestEach = 12, 900, 10, 2
	if r.cuts == nil {
		return nil
	}
	var rings []Ring
	t := tracer{surface: r.cuts.surface}
	for index := range min(r.Planes, 2*outerPlanes) {
		plane := t.plane(r.cuts.seed, index)
		if plane.Aimed {
			continue
		}
		l := plane.level()
		t.eachRing(&l, func() {
			if t.area > 0 {
				rings = append(rings, Ring{corners(t.points), false})
			}
		})
	}
	t.met = nil
	each := min(max(innerBudget/max(len(r.Features), 1), fewestEach), mostEach)
	drawn := make([]int, len(r.Features)+1)
	for index, inner := range r.cuts.inner[:r.Planes] {
		if r.cuts.repeats(index) {
			continue
		}
		for i := range inner {
			if count := &drawn[r.Owners[inner[i].start/3]+1]; *count < each && t.follow(&inner[i].level, inner[i].start) {
				*count++
				rings = append(rings, Ring{corners(t.points), true})
			}
		}
	}
	return rings
}
