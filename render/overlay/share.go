package overlay

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/feature"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

// A rib's side or top may be a small piece of a large face, as where it is flush with a wall. That piece is its share of the face.

// shares holds those of one result.
type shares struct {
	ribs *rib.Result
	list []share
}

// share is the piece of a face that bounds one region.
type share struct {
	face      brep.FaceID
	region    int32
	triangles [][3]geom.Vec
}

// ownShare is how much of a face the ribs must account for to have all of it. The rest is then their junctions, fillets and chamfered ends.
const ownShare = 0.6

func (b *Builder) sharesOf(ribs *rib.Result) []share {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.shares == nil || b.shares.ribs != ribs {
		b.shares = &shares{ribs, findShares(b.model.Part, ribs)}
	}
	return b.shares.list
}

func findShares(part *brep.Part, ribs *rib.Result) []share {
	// Clipping is slow, so it is spared the faces that the ribs' own sizes account for.
	accounted := make([]float64, len(part.Faces))
	eachRibFace(ribs, func(_ int32, face brep.FaceID, area float64) { accounted[face] += area })
	var list []share
	covered := map[brep.FaceID]float64{}
	done := map[[2]int32]bool{}
	eachRibFace(ribs, func(region int32, face brep.FaceID, _ float64) {
		if key := [2]int32{region, int32(face)}; accounted[face] < ownShare*part.Faces[face].Area && !done[key] {
			done[key] = true
			piece := share{face, region, clipFace(part, face, &ribs.Regions[region])}
			for _, t := range piece.triangles {
				covered[face] += geom.AreaVector(t[:]).Len()
			}
			list = append(list, piece)
		}
	})
	return slices.DeleteFunc(list, func(s share) bool { return covered[s.face] >= ownShare*part.Faces[s.face].Area })
}

// eachRibFace visits the sides and tops of each region, with the most area that the region can have of them. A transition has those of its segments.
func eachRibFace(ribs *rib.Result, visit func(region int32, face brep.FaceID, area float64)) {
	facesOf := func(region int32, c *rib.Candidate, side, top float64) {
		for i, faces := range [3][]brep.FaceID{c.Sides[0], c.Sides[1], c.Top} {
			for _, face := range faces {
				visit(region, face, [3]float64{side, side, top}[i])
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

// cells returns convex volumes that together hold a region, each behind its planes, with room at its sides and top for a face that is curved.
func cells(region *rib.Region) [][]render.Plane {
	room := region.Thickness / 4
	cell := func(corners []geom.Vec, tight []geom.Vec, loose ...geom.Vec) (bounds []render.Plane) {
		for i, normal := range slices.Concat(tight, loose) {
			_, reach := geom.Span(corners, normal)
			if i >= len(tight) {
				reach += room
			}
			// A thousandth of the room keeps a face that lies in the bound itself.
			bounds = append(bounds, render.Plane{Point: normal.Scale(reach + room/1000), Normal: normal})
		}
		return bounds
	}
	var list [][]render.Plane
	for i := 1; i < len(region.Stations); i++ {
		a, b := &region.Stations[i-1], &region.Stations[i]
		from, to := a.Ring(), b.Ring()
		across := a.Root[1].Sub(a.Root[0]).Unit()
		down := across.Cross(b.Foot().Sub(a.Foot())).Unit()
		if down.Dot(region.Up) > 0 {
			down = down.Neg()
		}
		along := region.Up.Cross(across).Unit()
		list = append(list, cell(append(from[:], to[:]...), []geom.Vec{along, along.Neg(), down}, across, across.Neg(), region.Up))
	}
	var corners, sides []geom.Vec
	for i, column := range region.Outline {
		corners = append(corners, column.Floor, column.Top)
		sides = append(sides, region.Outline[(i+1)%len(region.Outline)].Floor.Sub(column.Floor).Cross(region.Up).Unit())
	}
	if corners != nil {
		list = append(list, cell(corners, append(sides, region.Up.Neg()), region.Up))
	}
	return list
}

// clipFace returns the pieces of a face's triangles that lie in a region.
func clipFace(part *brep.Part, face brep.FaceID, region *rib.Region) (pieces [][3]geom.Vec) {
	var polygon, spare []geom.Vec
	for _, cell := range cells(region) {
		for _, t := range part.Faces[face].Triangles {
			a, b, c := part.Mesh.Corners(t)
			polygon = append(polygon[:0], a, b, c)
			for i := 0; i < len(cell) && len(polygon) > 0; i++ {
				polygon, spare = clip(spare[:0], polygon, &cell[i]), polygon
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

// paintShares takes the rib's colour off the faces that it only shares, and gives it to the shares.
func (c *Canvas) paintShares(color render.Color) {
	c.shareColor = color
	for _, share := range c.builder.sharesOf(c.result.Ribs) {
		under := c.Theme.Part
		if owner := c.result.Features.Get(c.result.Features.Owner[share.face]); owner != nil && owner.Type != feature.Rib && c.state.Layers.Has(Features) {
			if under = c.scene.Faces[share.face]; under == color || under == ribTop {
				under = TypeColor(owner.Type)
			}
		}
		c.PaintFaces(under, share.face)
	}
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
	whole := make([]bool, len(ribs.Features))
	for i := range whole {
		whole[i] = !slices.ContainsFunc(ribs.Features[i].Faces, func(face brep.FaceID) bool { return !selected[face] })
	}
	for _, share := range c.builder.sharesOf(ribs) {
		if whole[ribs.Regions[share.region].Structure] {
			dropped[share.face], c.selectedShares = true, append(c.selectedShares, share.region)
		}
	}
	selection.Faces = slices.DeleteFunc(slices.Clone(selection.Faces), func(face brep.FaceID) bool { return dropped[face] })
}

// drawShares lays the shares on those of their faces that are solid. A click on one picks its region.
func (c *Canvas) drawShares() {
	if c.shareColor.A == 0 || c.state.Layers.Has(Segments|Transitions) {
		return
	}
	ribs := c.result.Ribs
	for _, share := range c.builder.sharesOf(ribs) {
		color := c.shareColor
		if c.state.Check == nil && slices.Contains(c.selectedShares, share.region) {
			color = Selected
		}
		if c.scene.Faces[share.face].A == render.Opaque {
			c.Sheet(render.Sheet{Triangles: share.triangles, Color: color, Kind: render.HitRegion, Index: share.region})
		}
	}
}
