// Package hexmesh fills the regions of ribs with hexahedra and prisms.
//
// The regions are those of Lai et al., "Recognition and decomposition of rib features in thin-shell plastic parts for finite element analysis".
// A segment is meshed in its side view and swept through its thickness; a transition is meshed in plan and swept upward. Both start from the
// same grid on the slicing face between them: a stack of rows, each a line of nodes through the thickness. A post is an upright line of nodes.
package hexmesh

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/base/progress"
	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/rib"
)

// The limits of a mesh.
const (
	DefaultLayers = 2
	MostLayers    = 32
	MostElements  = 3_000_000
)

// ErrNoRibs says that there is nothing to mesh.
var ErrNoRibs = errors.New("no ribs were found, so there is nothing to mesh")

// Options say what to mesh, and how finely.
type Options struct {
	// Size is the length of an element along a rib and up it. Zero takes half the ribs' mean thickness.
	Size float64
	// Layers is the number of elements through a rib's thickness. Zero takes DefaultLayers.
	Layers int
	// Approved runs beside the slicing faces. A region is meshed only if all of its own are approved.
	Approved []bool
	// Excused says, for some regions, why they are to be left out all the same.
	Excused  map[int32]string
	Progress progress.Func
}

// Mesh is a mesh of rib regions, with no inverted element. Its sets are the regions. Its surfaces are the interfaces:
// the element faces on each slicing face between the mesh and the rest of the part.
type Mesh struct {
	volume.Mesh
	// Size and Layers are the values that were used.
	Size    float64
	Layers  int
	Regions []RegionSet
	LeftOut []Omission
}

// RegionSet names the elements from First up to End, which fill one region.
type RegionSet struct {
	Name string
	// Region indexes the ribs' Regions.
	Region     int32
	First, End int32
}

// Omission is a region that was left out.
type Omission struct {
	Name   string
	Region int32
	Why    string
}

// Build meshes the approved regions. One that cannot be meshed soundly is left out, and its neighbours end at an interface.
func Build(ctx context.Context, tables *brep.Tables, ribs *rib.Result, options Options) (*Mesh, error) {
	ribs = withThicknesses(ribs)
	excuses, err := options.settle(ribs)
	if err != nil {
		return nil, err
	}
	for {
		b := newBuilder(tables, ribs, &options, excuses)
		if err := b.run(ctx); err != nil {
			return nil, err
		}
		if b.excuseFailures() {
			// A bar that ran again would seem to have gone back.
			options.Progress = nil
			continue
		}
		for id, why := range excuses {
			if why != "" {
				b.LeftOut = append(b.LeftOut, Omission{ribs.RegionKey(int32(id)), int32(id), why})
			}
		}
		if len(b.Elements) == 0 {
			return nil, fmt.Errorf("no region could be meshed; %s: %s", b.LeftOut[0].Name, b.LeftOut[0].Why)
		}
		b.nameRegions()
		return b.Mesh, nil
	}
}

// withThicknesses returns a copy in which each transition has the mean thickness of its segments.
func withThicknesses(ribs *rib.Result) *rib.Result {
	regions := slices.Clone(ribs.Regions)
	for i := range regions {
		for _, port := range regions[i].Ports {
			regions[i].Thickness += regions[port.Segment].Thickness / float64(len(regions[i].Ports))
		}
	}
	return &rib.Result{Candidates: ribs.Candidates, Regions: regions, SlicingFaces: ribs.SlicingFaces}
}

// settle checks the options and fills in the defaults. It returns, for each region, why it is not to be meshed.
func (o *Options) settle(ribs *rib.Result) (excuses []string, err error) {
	switch {
	case !(o.Size >= 0) || math.IsInf(o.Size, 0):
		return nil, fmt.Errorf("the element size must be a positive length, not %g", o.Size)
	case o.Layers < 0 || o.Layers > MostLayers:
		return nil, fmt.Errorf("the layers through the thickness must number from 1 to %d, not %d", MostLayers, o.Layers)
	case len(ribs.Regions) == 0:
		return nil, ErrNoRibs
	}
	excuses = make([]string, len(ribs.Regions))
	var thickness, sideArea float64
	for id := range ribs.Regions {
		region := &ribs.Regions[id]
		thickness += region.Thickness / float64(len(ribs.Regions))
		if excuses[id] = cmp.Or(o.Excused[int32(id)], region.Unapproved(o.Approved)); excuses[id] != "" {
			continue
		}
		sideArea += region.Volume / max(region.Thickness, 1e-9)
		if pierced(region) {
			excuses[id] = "a hole through its side leaves no mapped mesh"
		} else if region.Covered() {
			excuses[id] = "what stands on its top would not match its elements"
		}
	}
	if sideArea == 0 {
		return nil, rib.ErrNothingApproved
	}
	if o.Size == 0 {
		o.Size = thickness / DefaultLayers
	}
	if o.Layers == 0 {
		o.Layers = DefaultLayers
	}
	if count := sideArea / (o.Size * o.Size) * float64(o.Layers); count > MostElements {
		return nil, fmt.Errorf("an element size of %.3g mm with %d layers would make some %.2g elements; the limit is %d", o.Size, o.Layers, count, MostElements)
	}
	return excuses, nil
}

// pierced reports whether a region holds less than its skin encloses.
func pierced(region *rib.Region) bool {
	const whole = 0.998 // the two volumes are summed over different triangles, and differ by less than this
	enclosed := 0.0
	for _, t := range region.Surface() {
		enclosed += geom.AreaVector(t[:]).Dot(t[0].Sub(region.Center)) / 3
	}
	return region.Volume < whole*enclosed
}

// nameRegions makes a set of each region.
func (m *Mesh) nameRegions() {
	for _, region := range m.Regions {
		set := volume.Set{Label: volume.Label{Name: region.Name, Family: "region", ID: region.Region + 1}}
		for id := region.First; id < region.End; id++ {
			set.Elements = append(set.Elements, id)
		}
		m.Sets = append(m.Sets, set)
	}
}

// BoxOf returns the box round a region, for showing where one was left out.
func BoxOf(region *rib.Region) geom.Box {
	box := geom.EmptyBox()
	for _, t := range region.Surface() {
		box = box.Union(geom.BoxOf(t[:]...))
	}
	return box
}
