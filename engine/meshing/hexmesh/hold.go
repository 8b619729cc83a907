package hexmesh

import (
	"context"
	"fmt"
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/model/brep"
	"featurelens/engine/recognize/rib"
)

// hold is the surfaces that a node belongs on: none inside the mesh, one on a face, two on an edge and three at a corner.
type hold []*geom.Surface

// project returns a point near p that lies on all the surfaces.
func (h hold) project(p geom.Vec) geom.Vec {
	for range 4*len(h) - 3 {
		for _, surface := range h {
			p = surface.Project(p)
		}
	}
	return p
}

// with adds a surface, or of two that are tangent at p keeps the nearer.
func (h hold) with(surface *geom.Surface, p geom.Vec) hold {
	const tangent = 0.97 // the cosine of 14°; projecting by turns onto surfaces that meet more flatly does not settle
	if slices.Contains(h, surface) {
		return h
	}
	distance, normal := surface.Measure(p)
	for i, other := range h {
		if otherDistance, otherNormal := other.Measure(p); math.Abs(normal.Dot(otherNormal)) > tangent {
			if math.Abs(distance) < math.Abs(otherDistance) {
				h[i] = surface
			}
			return h
		}
	}
	return append(h, surface)
}

// candidateOf returns the rib that a segment is of, or one that meets in a transition.
func (b *builder) candidateOf(region *rib.Region) *rib.Candidate {
	if region.Kind == rib.Transition {
		region = &b.ribs.Regions[region.Ports[0].Segment]
	}
	return &b.ribs.Candidates[region.Candidate]
}

func (b *builder) indexOf(region *rib.Region) *geom.Index {
	return b.tables.Index(b.tables.Faces[b.candidateOf(region).Sides[0][0]].Body)
}

// findHolds sorts the boundary into the part's skin and the interfaces, and finds the true surfaces under each node.
func (b *builder) findHolds(ctx context.Context) ([]hold, error) {
	holds, interfaces, rest := make([]hold, len(b.Nodes)), make([][]volume.Face, len(b.ribs.SlicingFaces)), b.Boundary
	for done, set := range b.Regions {
		region := &b.ribs.Regions[set.Region]
		for ; len(rest) > 0 && rest[0].Element < set.End; rest = rest[1:] {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if cut := b.holdFace(region, rest[0], holds); cut != rib.None {
				interfaces[cut] = append(interfaces[cut], rest[0])
			}
		}
		b.options.Progress.Report(stageName, 0.3+0.5*float64(done)/float64(len(b.Regions)))
	}
	for id, faces := range interfaces {
		if len(faces) > 0 {
			label := volume.Label{Name: fmt.Sprintf("interface_%d", id+1), Family: "interface", ID: int32(id + 1)}
			b.Surfaces = append(b.Surfaces, volume.Surface{Label: label, Faces: faces})
		}
	}
	return holds, nil
}

// holdFace ties the nodes of a boundary face to their surfaces, and returns the slicing face that it lies on, if any.
func (b *builder) holdFace(region *rib.Region, face volume.Face, holds []hold) int32 {
	const near = 0.2 // of the thickness: well short of the opposite side
	corners := b.AppendFacePoints(make([]geom.Vec, 0, 4), face)
	middle, normal, reach := geom.Mean(corners), geom.AreaVector(corners).Unit(), near*region.Thickness
	index, offSkin := b.indexOf(region), region.Thickness
	if hit, found := index.Nearest(middle, offSkin); found {
		offSkin = hit.Distance
	}
	cut := b.nearestCut(region, middle, normal, offSkin)
	for i, node := range b.AppendFaceNodes(make([]int32, 0, 4), face) {
		// Look from just inside the face, so that at an edge of the part each side finds its own surface.
		probe := corners[i].Lerp(middle, near)
		var surface *geom.Surface
		if cut == rib.None {
			if hit, found := index.Nearest(probe, reach); found {
				surface = b.skinAt(hit, normal)
			}
		} else if b.ribs.SlicingFaces[cut].Kind == rib.FloorCut {
			// A floor cut follows the floor; the others are flat as they stand.
			surface = b.baseAt(region, corners[i], normal, reach/2)
		}
		if surface == nil || math.Abs(surface.Distance(corners[i])) > reach {
			surface = &geom.Surface{Kind: geom.Plane, Origin: corners[i], Axis: normal}
		}
		holds[node] = holds[node].with(surface, corners[i])
	}
	return cut
}

// Cosines between an element's face and the surface that it stands for.
const (
	facingAlike = 0.6 // a chord of a round top leans by up to 45°
	facingFloor = 0.9 // a floor cut lies on the floor, and must not take a wall for it
)

// nearestCut returns the region's slicing face that is nearer than a limit to a face of an element, and parallel to it.
func (b *builder) nearestCut(region *rib.Region, middle, normal geom.Vec, limit float64) int32 {
	nearest := rib.None
	if limit -= b.tables.Tolerance; limit <= 0 {
		return nearest
	}
	for _, id := range region.SlicingFaces {
		cut := &b.ribs.SlicingFaces[id]
		// Between two meshed regions the nodes are shared, and what shows beside them is skin.
		if other := cut.Regions[1]; other != rib.None && b.excuses[other] == "" && b.excuses[cut.Regions[0]] == "" {
			continue
		}
		for _, t := range cut.Triangles {
			if math.Abs(geom.AreaVector(t[:]).Unit().Dot(normal)) < facingAlike {
				continue
			}
			if distance := geom.NearestOnTriangle(middle, t[0], t[1], t[2]).Dist(middle); distance < limit {
				nearest, limit = id, distance
			}
		}
	}
	return nearest
}

// skinAt returns the surface at a point of the part's triangles, or their plane on a freeform face; nil if it faces another way.
func (b *builder) skinAt(hit geom.Hit, normal geom.Vec) *geom.Surface {
	facing := b.tables.Mesh.AreaVector(hit.Triangle).Unit()
	surface := b.surfaceOf(b.tables.TriangleFace[hit.Triangle])
	switch {
	case facing.Dot(normal) < facingAlike:
		return nil
	case surface.Kind == geom.Freeform:
		return &geom.Surface{Kind: geom.Plane, Origin: hit.Point, Axis: facing}
	}
	return surface
}

func (b *builder) surfaceOf(face brep.FaceID) *geom.Surface {
	return &b.tables.Patches[b.tables.FaceRows[face].Patch].Surface
}

// baseAt returns the floor that carries on under a point of a slicing face, if one is within reach.
func (b *builder) baseAt(region *rib.Region, p, normal geom.Vec, reach float64) *geom.Surface {
	var nearest *geom.Surface
	for _, face := range b.candidateOf(region).Base {
		surface := b.surfaceOf(face)
		distance, facing := surface.Measure(p)
		// Only a curved floor departs from the cut's chords. A flat one that the cut is not on is a step beside the rib.
		beside := surface.Kind == geom.Plane && math.Abs(distance) > 10*b.tables.Tolerance
		if !beside && math.Abs(distance) < reach && facing.Dot(normal) < -facingFloor {
			nearest, reach = surface, math.Abs(distance)
		}
	}
	return nearest
}
