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
	name: "ribs", title: "Ribs",
	legend: func(c *Canvas) (int, []render.LegendEntry) {
		count := 0
		c.eachRib(func(*rib.Candidate) { count++ })
		if count == 0 {
			return tally(entry("Rib sides", Orange, 0))
		}
		return count, []render.LegendEntry{entry("Ribs: sides", Orange, count), entry("Ribs: tops", ribTop, count)}
	},
	paint: func(c *Canvas) {
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(ribFillet, r.Fillets...) })
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(ribTop, r.Top...) })
		c.eachRib(func(r *rib.Candidate) { c.PaintFaces(Orange, slices.Concat(r.Sides[:]...)...) })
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
	segmentsRecipe    = regionsRecipe("segments", "Rib segments", rib.Segment)
	transitionsRecipe = regionsRecipe("transitions", "Transitions", rib.Transition)
)

// regionsRecipe draws regions in their places. They cannot be picked there: a click is for the face that they cover.
func regionsRecipe(name, title string, kind rib.RegionKind) recipe {
	return recipe{
		name: name, title: title, inputs: regionInputs,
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
	name: "exploded", title: "Exploded regions", inputs: regionInputs,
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
		c.Sheet(render.Sheet{Triangles: shifted(region.Surface(), c.shift(index)), Color: RegionColor(region.Kind), Kind: kind, Index: index})
		c.regionEdges(render.Pen{Color: c.Theme.Edge, Width: 1.2}, index)
	}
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
	name: "slicing-faces", title: "Slicing faces",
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
		in.statuses = string(statuses)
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

// slicingFace tells the statuses apart by more than hue: an approved face is dense, and a rejected one nearly empty.
func (c *Canvas) slicingFace(index int32, status Status) {
	color, alpha := StatusColor(status), [...]uint8{Proposed: 150, Approved: 225, Rejected: 60, Changed: 190}[status]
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
	for _, index := range within(c.result.Ribs.SlicingFaces, selection.SlicingFaces) {
		c.slicingOutline(pen, index)
	}
}

func (c *Canvas) fillRibs(color render.Color, selection Selection) {
	for _, index := range within(c.result.Ribs.Regions, selection.Regions) {
		c.Sheet(render.Sheet{Triangles: shifted(c.result.Ribs.Regions[index].Surface(), c.shift(index)), Color: render.WithAlpha(color, color.A/2)})
	}
	for _, index := range within(c.result.Ribs.SlicingFaces, selection.SlicingFaces) {
		c.Sheet(render.Sheet{Triangles: c.slicingTriangles(index), Color: color})
	}
}
