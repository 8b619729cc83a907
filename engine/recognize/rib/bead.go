package rib

import (
	"math"
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/measure/section"
	"featurelens/engine/model/brep"
)

// A bead is a rib whose top round runs straight into its root fillets. It has no side faces, so its cross-sections come from walks
// over the round, from the edge of one fillet to that of the other.

const (
	// steepestBead is the least slope, in degrees, at which a bead leaves its fillets. A flatter one is a swelling of the floor.
	steepestBead = 45.0
	// sharpestRound is the cosine of the sharpest turn between two facets of one round. A gear's tooth has sharper edges.
	sharpestRound = 0.8
	// beadFloor is the floor, in thicknesses, that a bead has on each side. The turns of a thread have none between them.
	beadFloor = 1.0
)

// arch is one cross-section of a bead.
type arch struct {
	Station
	// fillet is the sheet that it comes down on, and faces are those of the round.
	fillet sheetID
	faces  []brep.FaceID
	// sideAngle is between the two slopes at the roots, in degrees, and depth that of the floor under them, or 0 without one.
	sideAngle, depth float64
	base             [2]brep.FaceID
}

// findBeads starts from each edge at which a concave blend turns into a convex surface.
func (t *terrain) findBeads() []*strip {
	found := make([][]*strip, len(t.sheets))
	parallel.Each(len(found), func(id int) {
		if !t.isRootFillet(sheetID(id)) {
			return
		}
		for _, loop := range t.sheets[id].Loops {
			for _, trim := range loop {
				if t.EdgeRows[trim.Edge()].Convexity.Smooth() && t.bendAt(trim) == convex {
					found[id] = append(found[id], t.beadsAlong(sheetID(id), trim)...)
				}
			}
		}
	})
	return slices.Concat(found...)
}

func (t *terrain) isRootFillet(id sheetID) bool {
	patch := t.FaceRows[t.sheets[id].Faces[0]].Patch
	return !t.sheets[id].Flat() && t.blends.Is(patch) && !t.blends.Of[patch].Convex
}

// beadsAlong makes a strip of each row of arches that come down on one fillet. That with the lower id speaks for the two.
func (t *terrain) beadsAlong(id sheetID, trim brep.Trim) []*strip {
	// The walks start this far inside a link, so that each has one triangle to enter.
	const inside = 0.002
	var strips []*strip
	var row []arch
	flush := func() {
		if len(row) > 1 && row[0].fillet > id {
			strips = append(strips, t.beadOf(id, trim, row))
		}
		row = nil
	}
	links := len(t.Edges[trim.Edge()].Points) - 1
	for i := range links + 1 {
		fraction := inside
		if i == links {
			fraction = 1 - inside
		}
		a, ok := t.archAt(trim, min(i, links-1), fraction)
		if !ok || len(row) > 0 && a.fillet != row[0].fillet {
			flush()
		}
		if ok {
			row = append(row, a)
		}
	}
	flush()
	return strips
}

