package ring

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/geom/fit"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
	"featurelens/engine/param"
)

// judge names and measures the pieces, and records why.
type judge struct {
	*Result
	*division
	part *brep.Part
}

// candidate is a piece on its way to becoming a feature.
type candidate struct {
	*piece
	feature.Feature
	Detail
	openings []*Rim
	// subject holds the faces that the trials are about.
	subject []brep.FaceID
	// leastHeld is the smallest share that its triangles have of one of its faces.
	leastHeld float64
}

// describe judges each piece, and measures those that are features.
func (j *judge) describe() {
	j.Owners = slices.Repeat([]int32{None}, len(j.areas))
	met, held := make([]bool, len(j.twins)), make([]float64, len(j.part.Faces))
	tried := make([]bool, len(j.part.Faces))
	for _, p := range j.pieces {
		slices.Sort(p.triangles)
	}
	inOrder := slices.SortedFunc(slices.Values(j.pieces), func(p, q *piece) int { return int(p.triangles[0] - q.triangles[0]) })
	faceAreas := j.faceAreas()
	for _, p := range inOrder {
		c := &candidate{piece: p, Feature: feature.Feature{Methods: param.Rings, Triangles: p.triangles}}
		c.Rims = j.rims(j.pieceOf[p.triangles[0]], met)
		c.openings = openings(c.Rims)
		j.nameFaces(c, faceAreas, held)
		for _, face := range c.subject {
			tried[face] = true
		}
		if !j.accepts(c) {
			continue
		}
		for _, t := range p.triangles {
			j.Owners[t] = int32(len(j.Features))
		}
		j.Features, j.Details = append(j.Features, c.Feature), append(j.Details, c.Detail)
	}
	j.relate()
	j.explainRest(tried, faceAreas)
}

func (j *judge) accepts(c *candidate) bool {
	j.Trail.Try(isDepression, c.subject...)
	crossed, first := j.crossed(c.triangles)
	if c.FirstPlane = first; !j.Trail.AtLeast(crossedRule, float64(crossed), 1, c.subject...) {
		return false
	}
	if len(c.Faces) > 0 && !j.Trail.AtLeast(insideRule, c.leastHeld, mostOf, c.Faces...) {
		return false
	}
	j.stateJoints(c)
	if c.bores == nil {
		return j.describeCut(c)
	}
	j.Trail.Accept()
	j.describeHole(c)
	return true
}

// stateJoints tells of the joints that part a piece from its neighbours, and draws their saddles.
func (j *judge) stateJoints(c *candidate) {
	const mostDots = 24
	var marks []evidence.Mark
	count := 0.0
	for i := range c.Rims {
		if c.Rims[i].OnJoint {
			for _, saddle := range fit.Thin(j.jointOn(c.Rims[i].sides).Saddles, mostDots) {
				marks = append(marks, evidence.Mark{Kind: evidence.Dot, From: saddle})
			}
			count++
		}
	}
	if count > 0 {
		j.Trail.State(jointsRule, count, c.subject...)
		j.Trail.Draw(marks...)
	}
}

// crossed counts the triangles that inner rings cross, and returns the first plane to cut such a ring.
func (j *judge) crossed(triangles []int32) (count, first int) {
	first = never
	for _, t := range triangles {
		if j.Stages[t] == Crossed {
			count, first = count+1, min(first, j.cuts.firstThrough(t))
		}
	}
	return count, first
}

// hasTwoOpenings opens the trial of whether a feature goes through.
func (j *judge) hasTwoOpenings(c *candidate) bool {
	j.Trail.Try(isThrough, c.subject...)
	enough := j.Trail.AtLeast(openingsRule, float64(len(c.openings)), 2, c.subject...)
	for _, rim := range c.openings {
		j.Trail.Draw(evidence.Mark{Kind: evidence.Arrow, From: rim.Center, To: rim.Normal})
	}
	return enough
}

func (j *judge) faceAreas() []float64 {
	areas := make([]float64, len(j.part.Faces))
	for t, face := range j.part.TriangleFace {
		areas[face] += j.areas[t]
	}
	return areas
}

// mostOf is the share of a face that makes it a feature's.
const mostOf = 0.6

// nameFaces gives a candidate its faces and base, if the faces follow its outline. It leaves held as it finds it: zero.
func (j *judge) nameFaces(c *candidate, faceAreas, held []float64) {
	if len(j.part.TriangleFace) == 0 {
		return
	}
	var touched []brep.FaceID
	for _, t := range c.triangles {
		face := j.part.TriangleFace[t]
		if held[face] == 0 {
			touched = append(touched, face)
		}
		held[face] += j.areas[t] + geom.Tiny
	}
	slices.Sort(touched)
	covered := 0.0
	c.leastHeld = 1
	for _, face := range touched {
		if share := held[face] / max(faceAreas[face], geom.Tiny); share >= mostOf {
			c.leastHeld = min(c.leastHeld, share)
			c.subject, covered = append(c.subject, face), covered+held[face]
		}
		held[face] = 0
	}
	if covered < mostOf*j.areaOf(c.triangles) {
		c.subject = touched
		return
	}
	c.Faces = c.subject
	for _, rim := range c.openings {
		for _, side := range rim.sides {
			if twin := j.twins[side]; twin >= 0 {
				c.Base = append(c.Base, j.part.TriangleFace[twin/3])
			}
		}
	}
	c.Base = slices.DeleteFunc(brep.Distinct(c.Base), func(face brep.FaceID) bool {
		_, own := slices.BinarySearch(c.Faces, face)
		return own
	})
}

// explainRest records why the other faces are in no feature.
func (j *judge) explainRest(tried []bool, faceAreas []float64) {
	for i, face := range j.part.Faces {
		if tried[i] {
			continue
		}
		id := brep.FaceID(i)
		j.Trail.Try(isDepression, id)
		if crossed, _ := j.crossed(face.Triangles); !j.Trail.AtLeast(crossedRule, float64(crossed), 1, id) {
			continue
		}
		owned := 0.0
		for _, t := range face.Triangles {
			if j.Owners[t] != None {
				owned += j.areas[t]
			}
		}
		if j.Trail.AtLeast(insideRule, owned/max(faceAreas[i], geom.Tiny), mostOf, id) {
			j.Trail.Accept()
		}
	}
}
