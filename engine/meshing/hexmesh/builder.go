package hexmesh

import (
	"context"
	"fmt"
	"math"

	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/rib"
)

const stageName = "Meshing ribs"

// leastJacobian is the scaled Jacobian below which an element counts as inverted.
const leastJacobian = 0.02

// offHalf sets a rounding off from a half, at which designed sizes often lie.
const offHalf = 0.0321

// builder makes one attempt at a mesh.
type builder struct {
	*Mesh
	tables  *brep.Tables
	ribs    *rib.Result
	options *Options
	// excuses says why a region is left out, and is empty for those to mesh.
	excuses []string
	// joints holds the nodes that a neighbour has already laid on a segment's end.
	joints [][2]grid
}

// row is a line of nodes through a rib's thickness, from left to right.
type row []int32

// grid is a stack of rows, from the root to the top.
type grid []row

func newBuilder(tables *brep.Tables, ribs *rib.Result, options *Options, excuses []string) *builder {
	return &builder{
		Mesh:   &Mesh{Mesh: volume.Mesh{Name: "ribs", NodesName: "rib_nodes"}, Size: options.Size, Layers: options.Layers},
		tables: tables, ribs: ribs, options: options, excuses: excuses, joints: make([][2]grid, len(ribs.Regions)),
	}
}

func (b *builder) run(ctx context.Context) error {
	// Transitions go first: the rows at a junction must suit all the ribs that meet there.
	for _, kind := range []rib.RegionKind{rib.Transition, rib.Segment} {
		for id := range int32(len(b.ribs.Regions)) {
			if b.ribs.Regions[id].Kind != kind || b.excuses[id] != "" {
				continue
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
			first := int32(len(b.Elements))
			if kind == rib.Transition {
				b.meshTransition(&b.ribs.Regions[id])
			} else {
				b.meshSegment(id)
			}
			b.Regions = append(b.Regions, RegionSet{b.ribs.RegionKey(id), id, first, int32(len(b.Elements))})
			b.options.Progress.Report(stageName, 0.2*float64(len(b.Regions))/float64(len(b.ribs.Regions)))
		}
	}
	b.DropUnusedNodes()
	b.Boundary = b.BoundaryOf(volume.All)
	holds, err := b.findHolds(ctx)
	if err != nil {
		return err
	}
	b.improve(holds)
	b.Measure()
	b.options.Progress.Report(stageName, 1)
	return ctx.Err()
}

// excuseFailures reports whether any region came out unsound. A bad transition spoils the ends of its segments, so they get another try without it.
func (b *builder) excuseFailures() bool {
	for _, kind := range []rib.RegionKind{rib.Transition, rib.Segment} {
		failed := false
		for _, set := range b.Regions {
			if b.ribs.Regions[set.Region].Kind == kind {
				b.excuses[set.Region] = b.fault(set)
				failed = failed || b.excuses[set.Region] != ""
			}
		}
		if failed {
			return true
		}
	}
	return false
}

func (b *builder) fault(set RegionSet) string {
	const mostMisfit = 0.25 // more than any round top loses to its chords
	if set.First == set.End {
		return "its shape allows no swept mesh"
	}
	for _, quality := range b.Qualities[set.First:set.End] {
		if !(quality[volume.ScaledJacobian] >= leastJacobian) {
			return "its shape would turn an element inside out"
		}
	}
	if misfit := b.Volume(set.First, set.End)/b.ribs.Regions[set.Region].Volume - 1; !(math.Abs(misfit) <= mostMisfit) {
		return fmt.Sprintf("elements of this size miss its volume by over %.0f%%", 100*mostMisfit)
	}
	return ""
}

// sweep adds the elements between rows of nodes that, at each place along them, are the corners of a triangle or quadrilateral.
func (b *builder) sweep(rows ...[]int32) {
	for level := 1; level < len(rows[0]); level++ {
		corners := make([]int32, 2*len(rows))
		for i, r := range rows {
			corners[i], corners[len(rows)+i] = r[level-1], r[level]
		}
		b.Elements = append(b.Elements, volume.NewElement(corners...))
	}
}

// divisions returns how many elements a length takes, which may be none.
func (b *builder) divisions(length float64) int { return int(length/b.Size + 0.5 + offHalf) }
