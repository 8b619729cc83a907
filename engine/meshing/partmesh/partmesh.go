// Package partmesh makes one conforming mesh of each whole body of a part.
//
// The body's surface is remeshed (skin), the ribs' hexahedra (hexmesh) are sewn into it, layers grow inwards from it and through the walls
// (layer), and Gmsh fills what is left (gmsh). Whatever fails on the way is given up where it failed, and the rest is kept.
package partmesh

import (
	"context"
	"errors"
	"fmt"
	"math"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/measure/wall"
	"featurelens/engine/meshing/gmsh"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/rib"
)

// MostElements is the limit of a mesh. It takes some 4 GB to make, and its second-order nodes still fit in Nastran's fields.
const MostElements = 8_000_000

// Part is what was found on a part.
type Part struct {
	Tables   *brep.Tables
	Walls    *wall.Result
	Ribs     *rib.Result
	Features *feature.List
}

// Options say how to mesh. Each zero is a default.
type Options struct {
	// Size is the length of an element along a wall. Curves and narrow faces get shorter ones.
	Size float64
	// Layers is the number of elements through a wall or a rib.
	Layers int
	// Tetrahedra asks for nothing else, and SecondOrder for a node on each edge.
	Tetrahedra, SecondOrder bool
}

// Mesh is the mesh of a part, with no inverted element and no crack.
type Mesh struct {
	volume.Mesh
	// Options holds the values that were used. The size is that of the largest body.
	Options
	// Whole is the volume of all elements. Of that, Structured is in hexahedra and prisms, InRibs in the ribs' own mesh,
	// and Swept in layers that go right through a wall.
	Whole, Structured, InRibs, Swept float64
	// Fallbacks are in falling order of their extent, the ribs' first.
	Fallbacks []Fallback
	// Open names the bodies that have no inside, and so no mesh.
	Open []string
}

// Fallback is a place that has tetrahedra where it was to be structured.
type Fallback struct {
	What, Why string
	Box       geom.Box
	// Area is that of a stretch without layers, and zero for a rib's region.
	Area float64
}

// Build meshes a part. Approved runs beside the slicing faces: a region keeps its hexahedra only if all of its own are approved.
func Build(ctx context.Context, part Part, approved []bool, options Options, report progress.Func) (*Mesh, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	m := &Mesh{Mesh: volume.Mesh{Name: "part", NodesName: "nodes"}, Options: options}
	bodies, area, err := m.plan(part, approved)
	if err != nil {
		return nil, err
	}
	if _, err := gmsh.Find(); err != nil {
		return nil, err
	}
	done, names := 0.0, newNamer(part)
	for _, b := range bodies {
		b.report, done = report.Span(done, done+b.area/area), done+b.area/area
		if err := b.mesh(ctx); err != nil {
			if len(bodies) > 1 && ctx.Err() == nil {
				err = fmt.Errorf("%s: %w", b.name(), err)
			}
			return nil, err
		}
		m.add(b, names)
	}
	names.finish(&m.Mesh)
	m.finish()
	return m, ctx.Err()
}

func (o *Options) check() error {
	switch {
	case !(o.Size >= 0) || math.IsInf(o.Size, 0):
		return fmt.Errorf("the element size must be a positive length, not %g", o.Size)
	case o.Layers < 0 || o.Layers > hexmesh.MostLayers:
		return fmt.Errorf("the layers through the thickness must number from 1 to %d, not %d", hexmesh.MostLayers, o.Layers)
	case o.Tetrahedra:
		o.Layers = 0
	case o.Layers == 0:
		o.Layers = hexmesh.DefaultLayers
	}
	return nil
}

// plan sizes the closed bodies, and refuses a mesh that would be too large. It returns their area too.
func (m *Mesh) plan(part Part, approved []bool) (bodies []*body, area float64, err error) {
	var elements, largest float64
	asked := m.Options
	for _, b := range measureBodies(part) {
		if !part.Tables.Bodies[b.id].Closed || !(b.volume > 0) {
			m.Open = append(m.Open, b.name())
			continue
		}
		if b.approved, b.Options = approved, asked; b.Size == 0 {
			b.Size = b.defaultSize()
		}
		// The surface's tolerances follow the size, and would swallow a body that is smaller than its elements.
		const leastAcross = 4
		if b.Size = min(b.Size, part.Tables.BodySizes[b.id]/leastAcross); b.volume > largest {
			largest, m.Size = b.volume, b.Size
		}
		bodies, area, elements = append(bodies, b), area+b.area, elements+b.expectedElements()
	}
	switch {
	case len(bodies) == 0:
		return nil, 0, errors.New("the part cannot be meshed: " + skin.ErrOpen.Error())
	case elements > MostElements:
		return nil, 0, fmt.Errorf("an element size of %.3g mm would make %.2g elements or more; the limit is %d", m.Size, min(elements, 1e18), MostElements)
	}
	return bodies, area, nil
}
