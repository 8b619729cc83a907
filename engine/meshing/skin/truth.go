package skin

import (
	"math"
	"slices"
	"sync"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// sharpTurn is the angle from which two facets or two chords meet in a true edge or corner. A tessellation turns by 0.5 radians at most.
const sharpTurn = 0.7

// truth is the surface that the triangles stand for: analytic where the part's is, and elsewhere its tessellation.
type truth struct {
	points    []geom.Vec
	triangles [][3]int32
	faces     []brep.FaceID
	patches   []patch
	patchOf   []int32
	whole     func() *geom.Index
	// seams finds the nearest point of the creases between two patches, the lower first.
	seams map[[2]int32]func() *geom.Index
	// slack is how far the tessellation may lie from an analytic surface.
	slack float64
}

type patch struct {
	surface geom.Surface
	index   func() *geom.Index
}

// newTruth gives the triangles their patches. Those are the part's, but parted where a surface recovered from triangles has a sharp edge in it.
func newTruth(m *Mesh, tables *brep.Tables, faces []brep.FaceID) *truth {
	const deflection = 1e-3 // of the body's size: twice that of the tessellation
	t := &truth{points: slices.Clone(m.Points), triangles: m.Triangles(), faces: faces, seams: map[[2]int32]func() *geom.Index{}}
	t.slack = deflection * tables.BodySizes[tables.Faces[faces[0]].Body]
	joined := partition.New[int32](len(faces))
	for side, twin := range m.twins {
		own := tables.FaceRows[faces[side/3]].Patch
		sharp := tables.FromMesh && tables.Patches[own].Surface.Kind == geom.Freeform &&
			m.areaVector(t.triangles[side/3]).Angle(m.areaVector(t.triangles[twin/3])) > sharpTurn
		if own == tables.FaceRows[faces[twin/3]].Patch && !sharp {
			joined.Join(int32(side/3), twin/3)
		}
	}
	groups, _ := joined.Groups()
	t.patchOf, t.whole = make([]int32, len(faces)), sync.OnceValue(func() *geom.Index { return geom.NewIndex(t.points, t.triangles, nil) })
	for id, group := range groups {
		surface := tables.Patches[tables.FaceRows[faces[group[0]]].Patch].Surface
		for _, triangle := range group {
			m.triangles[triangle].patch, t.patchOf[triangle] = int32(id), int32(id)
			for _, corner := range t.triangles[triangle] {
				// A surface that misses its own points, as a loose fit does, is not to be trusted.
				if math.Abs(surface.Distance(t.points[corner])) > t.slack/4 {
					surface = geom.Surface{}
				}
			}
		}
		t.patches = append(t.patches, patch{surface, sync.OnceValue(func() *geom.Index { return geom.NewIndex(t.points, t.triangles, group) })})
	}
	chords := map[[2]int32][][3]int32{}
	for side := range int32(len(m.twins)) {
		if key := [2]int32{m.patchOf(side), m.patchOf(m.twins[side])}; key[0] < key[1] {
			chords[key] = append(chords[key], [3]int32{m.from(side), m.to(side), m.to(side)})
		}
	}
	for key, seam := range chords {
		t.seams[key] = sync.OnceValue(func() *geom.Index { return geom.NewIndex(t.points, seam, nil) })
	}
	return t
}

func (t *truth) nearest(patch int32, p geom.Vec) geom.Hit {
	hit, _ := t.patches[patch].index().Nearest(p, math.Inf(1))
	return hit
}

// facing returns a patch's normal near a point.
func (t *truth) facing(patch int32, p geom.Vec) geom.Vec {
	if surface := &t.patches[patch].surface; surface.Kind != geom.Freeform {
		return surface.Normal(p)
	}
	c := t.triangles[max(0, t.nearest(patch, p).Triangle)]
	return t.points[c[1]].Sub(t.points[c[0]]).Cross(t.points[c[2]].Sub(t.points[c[0]])).Unit()
}

func (t *truth) onPatch(patch int32, p geom.Vec) geom.Vec {
	if surface := &t.patches[patch].surface; surface.Kind != geom.Freeform {
		return surface.Project(p)
	}
	return t.nearest(patch, p).Point
}

// place returns the point near p that lies on a patch or, given two, on the crease between them. If that is out of reach, it returns p.
func (t *truth) place(p geom.Vec, patch, other int32, reach float64) geom.Vec {
	var q geom.Vec
	if patch == other {
		q = t.onPatch(patch, p)
	} else {
		q = t.onCrease(p, min(patch, other), max(patch, other), reach)
	}
	if !(q.Dist(p) <= reach) {
		return p
	}
	return q
}

func (t *truth) onCrease(p geom.Vec, low, high int32, reach float64) geom.Vec {
	// Two patches that have come to meet where a sliver between them has gone have no crease on the part.
	if seam := t.seams[[2]int32{low, high}]; seam != nil {
		if hit, found := seam().Nearest(p, reach); found {
			p, reach = hit.Point, t.slack
		}
	}
	q := p
	for _, patch := range [...]int32{low, high, low, high} {
		if surface := &t.patches[patch].surface; surface.Kind != geom.Freeform {
			q = surface.Project(q)
		}
	}
	if q.Dist(p) > reach {
		return p
	}
	return q
}

// Bulge returns how far the true surface lies from the middle of an edge, given the patches on its two sides.
func (m *Mesh) Bulge(p, q geom.Vec, left, right Patch) geom.Vec {
	return m.bulge(p, q, int32(left), int32(right), 0)
}

// bulge takes the ends as they lie, on the true surface or a little off it. It does not look so closely below a length that is of no interest.
func (m *Mesh) bulge(p, q geom.Vec, patch, other int32, slight float64) geom.Vec {
	if patch == none || other == none {
		return geom.Vec{}
	}
	if m.truth.patches[patch].surface.Kind == geom.Plane && m.truth.patches[other].surface.Kind == geom.Plane {
		return geom.Vec{}
	}
	off := func(at geom.Vec) geom.Vec { return m.truth.place(at, patch, other, p.Dist(q)+m.truth.slack).Sub(at) }
	middle := off(p.Lerp(q, 0.5))
	if middle.Len() <= slight {
		return middle
	}
	return middle.Sub(off(p).Lerp(off(q), 0.5))
}

// Patch is a smooth stretch of the true surface.
type Patch int32

// Under returns what lies under a boundary face of the finished mesh, whose corners are indexes of Points.
func (m *Mesh) Under(corners []int32) (Patch, brep.FaceID) {
	middle := m.centroid([3]int32(corners))
	if from, to := corners[0], corners[1]; !m.gone(from) && m.side(from, to) != none && m.patchOf(m.side(from, to)) != none {
		patch := m.patchOf(m.side(from, to))
		return Patch(patch), m.truth.faces[m.truth.nearest(patch, middle).Triangle]
	}
	// It is a bare face of a solid that was sewn in.
	hit, _ := m.truth.whole().Nearest(middle, math.Inf(1))
	return Patch(m.truth.patchOf[hit.Triangle]), m.truth.faces[hit.Triangle]
}

// Volumes returns what the triangles enclose, and what the true surface over them does.
func (m *Mesh) Volumes() (own, exact float64) {
	origin := m.truth.points[0]
	for id, t := range m.triangles {
		if t.corners[0] == none {
			continue
		}
		area := m.areaVector(t.corners).Scale(0.5)
		own += area.Dot(m.Points[t.corners[0]].Sub(origin)) / 3
		for side := int32(3 * id); side < int32(3*id+3) && t.patch != none; side++ {
			// The mean over the middles of the sides is exact for a surface of the second degree.
			middle := m.Points[m.from(side)].Step(m.along(side), 0.5)
			exact += m.truth.place(middle, t.patch, t.patch, m.length(side)).Sub(middle).Dot(area) / 3
		}
	}
	return own, own + exact
}
