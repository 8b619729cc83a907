package overlay

import (
	"slices"

	"featurelens/engine/base/parallel"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// A rib's side or top may be a small piece of a large face, where it is flush with a wall or with other ribs. That piece is its share of the face.

// shares holds those of one result.
type shares struct {
	ribs *rib.Result
	list []share
}

// share is the piece of a face that bounds one region.
type share struct {
	face      brep.FaceID
	region    int32
	top       bool
	triangles [][3]geom.Vec
}

// ownShare is how much of a face one rib must account for to have all of it. The rest is then its junctions, fillets and chamfered ends.
const ownShare = 0.6

func (b *Builder) sharesOf(ribs *rib.Result) []share {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.shares == nil || b.shares.ribs != ribs {
		b.shares = &shares{ribs, findShares(b.model.Part, ribs)}
	}
	return b.shares.list
}

// IsShared reports whether ribs have shares of a face, and none has the whole.
func (b *Builder) IsShared(ribs *rib.Result, face brep.FaceID) bool {
	return slices.ContainsFunc(b.sharesOf(ribs), func(s share) bool { return s.face == face })
}

func findShares(part *brep.Part, ribs *rib.Result) []share {
	// Clipping is slow, so it is spared the faces that one rib's own sizes account for.
	accounted, claimant, contested := make([]float64, len(part.Faces)), make([]int32, len(part.Faces)), make([]bool, len(part.Faces))
	eachRibFace(ribs, func(s share, area float64) {
		structure := ribs.Regions[s.region].Structure + 1
		contested[s.face] = contested[s.face] || claimant[s.face] != 0 && claimant[s.face] != structure
		accounted[s.face], claimant[s.face] = accounted[s.face]+area, structure
	})
	var list []share
	boxes, done := map[brep.FaceID][]geom.Box{}, map[[2]int32]bool{}
	eachRibFace(ribs, func(s share, _ float64) {
		if key := [2]int32{s.region, int32(s.face)}; (contested[s.face] || accounted[s.face] < ownShare*part.Faces[s.face].Area) && !done[key] {
			if done[key], list = true, append(list, s); boxes[s.face] == nil {
				boxes[s.face] = triangleBoxes(part, s.face)
			}
		}
	})
	parallel.Each(len(list), func(i int) {
		list[i].triangles = clipFace(part, list[i].face, boxes[list[i].face], &ribs.Regions[list[i].region])
	})
	covered := map[brep.FaceID]float64{}
	for _, s := range list {
		for _, t := range s.triangles {
			covered[s.face] += geom.AreaVector(t[:]).Len()
		}
	}
	return slices.DeleteFunc(list, func(s share) bool { return !contested[s.face] && covered[s.face] >= ownShare*part.Faces[s.face].Area })
}

func triangleBoxes(part *brep.Part, face brep.FaceID) []geom.Box {
	boxes := make([]geom.Box, len(part.Faces[face].Triangles))
	for i, t := range part.Faces[face].Triangles {
		boxes[i] = geom.BoxOf(part.Mesh.Corners(t))
	}
	return boxes
}

// eachRibFace visits the sides and tops of each region, with the most area that the region can have of them. A transition has those of its segments.
func eachRibFace(ribs *rib.Result, visit func(s share, area float64)) {
	facesOf := func(region int32, c *rib.Candidate, side, top float64) {
		for i, faces := range [3][]brep.FaceID{c.Sides[0], c.Sides[1], c.Top} {
			for _, face := range faces {
				visit(share{face: face, region: region, top: i == 2}, [3]float64{side, side, top}[i])
			}
		}
	}
	for i := range ribs.Regions {
		region := &ribs.Regions[i]
		if region.Kind == rib.Segment {
			c := &ribs.Candidates[region.Candidate]
			side := region.Volume / region.Thickness
			facesOf(int32(i), c, side, max(side/c.Height, c.Height)*region.Thickness)
		}
		for _, port := range region.Ports {
			facesOf(int32(i), &ribs.Candidates[ribs.Regions[port.Segment].Candidate], 0, 0)
		}
	}
}

// cell is a convex volume: what lies behind all of some planes.
type cell struct {
	planes []render.Plane
	box    geom.Box
}

// cells returns those that together hold a region, with room at its sides and top for a face that is curved.
func cells(region *rib.Region) []cell {
	room := region.Thickness / 4
	around := func(corners []geom.Vec, tight []geom.Vec, loose ...geom.Vec) cell {
		var bounds []render.Plane
		for i, normal := range slices.Concat(tight, loose) {
			_, reach := geom.Span(corners, normal)
			if i >= len(tight) {
				reach += room
			}
			// A thousandth of the room keeps a face that lies in the bound itself.
			bounds = append(bounds, render.Plane{Point: normal.Scale(reach + room/1000), Normal: normal})
		}
		return cell{bounds, geom.BoxOf(corners...).Grown(2 * room)}
	}
	var list []cell
	for i := 1; i < len(region.Stations); i++ {
		a, b := &region.Stations[i-1], &region.Stations[i]
		from, to := a.Ring(), b.Ring()
		across := a.Root[1].Sub(a.Root[0]).Unit()
		down := across.Cross(b.Foot().Sub(a.Foot())).Unit()
		if down.Dot(region.Up) > 0 {
			down = down.Neg()
		}
		along := region.Up.Cross(across).Unit()
		list = append(list, around(append(from[:], to[:]...), []geom.Vec{along, along.Neg(), down}, across, across.Neg(), region.Up))
	}
	var corners, sides []geom.Vec
	for i, column := range region.Outline {
		corners = append(corners, column.Floor, column.Top)
		sides = append(sides, region.Outline[(i+1)%len(region.Outline)].Floor.Sub(column.Floor).Cross(region.Up).Unit())
	}
	if corners != nil {
		list = append(list, around(corners, append(sides, region.Up.Neg()), region.Up))
	}
	return list
}

// clipFace returns the pieces of a face's triangles that lie in a region.
func clipFace(part *brep.Part, face brep.FaceID, boxes []geom.Box, region *rib.Region) (pieces [][3]geom.Vec) {
	var polygon, spare []geom.Vec
	for _, cell := range cells(region) {
		for k, t := range part.Faces[face].Triangles {
			if !cell.box.Overlaps(boxes[k]) {
				continue
			}
			a, b, c := part.Mesh.Corners(t)
			polygon = append(polygon[:0], a, b, c)
			for i := 0; i < len(cell.planes) && len(polygon) > 0; i++ {
				polygon, spare = clip(spare[:0], polygon, &cell.planes[i]), polygon
			}
			for i := 2; i < len(polygon); i++ {
				pieces = append(pieces, [3]geom.Vec{polygon[0], polygon[i-1], polygon[i]})
			}
		}
	}
	return pieces
}

// clip appends what is left of a convex polygon behind a plane.
func clip(kept, polygon []geom.Vec, plane *render.Plane) []geom.Vec {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		from, to := plane.Height(a), plane.Height(b)
		if from <= 0 {
			kept = append(kept, a)
		}
		if (from <= 0) != (to <= 0) {
			kept = append(kept, a.Lerp(b, from/(from-to)))
		}
	}
	return kept
}

