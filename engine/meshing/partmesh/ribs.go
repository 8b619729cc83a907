package partmesh

import (
	"context"
	"maps"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/meshing/hexmesh"
	"featurelens/engine/meshing/skin"
	"featurelens/engine/meshing/volume"
	"featurelens/engine/recognize/rib"
)

// sewnRibs is the ribs' own mesh, and the point of the surface for each of its nodes. Its zero has no ribs.
type sewnRibs struct {
	hexmesh.Mesh
	pointOf []int32
}

func (r *sewnRibs) elements() []volume.Element {
	elements := slices.Clone(r.Elements)
	for i := range elements {
		for k, node := range elements[i].Nodes() {
			elements[i].Nodes()[k] = r.pointOf[node]
		}
	}
	return elements
}

func (b *body) owns(region *rib.Region) bool {
	if region.Kind == rib.Transition {
		region = &b.Ribs.Regions[region.Ports[0].Segment]
	}
	return b.Tables.Faces[b.Ribs.Candidates[region.Candidate].Sides[0][0]].Body == b.id
}

// sewRibs sews the approved ribs into a copy of the surface. They yield where that fails, and it begins again.
func (b *body) sewRibs(ctx context.Context, bare *skin.Mesh) error {
	for {
		b.surface, b.ribs = bare, &sewnRibs{}
		ribs := b.meshRibs(ctx)
		if ribs == nil {
			return ctx.Err()
		}
		b.surface, b.ribs.Mesh = bare.Clone(), *ribs
		var faults []geom.Vec
		// A square end lies 0.37 of the thickness from a corner that is fully rounded. The surface's own chords count too.
		stray := 0.0
		for _, set := range ribs.Regions {
			stray = max(stray, b.Ribs.Regions[set.Region].Thickness*0.4, b.wall()/6)
		}
		if b.ribs.pointOf, faults = b.surface.Sew(ctx, &ribs.Mesh, stray); len(faults) == 0 {
			return ctx.Err()
		}
		b.yieldNear(faults, "its hexahedra do not fit the faces round it")
	}
}

// meshRibs returns nil if no region has a mesh.
func (b *body) meshRibs(ctx context.Context) *hexmesh.Mesh {
	excused := map[int32]string{}
	for id := range int32(len(b.Ribs.Regions)) {
		if region := &b.Ribs.Regions[id]; !b.owns(region) {
			excused[id] = "it is in another body"
		} else if why := region.Unapproved(b.approved); why != "" {
			b.excused[id] = why
		}
	}
	for maps.Copy(excused, b.excused); len(excused) < len(b.Ribs.Regions); maps.Copy(excused, b.excused) {
		mesh, err := hexmesh.Build(ctx, b.Tables, b.drawnBack(), hexmesh.Options{Size: b.Size, Layers: b.Layers, Approved: b.approved, Excused: excused})
		if err != nil {
			for id := range int32(len(b.Ribs.Regions)) {
				if excused[id] == "" {
					b.excused[id] = "its shape allows no swept mesh"
				}
			}
			return nil
		}
		if len(mesh.LeftOut) == len(excused) {
			return mesh
		}
		for _, omission := range mesh.LeftOut {
			if excused[omission.Region] == "" {
				b.excused[omission.Region] = omission.Why
			}
		}
	}
	return nil
}

// segmentEnd is the first (0) or last (1) station of a segment.
type segmentEnd struct {
	region int32
	end    int
}

// drawnBack returns the ribs with their segments cut short at the ends that would not fit, and of the junctions that have no hexahedra.
// Two that met at a corner of one would otherwise touch along an edge, without sharing its nodes.
func (b *body) drawnBack() *rib.Result {
	ribs := *b.Ribs
	ribs.Regions = slices.Clone(ribs.Regions)
	for id := range ribs.Regions {
		for end, joint := range ribs.Regions[id].Ends {
			if joint.Kind == rib.Joined && b.excused[joint.Region] != "" {
				shorten(&ribs.Regions[id], end)
			}
			if b.unfitEnds[segmentEnd{int32(id), end}] {
				shorten(&ribs.Regions[id], end)
			}
		}
	}
	return &ribs
}

// shorten takes half its thickness off one end of a segment, or a third of a very short one.
func shorten(segment *rib.Region, end int) {
	stations, length := slices.Clone(segment.Stations), 0.0
	if end == 1 {
		slices.Reverse(stations)
		defer func() { slices.Reverse(segment.Stations) }()
	}
	run := func(i int) float64 { return stations[i].Foot().Sub(stations[i-1].Foot()).Reject(segment.Up).Len() }
	for i := 1; i < len(stations); i++ {
		length += run(i)
	}
	left := min(segment.Thickness/2, length/3)
	segment.Volume *= 1 - left/max(length, 1e-300)
	for len(stations) > 2 && run(1) <= left {
		left -= run(1)
		stations = stations[1:]
	}
	stations[0] = stations[0].Lerp(&stations[1], left/max(run(1), 1e-300))
	segment.Stations = stations
}

// yieldNear gives up the end of a segment at each of some places, or else the whole of the nearest region. It reports whether there was any.
func (b *body) yieldNear(places []geom.Vec, why string) bool {
	var triangles [][3]int32
	var regions []int32
	for _, face := range b.ribs.Boundary {
		nodes := b.ribs.AppendFaceNodes(nil, face)
		set := b.ribs.Regions[slices.IndexFunc(b.ribs.Regions, func(set hexmesh.RegionSet) bool { return face.Element < set.End })]
		for i := 2; i < len(nodes); i++ {
			triangles, regions = append(triangles, [3]int32{nodes[0], nodes[i-1], nodes[i]}), append(regions, set.Region)
		}
	}
	index, yielded := geom.NewIndex(b.ribs.Nodes, triangles, nil), false
	var unfit []segmentEnd
	for _, p := range places {
		hit, found := index.Nearest(p, b.box.Diagonal())
		if !found {
			continue
		}
		yielded = true
		if end, loose := b.looseEndNear(regions[hit.Triangle], hit.Point); loose && !b.unfitEnds[end] {
			unfit = append(unfit, end)
		} else {
			b.excused[end.region] = why
		}
	}
	for _, end := range unfit {
		b.unfitEnds[end] = true
	}
	return yielded
}

// looseEndNear returns the end of a region that is nearer to a point, and whether drawing it back could help: it is within reach,
// and shares no nodes with another region.
func (b *body) looseEndNear(id int32, p geom.Vec) (segmentEnd, bool) {
	const reach = 1.5 // thicknesses: the end may have been drawn back from a junction already
	region, nearer := &b.Ribs.Regions[id], segmentEnd{region: id}
	if region.Kind != rib.Segment {
		return nearer, false
	}
	distance := func(end int) float64 {
		station := &region.Stations[end*(len(region.Stations)-1)]
		return geom.NearestOnSegment(p, station.Foot(), station.Crest()).Dist(p)
	}
	if distance(1) < distance(0) {
		nearer.end = 1
	}
	joint := region.Ends[nearer.end]
	return nearer, distance(nearer.end) < reach*region.Thickness && (joint.Kind != rib.Joined || b.excused[joint.Region] != "")
}

func (b *body) ribFallbacks() (all []Fallback) {
	for _, id := range slices.Sorted(maps.Keys(b.excused)) {
		all = append(all, Fallback{What: b.Ribs.RegionKey(id), Why: b.excused[id], Box: hexmesh.BoxOf(&b.Ribs.Regions[id])})
	}
	return all
}
