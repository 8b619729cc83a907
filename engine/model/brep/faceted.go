package brep

import (
	"math"
	"slices"

	"featurelens/engine/base/partition"
	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
)

// Limits, in degrees, on a round wall that its modeller wrote as flat facets.
const (
	// widestFold lets ten sides make a circle, as on a mesh, and leaves an octagon a shape of its own.
	widestFold = 38
	// flushFold is less than the fold between the finest facets: it parts two pieces of one plane.
	flushFold = 0.1
	// leastFaceted keeps a corner that is chamfered in a few even steps from being a round wall.
	leastFaceted = 175
	// evenFolds is the share by which the folds of a regular polygon differ, when its corners were rounded to a few digits.
	evenFolds = 0.03
)

// facetedRound is a cylinder or a cone that is made of flat faces, as those of parts from OpenSCAD are.
type facetedRound struct {
	faces   []FaceID
	surface geom.Surface
}

// fold is a straight edge at which two flat faces meet at a small angle.
type fold struct {
	edge *Edge
	turn float64
}

func (f fold) like(other fold) bool { return math.Abs(f.turn-other.turn) <= evenFolds*math.Abs(f.turn) }

// findFacetedRounds leaves a mesh alone: its faces were recovered from facets already.
func (p *Part) findFacetedRounds() (rounds []facetedRound) {
	if p.FromMesh {
		return nil
	}
	flats, folds := p.folds()
	if len(folds) == 0 {
		return nil
	}
	// A strip is a chain of equal folds, each two of which bound one flat.
	strips, foldsOf := partition.New[int](len(folds)), map[FaceID][]int{}
	for i, f := range folds {
		for _, face := range f.edge.Faces {
			flat := flats.Find(face)
			if k := slices.IndexFunc(foldsOf[flat], func(k int) bool { return f.like(folds[k]) }); k >= 0 {
				strips.Join(i, foldsOf[flat][k])
			} else {
				foldsOf[flat] = append(foldsOf[flat], i)
			}
		}
	}
	groups, _ := strips.Groups()
	facesOf, flatOf := flats.Groups()
	taken := make([]bool, len(facesOf))
	for _, strip := range groups {
		surface, ok := p.roundThrough(folds, strip)
		if !ok {
			continue
		}
		round := facetedRound{surface: surface}
		for _, i := range strip {
			for _, face := range folds[i].edge.Faces {
				if flat := flatOf[face]; !taken[flat] && p.isFacet(facesOf[flat], &surface, folds[i].turn) {
					taken[flat], round.faces = true, append(round.faces, facesOf[flat]...)
				}
			}
		}
		if len(round.faces) > 0 {
			rounds = append(rounds, round)
		}
	}
	return rounds
}

// folds joins the pieces of each plane, and lists the folds between planes.
func (p *Part) folds() (flats partition.Sets[FaceID], folds []fold) {
	flats = partition.New[FaceID](len(p.Faces))
	flat := func(face FaceID) bool { return face != NoFace && p.Faces[face].Surface.Kind == geom.Plane }
	for i := range p.Edges {
		edge := &p.Edges[i]
		if edge.Curve != Line || !flat(edge.Faces[0]) || !flat(edge.Faces[1]) {
			continue
		}
		if turn := edge.Middle().Turn(); math.Abs(turn) < flushFold {
			flats.Join(edge.Faces[0], edge.Faces[1])
		} else if math.Abs(turn) <= widestFold {
			folds = append(folds, fold{edge, turn})
		}
	}
	return flats, folds
}

// roundThrough returns the cylinder or cone in which the folds of a strip lie, if they go far enough round it.
func (p *Part) roundThrough(folds []fold, strip []int) (geom.Surface, bool) {
	if float64(len(strip)+1)*math.Abs(folds[strip[0]].turn) < leastFaceted {
		return geom.Surface{}, false
	}
	var points, normals []geom.Vec
	for _, i := range strip {
		edge := folds[i].edge
		sides := edge.Middle().Sides
		// The ends are drawn in, since a cone has no normal at its apex.
		for _, end := range edge.Ends {
			points, normals = append(points, p.Vertices[end].Lerp(edge.Middle().Point, 0.5)), append(normals, sides[0].Normal.Add(sides[1].Normal).Unit())
		}
	}
	tolerance := max(4*p.Tolerance, evenFolds*evenFolds*points[0].Dist(geom.Mean(points)))
	if surface, ok := fit.OfKind(geom.Cylinder, points, normals, tolerance); ok {
		return surface, true
	}
	return fit.OfKind(geom.Cone, points, normals, tolerance)
}

// isFacet tells a facet from a longer flat that carries a strip on at its end: a facet lies within one fold of the round at all its corners.
func (p *Part) isFacet(faces []FaceID, round *geom.Surface, turn float64) bool {
	for _, face := range faces {
		for _, loop := range p.Faces[face].Loops {
			for _, trim := range loop {
				if corner := p.Vertices[p.Start(trim)]; round.Normal(corner).Angle(p.Faces[face].Surface.Axis) > geom.Radians(math.Abs(turn)) &&
					corner.Dist(round.Origin) > p.Tolerance {
					return false
				}
			}
		}
	}
	return true
}
