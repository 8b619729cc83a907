package ring

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/partition"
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
		if b == nil && len(curved) >= fewestFacets {
			b = a.fitBore(curved, r.gaussCircle)
		}
		a.addBore(b)
	}
}

// curvedOnly leaves out of the ring last traced its long flat stretches, such as the point of a teardrop hole.
func (a *analysis) curvedOnly(triangles []int32) (curved []int32) {
	perimeter := 0.0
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
			curved = append(curved, triangles[first:end]...)
		}
		first = end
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
		points, normals := a.samples(triangles)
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

// completeHoles adds to each bore what was turned about the same axis: floors, steps, tips, countersinks and fillets.
func (a *analysis) completeHoles(first int) {
	for id := int32(first); int(id) < len(a.pieces); id++ {
		p := a.pieces[id]
		b := p.bores[0]
		if b.cover < 1 {
			a.claim(id, a.flood(b.wall, func(t int32) bool { return a.pieceOf[t] == None && a.closesGap(b, t) }))
		}
		for from := p.triangles; len(from) > 0; {
			had := len(p.triangles)
			slopes := a.flood(from, func(t int32) bool { return a.pieceOf[t] == None && a.slopesTo(b, t) })
			if a.cover(b, slopes) >= leastCover {
				a.claim(id, slopes)
			}
			a.claim(id, a.flood(p.triangles[had-len(from):], func(t int32) bool { return a.pieceOf[t] == None && a.floors(b, t) }))
			from = p.triangles[had:]
		}
	}
}

// closesGap reports whether a triangle is an upright wall close by a bore that does not go all the way round, and if so widens the bore's reach.
func (a *analysis) closesGap(b *bore, t int32) bool {
	const farthest = 1.5 // a right-angled point lies 1.41 radii out
	outermost := b.outermost
	for _, corner := range a.Triangles[t] {
		_, radial := b.Polar(a.Points[corner])
		if outermost = max(outermost, radial.Len()); radial.Dot(a.normals[t]) > 0 {
			return false
		}
	}
	if outermost > farthest*b.radiusAt(b.high) || math.Abs(a.normals[t].Dot(b.Axis)) > steepestDraft+float64(a.doubts[t]) {
		return false
	}
	b.outermost = outermost
	return true
}

func (a *analysis) slopesTo(b *bore, t int32) bool {
	lean := math.Abs(a.normals[t].Dot(b.Axis))
	if _, radial := b.Polar(a.Centroid(t)); a.Stages[t] == Outside && radial.Len() > 2*b.radiusAt(b.high) {
		return false
	}
	return lean > 0.05-float64(a.doubts[t]) && lean < 0.9995 && a.facesAxis(b, t)
}

// floors reports whether a triangle lies across the bore, within its radius and facing into it.
func (a *analysis) floors(b *bore, t int32) bool {
	reach := 1.01*b.outermost + 4*b.stray + 3*a.noise
	for _, corner := range a.Triangles[t] {
		if _, radial := b.Polar(a.Points[corner]); radial.Len() > reach {
			return false
		}
	}
	height, _ := b.Polar(a.Centroid(t))
	inward := b.Axis.Scale(math.Copysign(1, (b.low+b.high)/2-height))
	// A drill's tip counts too: near the axis, its facets are too wide to tell from a floor's.
	return a.normals[t].Angle(inward) <= 0.6+float64(a.doubts[t])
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

// joinHoles makes one hole of coaxial bores that meet, and of equal ones that a crossing bore parts.
func (a *analysis) joinHoles() {
	sets := partition.New[int32](len(a.pieces))
	for id, p := range a.pieces {
		var crossing []int32
		for _, other := range a.neighbours(int32(id)) {
			b := a.pieces[other].bores[0]
			if a.coaxial(p.bores[0], b) {
				sets.Join(int32(id), other)
				continue
			}
			for _, earlier := range crossing {
				if c := a.pieces[earlier].bores[0]; a.sameRadius(b.radiusAt(b.low), c.radiusAt(c.low)) && a.coaxial(b, c) {
					sets.Join(other, earlier)
				}
			}
			crossing = append(crossing, other)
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
