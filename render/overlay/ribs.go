package overlay

import (
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/pipeline"
	"featurelens/engine/recognize/rib"
	"featurelens/render"
)

var (
	ribTop    = Vermilion
	ribFillet = Sand
)

var ribsRecipe = recipe{
	name: "ribs", title: "Ribs", help: "The sides, tops and fillets of the ribs. Ribs that run into each other count as one, as in the tree.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		entries := []render.LegendEntry{entry("Rib sides", Orange, 0), entry("Rib tops", ribTop, 0), entry("Rib fillets", ribFillet, 0)}
		if len(c.result.Ribs.Features) == 0 {
			entries = entries[:1]
		}
		return len(c.result.Ribs.Features), entries
	},
	paint: func(c *Canvas) {
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(ribFillet, r.Fillets...) })
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(ribTop, r.Top...) })
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(Orange, slices.Concat(r.Sides[:]...)...) })
		c.paintShares(Orange, ribTop)
	},
}

func (c *Canvas) eachRib(visit func(*rib.Candidate)) {
	for i, verdict := range c.result.Ribs.Verdicts {
		if verdict.Accepted {
			visit(&c.result.Ribs.Candidates[i])
		}
	}
}

// RegionColor returns the colour of a kind of region.
func RegionColor(kind rib.RegionKind) render.Color {
	if kind == rib.Segment {
		return Orange
	}
	return Indigo
}

func (c *Canvas) regionEntry(kind rib.RegionKind) render.LegendEntry {
	e := entry("Transitions", RegionColor(kind), 0)
	if kind == rib.Segment {
		e.Name = "Rib segments"
	}
	for i := range c.result.Ribs.Regions {
		if c.result.Ribs.Regions[i].Kind == kind {
			e.Count++
		}
	}
	return e
}

func regionInputs(r *pipeline.Result, s *State) inputs {
	if !s.Layers.Has(Exploded) {
		return inputs{ribs: r.Ribs}
	}
	return inputs{ribs: r.Ribs, exploded: true, explode: s.Explode}
}

var (
	segmentsRecipe = regionsRecipe("segments", "Rib segments", "The stretches of rib between junctions and ends, each of which is meshed on its own.",
		rib.Segment)
	transitionsRecipe = regionsRecipe("transitions", "Transitions", "The junctions at which rib segments meet.", rib.Transition)
)

// regionsRecipe draws regions in their places. They cannot be picked there: a click is for the face that they cover.
func regionsRecipe(name, title, help string, kind rib.RegionKind) recipe {
	return recipe{
		name: name, title: title, help: help, inputs: regionInputs,
		legend: func(c *Canvas) (int, []render.LegendEntry) { return tally(c.regionEntry(kind)) },
		draw: func(c *Canvas) {
			count := c.regionEntry(kind).Count
			c.drawing.Sheets, c.drawing.Wires = slices.Grow(c.drawing.Sheets, count), slices.Grow(c.drawing.Wires, count)
			for i := range c.result.Ribs.Regions {
				if c.result.Ribs.Regions[i].Kind == kind && !c.state.Layers.Has(Exploded) {
					c.region(int32(i), render.HitNone)
				}
			}
		},
	}
}

var explodedRecipe = recipe{
	name: "exploded", title: "Exploded regions", help: "The rib segments and transitions, moved apart.", inputs: regionInputs,
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		return tally(c.regionEntry(rib.Segment), c.regionEntry(rib.Transition))
	},
	paint: func(c *Canvas) {
		if len(c.result.Ribs.Regions) > 0 {
			c.Ghost()
			c.scene.Spread = c.state.Explode
		}
	},
	draw: func(c *Canvas) {
		for i := range c.result.Ribs.Regions {
			c.region(int32(i), render.HitRegion)
		}
	},
}

