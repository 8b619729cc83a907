package ring

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// holeFinder takes the round features out of the segments. It is our addition: it also parts holes whose joint no closed curve follows.
type holeFinder struct{ *division }

// findHoles grows each bore from a ring that is an ellipse, which gives its axis; so a joint of any shape falls into place.
func (h holeFinder) findHoles() {
	h.boresFromRings(true)
	h.boresFromSheets()
	h.completeHoles(0)
	straight := len(h.pieces)
	h.boresFromRings(false)
	h.completeHoles(straight)
	h.dropBowls(straight)
	h.joinHoles()
}

// mostScatter is how far from a circle the Gauss map of a round or prismatic wall may lie.
const mostScatter = 0.12

func (h holeFinder) boresFromRings(straight bool) {
	const mostTries = 2 // rings through one triangle: a second makes up for one that met a flaw
	tries := make([]uint8, len(h.areas))
	for _, r := range h.rings {
		if r.scatter > mostScatter {
			break
		}
		if t := r.start / 3; straight != (math.Abs(r.lean) <= draftLean) || h.pieceOf[t] != None || h.voids[h.shells[t]] || tries[t] >= mostTries {
			continue
		}
		triangles := h.tracer.triangles(r)
		if len(triangles) < fewestFacets {
			continue
		}
		for _, t := range triangles {
			tries[t] = min(tries[t]+1, mostTries)
		}
		curved := h.curvedOnly(triangles)
		b := h.fitBore(triangles, r.gaussCircle)
		if b == nil && straight && len(curved) >= fewestFacets {
			b = h.fitBore(curved, r.gaussCircle)
		}
		if b != nil && b.straight() == straight {
			h.addBore(b)
		}
	}
}

// curvedOnly leaves out of the ring last traced its long flat stretches, such as the point of a teardrop hole.
// A ring that is mostly flat gives nothing.
func (h holeFinder) curvedOnly(triangles []int32) (curved []int32) {
	const longestFacet = 1.0 / 14 // of the perimeter; half as long again as the facets of a coarse circle of 20
	perimeter, kept := 0.0, 0.0
	for i := range triangles {
		perimeter += h.tracer.segment(i)
	}
	for first := 0; first < len(triangles); {
		end, length := first, 0.0
		for ; end < len(triangles) && h.normals[triangles[end]].Dot(h.normals[triangles[first]]) > coplanar; end++ {
			length += h.tracer.segment(end)
		}
		end = max(end, first+1)
		if length < longestFacet*perimeter && first > 0 && end < len(triangles) {
			curved, kept = append(curved, triangles[first:end]...), kept+length
		}
		first = end
	}
	if kept < perimeter/2 {
		return nil
	}
	return curved
}

// boresFromSheets finds bores that other features cut into so deeply that no ring lies on them alone.
func (h holeFinder) boresFromSheets() {
	sheets := make([][]int32, slices.Max(h.sheets)+1)
	for t, sheet := range h.sheets {
		if h.free(int32(t)) && !h.voids[h.shells[t]] {
			sheets[sheet] = append(sheets[sheet], int32(t))
		}
	}
	for _, triangles := range sheets {
		if len(triangles) < fewestFacets || h.pieceOf[triangles[0]] != None {
			continue
		}
		var net geom.Vec
		for _, t := range triangles {
			net = net.Step(h.normals[t], h.areas[t])
		}
		// The normals of a wall that goes most of the way round nearly cancel.
		if net.Len() > h.areaOf(triangles)/2 {
			continue
		}
		points, normals := h.samplePoints(triangles)
		if guesses := fit.Estimates(geom.Cylinder, points, normals); len(guesses) > 0 {
			h.addBore(h.fitBore(triangles, gaussCircle{axis: guesses[0].Axis}))
		}
	}
}

func (h holeFinder) addBore(b *bore) {
	if b != nil {
		h.claim(h.add(&piece{bores: []*bore{b}}), b.wall)
	}
}

// joinHoles makes one hole of coaxial bores that meet, and of equal ones that crossing bores part.
func (h holeFinder) joinHoles() {
	sets, networks := partition.New[int32](len(h.pieces)), partition.New[int32](len(h.pieces))
	for id, p := range h.pieces {
		for _, other := range h.neighbours(int32(id)) {
			if networks.Join(int32(id), other); p.bores[0].coaxial(h.pieces[other].bores[0]) {
				sets.Join(int32(id), other)
			}
		}
	}
	connected, _ := networks.Groups()
	for _, network := range connected {
		for i, id := range network {
			for _, other := range network[:i] {
				if sets.Find(id) != sets.Find(other) && h.continues(h.pieces[id].bores[0], h.pieces[other].bores[0], network) {
					sets.Join(id, other)
				}
			}
		}
	}
	groups, _ := sets.Groups()
	parts := h.pieces
	h.pieces = make([]*piece, len(groups))
	for id, members := range groups {
		h.pieces[id] = &piece{}
		for _, member := range members {
			h.pieces[id].bores = append(h.pieces[id].bores, parts[member].bores...)
			h.claim(int32(id), parts[member].triangles)
		}
	}
}

// continues reports whether two bores are equal and in line, with no wall or floor of a network of holes between them.
func (h holeFinder) continues(b, other *bore, network []int32) bool {
	if !b.coaxial(other) || !h.sameRadius(b.radiusAt(b.low), other.radiusAt(other.low)) {
		return false
	}
	gap := other.middle().Sub(b.middle())
	return !slices.ContainsFunc(network, func(id int32) bool {
		hit, ok := h.pierce(h.pieces[id].triangles, b.middle(), gap.Unit())
		return ok && hit.Distance < gap.Len()
	})
}