// archAt walks over the round from a point of a trim's link. Along the trim, its fillet is on the left.
func (t *terrain) archAt(trim brep.Trim, link int, fraction float64) (arch, bool) {
	from, to := t.pointsOf(trim, link)
	along := t.Mesh.Points[to].Sub(t.Mesh.Points[from]).Unit()
	cut := section.Plane{Point: t.Mesh.Points[from].Lerp(t.Mesh.Points[to], fraction), Normal: along}
	a, path, longest := arch{fillet: noSheet}, []geom.Vec{cut.Point}, t.Edges[trim.Edge()].Length
	var first, last geom.Vec
	var landing section.Step
	for step := range t.walker.Across(to, from, cut) {
		if under := t.sheetUnder(step.Triangle); t.isRootFillet(under) {
			a.fillet, landing = under, step
			break
		}
		normal := t.Mesh.AreaVector(step.Triangle).Unit()
		if len(path) == 1 {
			first, last = normal, normal
		}
		if normal.Dot(last) < sharpestRound || step.To.Dist(cut.Point) > longest {
			return a, false
		}
		path, last, a.faces = append(path, step.To), normal, appendNew(a.faces, t.TriangleFace[step.Triangle])
	}
	if a.sideAngle = geom.Degrees(first.Angle(last.Neg())); a.fillet == noSheet || len(path) < 2 || a.sideAngle > 180-2*steepestBead {
		return a, false
	}
	ring := spaced(path, ringPoints)
	a.Root, a.Top = [2]geom.Vec{ring[0], ring[ringPoints-1]}, [2]geom.Vec{ring[1], ring[ringPoints-2]}
	copy(a.Crown[:], ring[2:])
	// The crest must be as near as a full round's, and have material under it: a bead that is pressed into a sheet is the shell.
	width, up := a.Root[0].Dist(a.Root[1]), a.Crest().Sub(a.Foot()).Reject(a.Root[0].Sub(a.Root[1]).Unit()).Unit()
	if a.Height() > mostCrown*width || !t.Index(t.Faces[a.faces[0]].Body).Inside(a.Foot().Step(up, -leastStep*width)) {
		return a, false
	}
	left, leftBase := t.floorBeyond(t.walker.Across(from, to, cut), ring[0], up, width)
	right, rightBase := t.floorBeyond(t.walker.Within(landing.Triangle, section.Plane{Point: landing.From, Normal: along}, up.Neg()), landing.From, up, width)
	a.depth, a.base = min(left, right), [2]brep.FaceID{leftBase, rightBase}
	return a, true
}

// floorBeyond follows a walk down a root fillet, and returns how far below its start a floor lies, or 0 if there is none.
func (t *terrain) floorBeyond(walk func(func(section.Step) bool), start, up geom.Vec, width float64) (depth float64, floor brep.FaceID) {
	run := 0.0
	for step := range walk {
		move := step.To.Sub(step.From)
		if level := move.Reject(up).Len(); math.Abs(move.Dot(up)) <= floorSlope*level {
			if run += level; run >= beadFloor*width {
				return depth, t.TriangleFace[step.Triangle]
			}
		} else if run > leastStep*width || step.To.Dist(start) > widestFillet*width {
			break
		}
		if t.isRootFillet(t.sheetUnder(step.Triangle)) {
			depth = max(depth, -step.To.Sub(start).Dot(up))
		}
	}
	return 0, brep.NoFace
}

func (t *terrain) beadOf(left sheetID, trim brep.Trim, row []arch) *strip {
	s := &strip{bead: true, sheets: [2][]sheetID{{left}, {row[0].fillet}}}
	depths, angles := make([]geom.Weighted, 0, len(row)), make([]geom.Weighted, len(row))
	for i := range row {
		a := &row[i]
		s.Stations, s.Top, s.Up = append(s.Stations, a.Station), union(s.Top, a.faces), s.Up.Add(a.Crest().Sub(a.Foot()))
		if angles[i] = (geom.Weighted{Value: a.sideAngle, Weight: 1}); a.depth > 0 {
			depths, s.Base = append(depths, geom.Weighted{Value: a.depth, Weight: 1}), union(s.Base, a.base[:])
		}
	}
	s.Up = s.Up.Unit()
	s.measure()
	first, last := s.end(0), s.end(1)
	s.EdgeAngle = geom.Degrees(math.Atan2(math.Abs(first.Root[0].Dist(first.Root[1])-last.Root[0].Dist(last.Root[1])), s.Length))
	s.FaceAngle, s.fillet, s.span, s.afoot = geom.Median(angles), geom.Median(depths), s.Length, s.Length*float64(len(depths))/float64(len(row))
	s.Sides, s.TopEdges[0] = [2][]brep.FaceID{t.sheets[left].Faces, t.sheets[row[0].fillet].Faces}, []brep.EdgeID{trim.Edge()}
	s.Fillets = slices.Concat(s.Sides[0], s.Sides[1])
	for end := range s.ends {
		s.ends[end].abuts, s.ends[end].probes = true, [2]probe{{triangle: -1}, {triangle: -1}}
	}
	return s
}
