package kernel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/geom/solid"
	"featurelens/engine/kernel/occt"
	"featurelens/engine/model/brep"
)

// Build models a solid and returns it as a part.
func Build(ctx context.Context, s solid.Solid) (*brep.Part, error) { return buildJob.run(ctx, &s, nil) }

var buildJob = newJob("build", func(s *solid.Solid, report progress.Func) (*brep.Part, error) {
	shape, err := newModeller(report).build(s)
	if err != nil {
		return nil, err
	}
	bodies, err := shape.Bodies()
	if err != nil {
		return nil, err
	}
	part, err := partOf(bodies, report)
	if err == nil {
		part.Unit = "mm"
	}
	return part, err
})

// BuildFile models a solid and returns it as a file. The unit of STEP and IGES is "MM", "CM", "M" or "INCH".
func BuildFile(ctx context.Context, s solid.Solid, format Format, unit string) ([]byte, error) {
	return fileOf(buildFileJob.run(ctx, &buildFileRequest{s, format, unit}, nil))
}

type buildFileRequest struct {
	Solid  solid.Solid
	Format Format
	Unit   string
}

var buildFileJob = newJob("build file", func(request *buildFileRequest, report progress.Func) (*[]byte, error) {
	m := newModeller(report)
	shape, err := m.build(&request.Solid)
	if err != nil {
		return nil, err
	}
	data, err := output{format: request.Format, unit: request.Unit, labels: m.labels, compact: true}.write(shape, report)
	return &data, err
})

// A modeller evaluates a tree of steps, in the worker.
type modeller struct {
	report   progress.Func
	products map[string]occt.Shape
	labels   []occt.Label
}

func newModeller(report progress.Func) *modeller {
	return &modeller{report: report, products: map[string]occt.Shape{}}
}

func (m *modeller) build(s *solid.Solid) (occt.Shape, error) {
	if s.Step == solid.StepName {
		return m.product(s)
	}
	inputs := make([]occt.Shape, len(s.Inputs))
	for i := range inputs {
		var err error
		if inputs[i], err = m.build(&s.Inputs[i]); err != nil {
			return 0, err
		}
	}
	if len(inputs) > 1 {
		defer follow(m.report, "Modelling")()
	}
	return apply(s, inputs)
}

func (m *modeller) product(s *solid.Solid) (shape occt.Shape, err error) {
	key := fmt.Sprint(*s)
	if m.products[key] == 0 {
		m.products[key], err = m.build(&s.Inputs[0])
		m.labels = append(m.labels, occt.Label{Shape: m.products[key], Name: s.Name})
	}
	return m.products[key], err
}

func apply(s *solid.Solid, inputs []occt.Shape) (occt.Shape, error) {
	switch s.Step {
	case solid.StepPrism, solid.StepRevolve:
		return sweep(s)
	case solid.StepFuse:
		return combine(occt.Fuse, inputs)
	case solid.StepCut:
		return combine(occt.Cut, inputs)
	case solid.StepCommon:
		return combine(occt.Common, inputs)
	case solid.StepFillet, solid.StepChamfer:
		return blend(s, inputs[0])
	case solid.StepMove, solid.StepPlace:
		m := s.Motion
		return inputs[0].Moved([4]occt.Vec{occt.Vec(m.X), occt.Vec(m.Y), occt.Vec(m.Z), occt.Vec(m.Origin)}, s.Step == solid.StepMove)
	case solid.StepSplines:
		return inputs[0].Reworked(occt.ToSplines, 0)
	case solid.StepSplit:
		return inputs[0].Reworked(occt.SplitClosed, int(s.Sizes[0]))
	case solid.StepOpen:
		faces := inputs[0].All(occt.Faces)
		nearest := slices.MinFunc(faces, func(a, b occt.Shape) int {
			_, first := a.Area()
			_, second := b.Area()
			return int(math.Copysign(1, s.Point.Dist(geom.Vec(first))-s.Point.Dist(geom.Vec(second))))
		})
		return occt.Compound(slices.DeleteFunc(faces, func(face occt.Shape) bool { return face == nearest })...)
	case solid.StepWireframe:
		return occt.Compound(inputs[0].All(occt.Edges)...)
	default:
		return occt.Compound(inputs...)
	}
}