func (c *Canvas) region(index int32, kind render.HitKind) {
	region := &c.result.Ribs.Regions[index]
	if c.showsRegion(index) {
		c.Sheet(render.Sheet{Triangles: shifted(skin(region), c.shift(index)), Color: RegionColor(region.Kind), Closed: true, Kind: kind, Index: index})
		c.regionEdges(render.Pen{Color: c.Theme.Edge, Width: 1.2}, index)
	}
}

// skin returns a region's surface. A segment with a flat top needs no points across it, which saves two thirds of its triangles.
func skin(region *rib.Region) [][3]geom.Vec {
	// A crown that rises by less than this share of its width is under a pixel high until the rib fills the picture.
	const flat = 0.01
	if region.Kind != rib.Segment || slices.ContainsFunc(region.Stations, func(s rib.Station) bool {
		return s.Crest().Dist(s.Top[0].Lerp(s.Top[1], 0.5)) > flat*s.Top[0].Dist(s.Top[1])
	}) {
		return region.Surface()
	}
	triangles := make([][3]geom.Vec, 0, 8*len(region.Stations)-4)
	quad := func(a, b, c, d geom.Vec) { triangles = append(triangles, [3]geom.Vec{a, b, c}, [3]geom.Vec{a, c, d}) }
	var last [4]geom.Vec
	for i, s := range region.Stations {
		ring := [4]geom.Vec{s.Root[0], s.Top[0], s.Top[1], s.Root[1]}
		if i == 0 {
			quad(ring[3], ring[2], ring[1], ring[0])
		}
		for k := 0; i > 0 && k < len(ring); k++ {
			quad(last[k], last[(k+1)%4], ring[(k+1)%4], ring[k])
		}
		last = ring
	}
	quad(last[0], last[1], last[2], last[3])
	return triangles
}

func (c *Canvas) showsRegion(index int32) bool {
	ribs := c.result.Ribs
	structure := ribs.Regions[index].Structure
	return c.state.Inspection.Hidden == nil || !has(ribs.Features, structure) || c.shows(ribs.Features[structure].Faces)
}

func (c *Canvas) regionEdges(pen render.Pen, index int32) {
	edges, shift := c.result.Ribs.Regions[index].BoundaryEdges(), c.shift(index)
	for i, edge := range edges {
		edges[i] = [2]geom.Vec{edge[0].Add(shift), edge[1].Add(shift)}
	}
	c.Wires(pen, edges...)
}

// shift returns how far the exploded view moves a region: away from the part's middle, and up off its floor.
func (c *Canvas) shift(index int32) geom.Vec {
	const spread, lift = 0.8, 0.15
	if !c.state.Layers.Has(Exploded) {
		return geom.Vec{}
	}
	region, model := &c.result.Ribs.Regions[index], c.builder.model
	return region.Center.Sub(model.Bounds.Center()).Scale(spread).Step(region.Up, lift*model.Size()).Scale(c.state.Explode)
}

func shifted(triangles [][3]geom.Vec, shift geom.Vec) [][3]geom.Vec {
	if shift == (geom.Vec{}) {
		return triangles
	}
	moved := make([][3]geom.Vec, len(triangles))
	for i, t := range triangles {
		moved[i] = [3]geom.Vec{t[0].Add(shift), t[1].Add(shift), t[2].Add(shift)}
	}
	return moved
}

var slicingFacesRecipe = recipe{
	name: "slicing-faces", title: "Slicing faces", help: "The cuts that part the regions from each other and from the rest, by their status in the review.",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		entries := make([]render.LegendEntry, statusCount)
		for status := range Status(statusCount) {
			entries[status] = entry("Slicing faces, "+status.String(), StatusColor(status), 0)
		}
		for i := range c.result.Ribs.SlicingFaces {
			entries[c.state.status(i)].Count++
		}
		return tally(entries...)
	},
	inputs: func(r *pipeline.Result, s *State) inputs {
		in := regionInputs(r, s)
		statuses := make([]byte, len(s.Statuses))
		for i, status := range s.Statuses {
			statuses[i] = byte(status)
		}
		in.statuses, in.dimmed = string(statuses), len(s.Selection.SlicingFaces) > 0
		return in
	},
	draw: func(c *Canvas) {
		count := len(c.result.Ribs.SlicingFaces)
		c.drawing.Sheets, c.drawing.Strokes = slices.Grow(c.drawing.Sheets, count), slices.Grow(c.drawing.Strokes, count)
		for i := range c.result.Ribs.SlicingFaces {
			if c.showsRegion(c.result.Ribs.SlicingFaces[i].Regions[0]) {
				c.slicingFace(int32(i), c.state.status(i))
			}
		}
	},
}

