// Package solid describes solids as trees of modelling steps, for samples,
// tests and benchmarks. It only describes them: the kernel builds them.
//
//	plate := solid.Box(geom.V(0, 0, 0), geom.V(40, 30, 10)).
//		Cut(solid.Cylinder(geom.V(20, 15, 0), geom.V(0, 0, 10), 4)).
//		Fillet(1, solid.Near(geom.V(24, 15, 10)))
package solid

import (
	"math"

	"featurelens/engine/geom"
)

// Step is what a node of the tree does.
type Step uint8

// The steps, each made by the function or method of its name.
const (
	StepPrism Step = iota
	StepRevolve
	StepFuse
	StepCut
	StepCommon
	StepFillet
	StepChamfer
	StepMove
	StepPlace
	StepSplines
	StepSplit
	StepName
	StepAssembly
	StepOpen
	StepWireframe
)

// Solid is a node of the tree. It is a value: every method returns a new one.
type Solid struct {
	Step   Step
	Inputs []Solid
	// Outline is swept along Vector, or turned about it through Point.
	Outline       Outline
	Point, Vector geom.Vec
	// Sizes holds a draft in degrees, the first and last radius of a blend, or a count.
	Sizes  [2]float64
	Edges  []Edges
	Motion geom.Motion
	Name   string
}

// Prism sweeps a flat outline along a vector.
func Prism(outline Outline, sweep geom.Vec) Solid { return DraftedPrism(outline, sweep, 0) }

// DraftedPrism is a prism whose sides lean in by an angle in degrees, or out if it is negative. The sweep must be square to the outline.
func DraftedPrism(outline Outline, sweep geom.Vec, degrees float64) Solid {
	return Solid{Step: StepPrism, Outline: outline, Vector: sweep, Sizes: [2]float64{degrees}}
}

// Revolve turns a flat outline once about an axis in its plane.
func Revolve(outline Outline, origin, axis geom.Vec) Solid {
	return Solid{Step: StepRevolve, Outline: outline, Point: origin, Vector: axis}
}

// Box returns the box between two opposite corners.
func Box(from, to geom.Vec) Solid { return Prism(Rectangle(from, to), geom.V(0, 0, to.Z-from.Z)) }

// Turned returns a solid of revolution about an axis through base. Its profile
// is a list of {radius, height} pairs, and is closed along the axis.
func Turned(base, axis geom.Vec, profile ...[2]float64) Solid {
	axis = axis.Unit()
	out, _ := axis.Basis()
	points := []geom.Vec{base.Step(axis, profile[len(profile)-1][1]), base.Step(axis, profile[0][1])}
	for _, pair := range profile {
		if pair[0] != 0 {
			points = append(points, base.Step(out, pair[0]).Step(axis, pair[1]))
		}
	}
	return Revolve(Polygon(points...), base, axis)
}

// Cylinder stands on base and reaches to base + height.
func Cylinder(base, height geom.Vec, radius float64) Solid { return Cone(base, height, radius, radius) }

// Cone stands on base and reaches to base + height. One radius may be 0.
func Cone(base, height geom.Vec, baseRadius, topRadius float64) Solid {
	return Turned(base, height, [2]float64{baseRadius, 0}, [2]float64{topRadius, height.Len()})
}

// Sphere returns a ball.
func Sphere(center geom.Vec, radius float64) Solid {
	up := geom.V(0, 0, 1)
	return Revolve(Outline{
		{Point: center.Step(up, -radius), Arc: true, Via: center.Add(geom.V(radius, 0, 0))},
		{Point: center.Step(up, radius)},
	}, center, up)
}

// Torus returns a ring of round section.
func Torus(center, axis geom.Vec, radius, tubeRadius float64) Solid {
	axis = axis.Unit()
	out, _ := axis.Basis()
	middle := center.Step(out, radius)
	return Revolve(Outline{
		{Point: middle.Step(out, tubeRadius), Arc: true, Via: middle.Step(axis, tubeRadius)},
		{Point: middle.Step(out, -tubeRadius), Arc: true, Via: middle.Step(axis, -tubeRadius)},
	}, center, axis)
}

func (s Solid) then(next Solid, others ...Solid) Solid {
	next.Inputs = append([]Solid{s}, others...)
	return next
}

// Fuse adds others. After it, and after Cut and Common, neighbouring faces on one surface are one face.
func (s Solid) Fuse(others ...Solid) Solid { return s.then(Solid{Step: StepFuse}, others...) }

// Cut takes others away.
func (s Solid) Cut(others ...Solid) Solid { return s.then(Solid{Step: StepCut}, others...) }

// Common keeps what lies in the other too.
func (s Solid) Common(other Solid) Solid { return s.then(Solid{Step: StepCommon}, other) }

// Fillet rounds the sharp edges that any of the choices takes, and those that run on smoothly from them.
func (s Solid) Fillet(radius float64, choices ...Edges) Solid {
	return s.VariableFillet(radius, radius, choices...)
}

// VariableFillet rounds edges with a radius that changes evenly from one end to the other.
func (s Solid) VariableFillet(first, last float64, choices ...Edges) Solid {
	return s.then(Solid{Step: StepFillet, Sizes: [2]float64{first, last}, Edges: choices})
}

// Chamfer bevels edges by the same distance on both faces.
func (s Solid) Chamfer(distance float64, choices ...Edges) Solid {
	return s.then(Solid{Step: StepChamfer, Sizes: [2]float64{distance}, Edges: choices})
}

// Moved returns the solid after a rigid motion.
func (s Solid) Moved(m geom.Motion) Solid { return s.then(Solid{Step: StepMove, Motion: m}) }

// Shifted returns the solid moved by a vector.
func (s Solid) Shifted(by geom.Vec) Solid { return s.Moved(geom.NewMotion(geom.V(0, 0, 1), 0, by)) }

// Around returns count copies at even angles about an axis, the first where the solid is.
func (s Solid) Around(origin, axis geom.Vec, count int) []Solid {
	copies := make([]Solid, count)
	for i := range copies {
		m := geom.NewMotion(axis, 2*math.Pi*float64(i)/float64(count), geom.Vec{})
		m.Origin = origin.Sub(m.Direction(origin))
		copies[i] = s.Moved(m)
	}
	return copies
}

// Splines turns every surface and curve into a B-spline, as some exporters do.
func (s Solid) Splines() Solid { return s.then(Solid{Step: StepSplines}) }

// Split cuts every face that closes on itself, such as a hole's wall, into pieces, as some exporters do.
func (s Solid) Split(pieces int) Solid {
	return s.then(Solid{Step: StepSplit, Sizes: [2]float64{float64(pieces)}})
}

// Named makes the solid a product. Equal products in an assembly are one shape.
func (s Solid) Named(name string) Solid { return s.then(Solid{Step: StepName, Name: name}) }

// Placed returns an instance of a product or an assembly.
func (s Solid) Placed(m geom.Motion) Solid { return s.then(Solid{Step: StepPlace, Motion: m}) }

// Assembly groups solids as separate bodies.
func Assembly(name string, components ...Solid) Solid {
	return Solid{Step: StepAssembly, Inputs: components}.Named(name)
}

// Opened leaves out the face whose centroid is nearest a point, so that the rest is an open shell.
func (s Solid) Opened(near geom.Vec) Solid { return s.then(Solid{Step: StepOpen, Point: near}) }

// Wireframe keeps only the edges.
func (s Solid) Wireframe() Solid { return s.then(Solid{Step: StepWireframe}) }
