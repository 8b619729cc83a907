package segment

import (
	"math"

	"featurelens/engine/geom"
	"featurelens/engine/model/mesh"
)

// facet is a connected set of coplanar triangles: a whole planar face, or one flat piece of a curved one.
type facet struct {
	normal, centre geom.Vec
	// width is about that of a strip, and half a sliver's height.
	area, width float64
	// triangles starts with the largest.
	triangles []int32
	// rim holds the corners of the boundary. The first anchors of them would lie on the surface if the
	// facet were a piece of a curved face; the others may have been made later, by cutting the facet.
	rim     []int32
	anchors int32
	links   []link
}

// pieces returns the fewest triangles that the facet could be made of, however finely it was subdivided.
func (f *facet) pieces() int { return max(1, min(len(f.rim)-2, len(f.triangles))) }

// link is all that a facet shares with one neighbour.
type link struct {
	to int32
	// side is the longest of the facet's own sides between them.
	side   int32
	length float32
	soft   bool
}

const noFacet int32 = -1

func (s *skin) findFacets() {
	s.facetOf = make([]int32, len(s.Triangles))
	for t := range s.facetOf {
		s.facetOf[t] = noFacet
	}
	store := make([]int32, 0, len(s.Triangles))
	var starts []int
	for _, seed := range s.largestFirst(len(s.Triangles), func(t int32) float64 { return s.AreaVector(t).Len() }) {
		if s.facetOf[seed] == noFacet {
			starts = append(starts, len(store))
			store = s.floodFlat(store, seed, int32(len(starts)-1))
		}
	}
	starts = append(starts, len(store))
	s.facets = make([]facet, len(starts)-1)
	for i := range s.facets {
		f := &s.facets[i]
		f.triangles = store[starts[i]:starts[i+1]]
		for _, t := range f.triangles {
			f.include(s.Mesh, t)
		}
		f.normal = f.normal.Unit()
	}
}

// include adds a triangle to the area, the centre and the normal, which it leaves unscaled.
func (f *facet) include(m *mesh.Mesh, triangle int32) {
	vector := m.AreaVector(triangle)
	area := vector.Len() + 1e-100
	f.normal, f.area = f.normal.Add(vector), f.area+area
	f.centre = f.centre.Lerp(m.Centroid(triangle), area/f.area)
}

// floodFlat appends the triangles that are coplanar with the seed.
func (s *skin) floodFlat(store []int32, seed, id int32) []int32 {
	var plane facet
	plane.include(s.Mesh, seed)
	s.facetOf[seed] = id
	store = append(store, seed)
	for next := len(store) - 1; next < len(store); next++ {
		for _, twin := range s.twins[3*store[next]:][:3] {
			if twin != mesh.NoNeighbour && s.facetOf[twin/3] == noFacet && s.coplanar(&plane, twin) {
				plane.include(s.Mesh, twin/3)
				s.facetOf[twin/3] = id
				store = append(store, twin/3)
			}
		}
	}
	return store
}

// coplanar reports whether the triangle of a side carries on a growing facet's plane.
func (s *skin) coplanar(plane *facet, side int32) bool {
	normal := plane.normal.Unit()
	off := math.Abs(s.Points[s.Apex(side)].Sub(plane.centre).Dot(normal))
	if off > max(s.precision, sixDigits*s.size) {
		return false
	}
	vector := s.AreaVector(side / 3)
	if off > s.rounding {
		return vector.Unit().Dist(normal) < unseenFold
	}
	return vector.Dot(normal) > 0 || vector.Len() < s.precision*s.sideLength(side)
}

// linkFacets finds each facet's neighbours, width and rim.
func (s *skin) linkFacets() {
	sides, meeting := 0, make([]int32, len(s.Points))
	for side, twin := range s.twins {
		if s.facetAcross(twin) != s.facetOf[side/3] {
			from, _ := s.Side(int32(side))
			// A point on an open edge always counts.
			if sides, meeting[from] = sides+1, meeting[from]+1; twin == mesh.NoNeighbour {
				meeting[from] += 2
			}
		}
	}
	links, slots := make([]link, 0, sides), make([]int32, len(s.facets))
	for id := range s.facets {
		links = s.appendLinks(links, int32(id), slots)
	}
	rims, seen := make([]int32, 0, sides), newMarks(len(s.Points))
	// A point between only two facets lies along their straight fold, and need not be on the true surface.
	isNewCorner := func(point int32) bool { return (meeting[point] > 2 || s.noisy || s.remeshed) && seen.add(point) }
	for id := range s.facets {
		f := &s.facets[id]
		for i := range f.links {
			f.links[i].soft = s.soft(f, &s.facets[f.links[i].to])
		}
		first := len(rims)
		seen.clear()
		rims = s.appendRim(rims, int32(id), isNewCorner, true)
		f.anchors = int32(len(rims) - first)
		rims = s.appendRim(rims, int32(id), isNewCorner, false)
		if f.rim = rims[first:]; len(f.rim) <= 4 {
			f.anchors = int32(len(f.rim))
		}
	}
}

func (s *skin) facetAcross(twin int32) int32 {
	if twin == mesh.NoNeighbour {
		return noFacet
	}
	return s.facetOf[twin/3]
}

// appendLinks uses slots to remember where each neighbour's link was last put.
func (s *skin) appendLinks(links []link, id int32, slots []int32) []link {
	f, first, perimeter := &s.facets[id], len(links), 1e-100
	for _, t := range f.triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			to := s.facetAcross(s.twins[side])
			if to == id {
				continue
			}
			length := s.sideLength(side)
			if perimeter += length; to == noFacet {
				continue
			}
			if slot := int(slots[to]); slot < first || slot >= len(links) || links[slot].to != to {
				slots[to], links = int32(len(links)), append(links, link{to: to, side: side})
			}
			l := &links[slots[to]]
			if l.length > 0 && length > clearlyMore*s.sideLength(l.side) {
				l.side = side
			}
			l.length += float32(length)
		}
	}
	f.links, f.width = links[first:], min(2*f.area/perimeter, s.size)
	return links
}

// appendRim appends the wanted points of a facet's boundary, or only those on its soft folds.
func (s *skin) appendRim(rim []int32, id int32, wanted func(point int32) bool, onlySoft bool) []int32 {
	f := &s.facets[id]
	for _, t := range f.triangles {
		for side := 3 * t; side < 3*t+3; side++ {
			other := s.facetAcross(s.twins[side])
			if other == id || (onlySoft && (other == noFacet || !s.soft(f, &s.facets[other]))) {
				continue
			}
			from, to := s.Side(side)
			for _, point := range [2]int32{from, to} {
				if wanted(point) {
					rim = append(rim, point)
				}
			}
		}
	}
	return rim
}

// soft reports whether two neighbours could be pieces of one smooth surface.
func (s *skin) soft(a, b *facet) bool {
	return a.normal.Dist(b.normal) < 2*math.Sin(softAngle/2)+(s.wobble(a)+s.wobble(b))/4
}

// wobble is how far, in radians, the mesh's precision may have turned a facet's normal.
func (s *skin) wobble(f *facet) float64 { return min(s.precision/f.width, 2) }