// paintShares takes the ribs' colours off the faces that they only share, and gives them to the shares.
func (c *Canvas) paintShares(side, top render.Color) {
	list, colors := c.result.Features, map[brep.FaceID]render.Color{}
	for _, share := range c.builder.sharesOf(c.result.Ribs) {
		if colors[share.face] = side; share.top {
			colors[share.face] = top
		}
		if painted := c.scene.Faces[share.face]; painted != side && painted != top {
			continue
		}
		under := c.Theme.Part
		if owner := list.Get(list.Owner[share.face]); owner != nil && owner.Type != feature.Rib && c.state.Layers.Has(Features) {
			under = TypeColor(owner.Type)
		}
		c.PaintFaces(under, share.face)
	}
	c.shareColors = colors
}

// narrowSelection takes out of the selection the faces that are in it only as part of a whole rib, and selects that rib's shares of them.
func (c *Canvas) narrowSelection() {
	selection := &c.state.Selection
	if c.result == nil || len(selection.Faces) < 2 {
		return
	}
	ribs, selected, dropped := c.result.Ribs, map[brep.FaceID]bool{}, map[brep.FaceID]bool{}
	for _, face := range selection.Faces {
		selected[face] = true
	}
	c.selectedShares = map[int32]bool{}
	whole := make([]bool, len(ribs.Features))
	for i := range whole {
		whole[i] = !slices.ContainsFunc(ribs.Features[i].Faces, func(face brep.FaceID) bool { return !selected[face] })
	}
	for _, share := range c.builder.sharesOf(ribs) {
		if whole[ribs.Regions[share.region].Structure] {
			dropped[share.face], c.selectedShares[share.region] = true, true
		}
	}
	selection.Faces = slices.DeleteFunc(slices.Clone(selection.Faces), func(face brep.FaceID) bool { return dropped[face] })
}

// drawShares lays the shares on those of their faces that are solid. A click on one picks its region, unless it is for a measurement.
func (c *Canvas) drawShares() {
	if c.shareColors == nil && c.selectedShares == nil || c.state.Layers.Has(Segments|Transitions|Thickness) {
		return
	}
	kind := render.HitRegion
	if c.state.Inspection.PickEdges {
		kind = render.HitNone
	}
	for _, share := range c.builder.sharesOf(c.result.Ribs) {
		color, shown := c.shareColors[share.face]
		shown = shown && c.scene.Faces[share.face].A == render.Opaque
		if c.state.Check == nil && c.selectedShares[share.region] {
			color, shown = Selected, c.scene.Shows(share.face)
		}
		if shown {
			c.Sheet(render.Sheet{Triangles: share.triangles, Color: color, Kind: kind, Index: share.region})
		}
	}
}