func sweep(s *solid.Solid) (occt.Shape, error) {
	corners := make([]occt.Corner, len(s.Outline))
	for i, corner := range s.Outline {
		if corners[i] = (occt.Corner{Point: occt.Vec(corner.Point), Via: occt.Vec(corner.Via)}); corner.Arc {
			corners[i].Arc = 1
		}
	}
	face, err := occt.FlatFace(corners)
	if err != nil {
		return 0, fmt.Errorf("outline %v: %w", s.Outline, err)
	}
	if s.Step == solid.StepRevolve {
		return face.Revolved(occt.Vec(s.Point), occt.Vec(s.Vector), 2*math.Pi)
	}
	return face.Prism(corners[0].Point, occt.Vec(s.Vector), geom.Radians(s.Sizes[0]))
}

func combine(operation occt.Operation, inputs []occt.Shape) (occt.Shape, error) {
	if len(inputs) == 1 {
		return inputs[0], nil
	}
	shape, err := inputs[0].Boolean(operation, inputs[1:], 0)
	if err == nil {
		shape, err = shape.Reworked(occt.Unify, 0)
	}
	return soleSolid(shape), err
}

// soleSolid takes a single solid out of its compound.
func soleSolid(shape occt.Shape) occt.Shape {
	if shape != 0 {
		if solids := shape.All(occt.Solids); len(solids) == 1 {
			return solids[0]
		}
	}
	return shape
}

func blend(s *solid.Solid, shape occt.Shape) (occt.Shape, error) {
	shapes, edges, err := sharpEdges(shape)
	if err != nil {
		return 0, err
	}
	var chosen []occt.Shape
	for _, choice := range s.Edges {
		indices := choice.Choose(edges)
		if len(indices) == 0 {
			return 0, fmt.Errorf("no sharp edge fits the choice %+v", choice)
		}
		for _, i := range indices {
			chosen = append(chosen, shapes[i])
		}
	}
	shape, err = shape.Blended(chosen, s.Sizes[0], s.Sizes[1], s.Step == solid.StepChamfer)
	if err == nil && !shape.Valid() {
		err = errors.New("the result is not a valid solid")
	}
	if err != nil {
		return 0, fmt.Errorf("blend of size %g on %d edges: %w", s.Sizes[0], len(chosen), err)
	}
	return soleSolid(shape), nil
}

func sharpEdges(shape occt.Shape) (shapes []occt.Shape, edges []solid.Edge, err error) {
	snapshot, err := shape.Snapshot()
	if err != nil {
		return nil, nil, err
	}
	normals := make([][2]geom.Vec, len(snapshot.Edges))
	for _, face := range snapshot.Faces {
		for _, use := range occt.In(snapshot.Uses, face.Uses) {
			if sides := occt.In(snapshot.Sides, use.Sides); len(sides) > 0 {
				normals[use.Edge][use.Reversed^face.Reversed] = geom.Vec(sides[len(sides)/2].Normal).Scale(float64(1 - 2*face.Reversed))
			}
		}
	}
	for i, edgeShape := range shape.All(occt.Edges) {
		samples := occt.In(snapshot.Samples, snapshot.Edges[i].Samples)
		if len(samples) == 0 {
			continue
		}
		edge := solid.Edge{Turn: brep.TurnAbout(geom.Vec(samples[len(samples)/2].Direction), normals[i][0], normals[i][1])}
		for _, point := range occt.In(snapshot.Paths, snapshot.Edges[i].Path) {
			edge.Path = append(edge.Path, geom.Vec(snapshot.Points[point]))
		}
		const sharp = 0.5 // degrees: tangent faces meet within this
		if math.Abs(edge.Turn) > sharp {
			shapes, edges = append(shapes, edgeShape), append(edges, edge)
		}
	}
	return shapes, edges, nil
}
