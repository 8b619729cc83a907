// Package ring finds depressions from the inner rings that random planes cut from a mesh, after Muraleedharan et al., "Random cutting
// plane approach for identifying volumetric features in a CAD mesh model". It decides on triangles alone, and names faces only afterwards.
//
//	3.1       planes, and the rings that they cut       planes.go, seeds.go, trace.go, cuts.go
//	3.2, 3.3  feature triangles, and their components   gather.go
//	3.4       outer edges, the Gauss map, the types     rims.go, profile.go, describe*.go
//	3.4.1     interacting features                      saddle.go, split.go, and our own holes.go, bore.go and complete.go
//
// A ring is a closed curve in which a plane meets the mesh; an inner one has air inside it. A side is one triangle's use of an edge,
// and its twin is the neighbour's. A sheet is a stretch of triangles with no crease or convex bend: a wall or a floor. A component is
// a connected set of feature triangles. Joints, which are closed curves through saddles, cut it into segments, and those give the pieces,
// each of which may become a feature. A rim is a loop of a piece's outer edges, and a bore is one round wall of a hole.
package ring

import (
	"context"

	"featurelens/engine/base/progress"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/model/feature"
)

// Stage says at which step a triangle became part of a feature.
type Stage uint8

// The stages, in order. What they gather is then separated into Components, and those are split into Features.
const (
	// Outside triangles are in no feature.
	Outside Stage = iota
	// Crossed triangles lie on an inner ring.
	Crossed
	// Dilated triangles complete a wall or a floor that the rings crossed in part.
	Dilated
	// Enclosed triangles are those that a walk from the outside could not reach.
	Enclosed
)

// None stands for no component and no feature.
const None int32 = -1

// Result holds the method's stages and findings. The zero value is the result of cutting nothing.
// It never changes, so any number of goroutines may use it.
type Result struct {
	// Features have their Triangles set. Parent is a place in this list, from 1.
	Features []feature.Feature
	// Details is in the order of Features.
	Details []Detail
	Trail   evidence.Trail

	// Planes is how many planes were used, and the others how many rings they cut.
	Planes, InnerRings, OuterRings int
	// Noise estimates how far the vertices stray from the true surface, in millimetres.
	Noise float64
	// Stages, Components and Owners have an entry for each triangle: how it was gathered,
	// its connected group, and its place in Features.
	Stages             []Stage
	Components, Owners []int32
	// Joints are the closed curves by which the paper separates interacting features.
	Joints []Joint

	cuts *cuts
}

// Detail is what was measured of one feature.
type Detail struct {
	// FirstPlane is the first plane, from 0, that cut an inner ring through the feature.
	FirstPlane int
	// Rims are the loops that bound the feature, its openings among them.
	Rims []Rim
}

// Recognize cuts the part's mesh with the first planes of the seed's series.
// It reuses the cuts of previous, an earlier result for the same part, if that is not nil.
// The only error is the context's.
func Recognize(ctx context.Context, part *brep.Part, planes int, seed int64, previous *Result, report progress.Func) (*Result, error) {
	if len(part.Mesh.Triangles) == 0 {
		return &Result{}, ctx.Err()
	}
	var c *cuts
	switch {
	case previous == nil || previous.cuts == nil || previous.cuts.Mesh != &part.Mesh:
		c = newCuts(newSurface(&part.Mesh), seed)
	case previous.cuts.seed != seed:
		c = newCuts(previous.cuts.surface, seed)
	default:
		c = previous.cuts
	}
	c, err := c.extended(ctx, planes, report.Span(0.1, 0.7))
	if err != nil {
		return nil, err
	}
	r := &Result{Planes: planes, Noise: c.noise, cuts: c}
	d := newDivision(c.surface)
	steps := []func(){
		func() { r.gather(d) }, func() { r.Joints = d.findJoints(r.Components) }, holeFinder{d}.findHoles, splitter{d}.split,
		(&judge{Result: r, division: d, part: part}).describe,
	}
	for i, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		report.Report("Sorting rings into features", 0.7+0.3*float64(i)/float64(len(steps)))
		step()
	}
	return r, nil
}
