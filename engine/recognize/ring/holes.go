package ring

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// findHoles takes the round features out of the components. A ring that is an ellipse gives a
// bore's axis, and the bore is grown from there; so a joint of any shape falls into place.
func (a *analysis) findHoles() {
	a.boresFromRings(true)
	a.boresFromSheets()
	a.completeHoles(0)
	straight := len(a.pieces)
	a.boresFromRings(false)
	a.completeHoles(straight)
	a.dropBowls(straight)
	a.joinHoles()
}

// mostScatter is how far from a circle the Gauss map of a round or prismatic wall may lie.
const mostScatter = 0.12

func (a *analysis) boresFromRings(straight bool) {
	const mostTries, fewestFacets = 2, 9
	tries := make([]uint8, len(a.areas))
	for _, r := range a.rings {
		if r.scatter > mostScatter {
			break
		}
		if t := r.start / 3; straight != (math.Abs(r.lean) <= steepestDraft) || a.pieceOf[t] != None || tries[t] >= mostTries {
			continue
		}
		triangles := a.tracer.triangles(r)
		if len(triangles) < fewestFacets {
			continue
		}
		for _, t := range triangles {
			tries[t] = min(tries[t]+1, mostTries)
		}
		curved := a.curvedOnly(triangles)
		b := a.fitBore(triangles, r.gaussCircle)
		if b == nil && straight && len(curved) >= fewestFacets {
			b = a.fitBore(curved, r.gaussCircle)
		}
		if b != nil && b.straight() == straight {
			a.addBore(b)
		}
	}
}

// curvedOnly leaves out of the ring last traced its long flat stretches, such as the point of a teardrop hole.
// A ring that is mostly flat gives nothing.
func (a *analysis) curvedOnly(triangles []int32) (curved []int32) {
	perimeter, kept := 0.0, 0.0
	for i := range triangles {
		perimeter += a.tracer.segment(i)
	}
	for first := 0; first < len(triangles); {
		end, length := first, 0.0
		for ; end < len(triangles) && a.normals[triangles[end]].Dot(a.normals[triangles[first]]) > 0.9995; end++ {
			length += a.tracer.segment(end)
		}
		end = max(end, first+1)
		if length < perimeter/14 && first > 0 && end < len(triangles) {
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
func (a *analysis) boresFromSheets() {
	sheets := make([][]int32, slices.Max(a.sheets)+1)
	for t, sheet := range a.sheets {
		if a.Stages[t] != Outside && a.pieceOf[t] == None {
			sheets[sheet] = append(sheets[sheet], int32(t))
		}
	}
	for _, triangles := range sheets {
		if len(triangles) < 9 || a.pieceOf[triangles[0]] != None {
			continue
		}
		var net geom.Vec
		for _, t := range triangles {
			net = net.Step(a.normals[t], a.areas[t])
		}
		// The normals of a wall that goes most of the way round nearly cancel.
		if net.Len() > 0.5*a.areaOf(triangles) {
			continue
		}
		var points, normals []geom.Vec
		for _, t := range a.sample(triangles) {
			points, normals = append(points, a.Centroid(t)), append(normals, a.normals[t])
		}
		if guesses := fit.Estimates(geom.Cylinder, points, normals); len(guesses) > 0 {
			a.addBore(a.fitBore(triangles, gaussCircle{axis: guesses[0].Axis}))
		}
	}
}

func (a *analysis) addBore(b *bore) {
	if b != nil {
		a.pieces = append(a.pieces, &piece{bores: []*bore{b}})
		a.claim(int32(len(a.pieces)-1), b.wall)
	}
}

func (a *analysis) claim(id int32, triangles []int32) {
	a.pieces[id].triangles = append(a.pieces[id].triangles, triangles...)
	for _, t := range triangles {
		a.pieceOf[t] = id
	}
}

// neighbours lists the other pieces that border one.
func (a *analysis) neighbours(id int32) []int32 {
	var found []int32
	for _, t := range a.pieces[id].triangles {
		for _, twin := range a.twins[3*t:][:3] {
			if other := a.pieceAcross(twin); other != None && other != id && (len(found) == 0 || found[len(found)-1] != other) {
				found = append(found, other)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (a *analysis) pieceAcross(twin int32) int32 {
	if twin < 0 {
		return None
	}
	return a.pieceOf[twin/3]
}

// joinHoles makes one hole of coaxial bores that meet, and of equal ones that crossing bores part.
func (a *analysis) joinHoles() {
	sets, networks := partition.New[int32](len(a.pieces)), partition.New[int32](len(a.pieces))
	for id, p := range a.pieces {
		for _, other := range a.neighbours(int32(id)) {
			if networks.Join(int32(id), other); a.coaxial(p.bores[0], a.pieces[other].bores[0]) {
				sets.Join(int32(id), other)
			}
		}
	}
	connected, _ := networks.Groups()
	for _, network := range connected {
		for i, id := range network {
			for _, other := range network[:i] {
				if sets.Find(id) != sets.Find(other) && a.continues(a.pieces[id].bores[0], a.pieces[other].bores[0], network) {
					sets.Join(id, other)
				}
			}
		}
	}
	groups, _ := sets.Groups()
	parts := a.pieces
	a.pieces = make([]*piece, len(groups))
	for id, members := range groups {
		a.pieces[id] = &piece{}
		for _, member := range members {
			a.pieces[id].bores = append(a.pieces[id].bores, parts[member].bores...)
			a.claim(int32(id), parts[member].triangles)
		}
	}
}

func (a *analysis) sameRadius(r, other float64) bool {
	return math.Abs(r-other) <= 0.01*r+2*a.noise
}

// continues reports whether two bores are equal and in line, with no wall or floor of a network of holes between them.
func (a *analysis) continues(b, other *bore, network []int32) bool {
	if !a.coaxial(b, other) || !a.sameRadius(b.radiusAt(b.low), other.radiusAt(other.low)) {
		return false
	}
	gap := other.middle().Sub(b.middle())
	return !slices.ContainsFunc(network, func(id int32) bool {
		hit, ok := a.pierce(a.pieces[id].triangles, b.middle(), gap.Unit())
		return ok && hit.Distance < gap.Len()
	})
}
