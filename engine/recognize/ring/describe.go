package ring

import (
	"slices"

	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// candidate is a piece on its way to becoming a feature.
type candidate struct {
	*piece
	feature.Feature
	Detail
	openings []*Rim
	// subject holds the faces that the trials are about.
	subject []brep.FaceID
}

// describe judges each piece, and measures those that are features.
func (a *analysis) describe() {
	a.Owners = slices.Repeat([]int32{None}, len(a.areas))
	met, held := make([]bool, len(a.twins)), make([]float64, len(a.part.Faces))
	tried := make([]bool, len(a.part.Faces))
	for _, p := range a.pieces {
		slices.Sort(p.triangles)
	}
	inOrder := slices.SortedFunc(slices.Values(a.pieces), func(p, q *piece) int { return int(p.triangles[0] - q.triangles[0]) })
	faceAreas := a.faceAreas()
	for _, p := range inOrder {
		c := &candidate{piece: p, Feature: feature.Feature{Methods: param.Rings, Triangles: p.triangles}}
		c.Rims = a.rims(a.pieceOf[p.triangles[0]], met)
		c.openings = openings(c.Rims)
		a.nameFaces(c, faceAreas, held)
		for _, face := range c.subject {
			tried[face] = true
		}
		if !a.judge(c) {
			continue
		}
		for _, t := range p.triangles {
			a.Owners[t] = int32(len(a.Features))
		}
		a.Features, a.Details = append(a.Features, c.Feature), append(a.Details, c.Detail)
	}
	a.relate()
	a.explainRest(tried, faceAreas)
}

func (a *analysis) judge(c *candidate) bool {
	a.Trail.Try(isDepression, c.subject...)
	crossed, first := a.crossed(c.triangles)
	if c.FirstPlane = first; !a.Trail.AtLeast(crossedRule, float64(crossed), 1, c.subject...) {
		return false
	}
	if c.bores != nil {
		a.Trail.Accept()
		return a.describeHole(c)
	}
	return a.describeCut(c)
}

// crossed counts the triangles that inner rings cross, and returns the first plane to cut such a ring.
func (a *analysis) crossed(triangles []int32) (count, first int) {
	first = never
	for _, t := range triangles {
		if a.Stages[t] == Crossed {
			count, first = count+1, min(first, a.cuts.firstThrough(t))
		}
	}
	return count, first
}

// hasTwoOpenings opens the trial of whether a feature goes through.
func (a *analysis) hasTwoOpenings(c *candidate) bool {
	a.Trail.Try(isThrough, c.subject...)
	enough := a.Trail.AtLeast(openingsRule, float64(len(c.openings)), 2, c.subject...)
	for _, rim := range c.openings {
		a.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: rim.Center, To: rim.Normal})
	}
	return enough
}

func (a *analysis) faceAreas() []float64 {
	areas := make([]float64, len(a.part.Faces))
	for t, face := range a.part.TriangleFace {
		areas[face] += a.areas[t]
	}
	return areas
}

// mostOf is the share of a face that makes it a feature's.
const mostOf = 0.6

// nameFaces gives a candidate its faces and base, if the faces follow its outline. It leaves held as it finds it: zero.
func (a *analysis) nameFaces(c *candidate, faceAreas, held []float64) {
	if len(a.part.TriangleFace) == 0 {
		return
	}
	var touched []brep.FaceID
	for _, t := range c.triangles {
		face := a.part.TriangleFace[t]
		if held[face] == 0 {
			touched = append(touched, face)
		}
		held[face] += a.areas[t] + 1e-300
	}
	slices.Sort(touched)
	covered := 0.0
	for _, face := range touched {
		if held[face] >= mostOf*faceAreas[face] {
			c.subject, covered = append(c.subject, face), covered+held[face]
		}
		held[face] = 0
	}
	if covered < mostOf*a.areaOf(c.triangles) {
		c.subject = touched
		return
	}
	c.Faces = c.subject
	for _, rim := range c.openings {
		for _, side := range rim.sides {
			if twin := a.twins[side]; twin >= 0 {
				c.Base = append(c.Base, a.part.TriangleFace[twin/3])
			}
		}
	}
	slices.Sort(c.Base)
	c.Base = slices.DeleteFunc(slices.Compact(c.Base), func(face brep.FaceID) bool {
		_, own := slices.BinarySearch(c.Faces, face)
		return own
	})
}

// explainRest records why the other faces are in no feature.
func (a *analysis) explainRest(tried []bool, faceAreas []float64) {
	for i, face := range a.part.Faces {
		if tried[i] {
			continue
		}
		id := brep.FaceID(i)
		a.Trail.Try(isDepression, id)
		if crossed, _ := a.crossed(face.Triangles); !a.Trail.AtLeast(crossedRule, float64(crossed), 1, id) {
			continue
		}
		owned := 0.0
		for _, t := range face.Triangles {
			if a.Owners[t] != None {
				owned += a.areas[t]
			}
		}
		if a.Trail.AtLeast(insideRule, owned/max(faceAreas[i], 1e-300), mostOf, id) {
			a.Trail.Accept()
		}
	}
}
