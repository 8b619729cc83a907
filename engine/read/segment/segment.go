// Package segment recovers faces from triangles: it divides a mesh into planes,
// cylinders, cones, spheres, tori and freeform patches, and builds the same
// part that a STEP file gives.
//
// It relies on what sets an exported mesh apart: its vertices lie on the true
// surfaces, however coarse its triangles. So surfaces are fitted to vertices at
// the file's own precision first, and more loosely only to what is left.
package segment

import (
	"context"

	"featurelens/engine/base/progress"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/mesh"
)

const stageName = "Finding faces"

// Part recovers the faces of a repaired mesh, whose points and triangles it keeps in their order.
// A face that closes on itself has no seam: a hole's wall has two loops. The only error is the context's.
func Part(ctx context.Context, repaired *mesh.Repaired, report progress.Func) (*brep.Part, error) {
	s := &segmenter{ctx: ctx, report: report.Span(0.3, 0.82)}
	var part *brep.Part
	steps := []struct {
		done float64
		run  func()
	}{
		{0, func() { s.skin = newSkin(&repaired.Mesh, repaired.RoundingStep) }},
		{0.1, func() { s.findFacets() }},
		{0.2, func() { s.linkFacets() }},
		{0.3, s.findCurved},
		{0.82, s.tidy},
		{0.85, s.sortLeftovers},
		{0.9, func() { part = s.assemble(repaired) }},
	}
	for _, step := range steps {
		report.Report(stageName, step.done)
		if step.run(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	report.Report(stageName, 1)
	return part, nil
}

// segmenter shares out the facets of a skin among regions.
type segmenter struct {
	*skin
	ctx    context.Context
	report progress.Func
	// regions keeps those that were swallowed too, without facets.
	regions []*region
	// owner gives each facet's region, or nil.
	owner                  []*region
	facetMarks, pointMarks marks
}

// marks is a set of small numbers that is emptied in constant time.
type marks struct {
	stamps []int32
	round  int32
}

func newMarks(count int) marks { return marks{make([]int32, count), 1} }

func (m *marks) clear() { m.round++ }

func (m *marks) has(i int32) bool { return m.stamps[i] == m.round }

// add reports whether i is new.
func (m *marks) add(i int32) bool {
	isNew := m.stamps[i] != m.round
	m.stamps[i] = m.round
	return isNew
}