// dimming is how many times fainter the slicing faces are while one is selected: enough that a row of them behind it stays paler than it.
const dimming = 6

// keepCutInSight has the faces ghosted that hide the first selected slicing face.
func (c *Canvas) keepCutInSight() {
	// Each point costs a few rays in every frame.
	const mostTriangles, nearCorner = 16, 0.9
	selected := c.state.Selection.SlicingFaces
	if c.result == nil || len(selected) == 0 || !has(c.result.Ribs.SlicingFaces, selected[0]) {
		return
	}
	triangles := c.slicingTriangles(selected[0])
	for i := 0; i < len(triangles); i += 1 + len(triangles)/mostTriangles {
		t := triangles[i]
		middle := t[0].Add(t[1]).Add(t[2]).Scale(1.0 / 3)
		c.scene.Subject = append(c.scene.Subject, middle, middle.Lerp(t[0], nearCorner), middle.Lerp(t[1], nearCorner), middle.Lerp(t[2], nearCorner))
	}
}

// slicingFace tells the statuses apart by more than hue: an approved face is dense, and a rejected one nearly empty.
func (c *Canvas) slicingFace(index int32, status Status) {
	color, alpha := StatusColor(status), [...]uint8{Proposed: 150, Approved: 225, Rejected: 60, Changed: 190}[status]
	if len(c.state.Selection.SlicingFaces) > 0 {
		alpha, color.A = alpha/dimming, render.Opaque/2
	}
	c.Sheet(render.Sheet{Triangles: c.slicingTriangles(index), Color: render.WithAlpha(color, alpha), Kind: render.HitSlicingFace, Index: index})
	c.slicingOutline(render.Pen{Color: color, Width: 1.25, Through: true}, index)
}

func (c *Canvas) slicingTriangles(index int32) [][3]geom.Vec {
	face := &c.result.Ribs.SlicingFaces[index]
	return shifted(face.Triangles, c.shift(face.Regions[0]))
}

func (c *Canvas) slicingOutline(pen render.Pen, index int32) {
	face := &c.result.Ribs.SlicingFaces[index]
	points, shift := make([]geom.Vec, len(face.Points)+1), c.shift(face.Regions[0])
	for i := 0; i < len(points) && len(face.Points) > 0; i++ {
		points[i] = face.Points[i%len(face.Points)].Add(shift)
	}
	c.Path(pen, points...)
}

func (c *Canvas) outlineRibs(pen render.Pen, selection Selection) {
	for _, index := range within(c.result.Ribs.Regions, selection.Regions) {
		c.regionEdges(pen, index)
	}
	for i, index := range within(c.result.Ribs.SlicingFaces, selection.SlicingFaces) {
		// The first is the one under review, and the others are its like.
		if i == 1 {
			pen.Width /= 2
		}
		c.slicingOutline(pen, index)
	}
}

func (c *Canvas) fillRibs(color render.Color, selection Selection) {
	for _, index := range within(c.result.Ribs.Regions, selection.Regions) {
		c.Sheet(render.Sheet{Triangles: shifted(c.result.Ribs.Regions[index].Surface(), c.shift(index)), Color: render.WithAlpha(color, color.A/2)})
	}
	for i, index := range within(c.result.Ribs.SlicingFaces, selection.SlicingFaces) {
		if i == 1 {
			color.A /= 2
		}
		c.Sheet(render.Sheet{Triangles: c.slicingTriangles(index), Color: color})
	}
}
