// Package ring finds depressions from the inner rings that random planes cut from a mesh,
// after Muraleedharan et al., "Random cutting plane approach for identifying volumetric
// features in a CAD mesh model". It decides on triangles alone, and names the part's faces only afterwards.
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
	a := &analysis{Result: &Result{Planes: planes, Noise: c.noise, cuts: c}, surface: c.surface, part: part, tracer: tracer{surface: c.surface}}
	steps := []func(){a.gather, a.findHoles, a.split, a.describe}
	for i, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		report.Report("Sorting rings into features", 0.7+0.3*float64(i)/float64(len(steps)))
		step()
	}
	return a.Result, nil
}

// analysis turns the cuts into a Result.
type analysis struct {
	*Result
	*surface
	part   *brep.Part
	tracer tracer
	// rings are the inner rings, those whose Gauss map is nearest to a circle first.
	rings []*innerRing
	// pieces are the candidates for features, and pieceOf gives each triangle's.
	pieces  []*piece
	pieceOf []int32
	// visits marks triangles for the flood whose number is flooding.
	visits   []int32
	flooding int32
}

// piece is a set of triangles that may be a feature.
type piece struct {
	triangles []int32
	// bores are the round walls of a hole; other pieces have none.
	bores []*bore
	// rings are inner rings that lie on the piece alone.
	rings []*innerRing
}

// flood returns the triangles that can be reached from those given, and that admit lets in. It asks once about each.
func (a *analysis) flood(from []int32, admit func(triangle int32) bool) []int32 {
	a.flooding++
	for _, t := range from {
		a.visits[t] = a.flooding
	}
	var reached []int32
	spread := func(t int32) {
		for _, twin := range a.twins[3*t:][:3] {
			if twin < 0 || a.visits[twin/3] == a.flooding {
				continue
			}
			if a.visits[twin/3] = a.flooding; admit(twin / 3) {
				reached = append(reached, twin/3)
			}
		}
	}
	for _, t := range from {
		spread(t)
	}
	for done := 0; done < len(reached); {
		spread(reached[done])
		done++
	}
	return reached
}
