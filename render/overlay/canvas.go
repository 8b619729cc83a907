package overlay

import (
	"math"
	"slices"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/render"
)

// Canvas is a scene in the making. Its methods are the building blocks of the layers, and of any other picture of a part.
type Canvas struct {
	Theme render.Theme

	builder *Builder
	part    *brep.Part
	result  *pipeline.Result
	state   State
	scene   *render.Scene
	drawing *render.Drawing
	// shareColors gives, for each face on which they are shown, the colour of the ribs' shares. selectedShares holds the regions whose shares are selected.
	shareColors    map[brep.FaceID]render.Color
	selectedShares map[int32]bool
}

// PaintFaces colours faces, over any colours of their triangles and shares. Alpha works as in [render.Scene].
func (c *Canvas) PaintFaces(color render.Color, faces ...brep.FaceID) {
	for _, face := range within(c.part.Faces, faces) {
		c.scene.Faces[face] = color
		delete(c.shareColors, face)
		if c.scene.Triangles != nil {
			for _, t := range c.part.Faces[face].Triangles {
				c.scene.Triangles[t] = render.Color{}
			}
		}
	}
}

// PaintTriangles colours triangles of the part's mesh.
func (c *Canvas) PaintTriangles(color render.Color, triangles ...int32) {
	for _, t := range within(c.part.Mesh.Triangles, triangles) {
		if c.scene.Triangles == nil {
			c.scene.Triangles = make([]render.Color, len(c.part.Mesh.Triangles))
		}
		c.scene.Triangles[t] = color
	}
}

// wipe takes off all that has been painted so far.
func (c *Canvas) wipe() {
	c.scene.Faces, c.scene.Triangles, c.shareColors = render.NewScene(c.builder.model, c.Theme).Faces, nil, nil
}

// Fade pales all that has been painted so far, for what follows to stand out.
func (c *Canvas) Fade() {
	const fading = 0.8
	for _, colors := range [][]render.Color{c.scene.Faces, c.scene.Triangles} {
		for i, color := range colors {
			colors[i] = render.Mix(color, c.Theme.Part, fading)
		}
	}
	for face, color := range c.shareColors {
		c.shareColors[face] = render.Mix(color, c.Theme.Part, fading)
	}
}

// Ghost makes the whole part translucent. Faces that are painted afterwards are solid again.
func (c *Canvas) Ghost() { c.thin(render.Ghostly) }

func (c *Canvas) thin(alpha uint8) {
	for i := range c.scene.Faces {
		c.scene.Faces[i].A = min(c.scene.Faces[i].A, alpha)
	}
}

// Path draws a line through some points, which it keeps.
func (c *Canvas) Path(pen render.Pen, points ...geom.Vec) {
	c.drawing.Strokes = append(c.drawing.Strokes, render.Stroke{Points: points, Pen: pen})
}

// Wires draws separate straight lines, which it keeps.
func (c *Canvas) Wires(pen render.Pen, lines ...[2]geom.Vec) {
	if len(lines) > 0 {
		c.drawing.Wires = append(c.drawing.Wires, render.Wires{Lines: lines, Pen: pen})
	}
}

// Ring draws a closed line through some points.
func (c *Canvas) Ring(pen render.Pen, points ...geom.Vec) {
	if len(points) > 0 {
		c.Path(pen, append(points[:len(points):len(points)], points[0])...)
	}
}

// Dashes draws a broken line.
func (c *Canvas) Dashes(pen render.Pen, from, to geom.Vec) {
	steps := 2*min(max(math.Round(60*from.Dist(to)/c.builder.model.Size()), 3), 60) - 1
	for step := 0.0; step < steps; step += 2 {
		c.Path(pen, from.Lerp(to, step/steps), from.Lerp(to, (step+1)/steps))
	}
}

// Edges draws those of some edges that have a face in sight.
func (c *Canvas) Edges(pen render.Pen, edges ...brep.EdgeID) {
	for _, edge := range within(c.part.Edges, edges) {
		if faces := c.part.Edges[edge].Faces; c.shows(faces[:]) {
			c.Path(pen, c.builder.model.EdgePath(edge)...)
		}
	}
}

// Trims draws the edges that some trims run on.
func (c *Canvas) Trims(pen render.Pen, trims ...brep.Trim) { c.Edges(pen, brep.EdgesOf(trims)...) }

// Border draws the edges between some faces and the rest of the part.
func (c *Canvas) Border(pen render.Pen, faces ...brep.FaceID) {
	faces = within(c.part.Faces, faces)
	if len(faces) == 0 {
		return
	}
	inside := make([]bool, len(c.part.Faces))
	for _, face := range faces {
		inside[face] = true
	}
	c.drawing.Strokes = slices.Grow(c.drawing.Strokes, 4*len(faces))
	for _, face := range faces {
		for _, trims := range c.part.Faces[face].Loops {
			for _, trim := range trims {
				if beyond := c.part.FaceOf(trim.Twin()); !has(inside, beyond) || !inside[beyond] {
					c.Edges(pen, trim.Edge())
				}
			}
		}
	}
}

// shows reports whether any of some faces is not hidden.
func (c *Canvas) shows(faces []brep.FaceID) bool {
	return slices.ContainsFunc(faces, func(face brep.FaceID) bool { return face != brep.NoFace && !c.state.Inspection.Hidden.Has(face) })
}

// Sheet draws triangles that are not the part's.
func (c *Canvas) Sheet(sheet render.Sheet) { c.drawing.Sheets = append(c.drawing.Sheets, sheet) }

// Dot marks a point.
func (c *Canvas) Dot(color render.Color, shape render.Shape, at geom.Vec) {
	c.drawing.Dots = append(c.drawing.Dots, render.Dot{At: at, Color: color, Shape: shape})
}

// Arrow shows a direction at a point.
func (c *Canvas) Arrow(color render.Color, from, direction geom.Vec) {
	c.drawing.Arrows = append(c.drawing.Arrows, render.Arrow{From: from, Direction: direction.Unit(), Color: color})
}

// Label writes a few words beside a point.
func (c *Canvas) Label(at geom.Vec, text string) {
	c.drawing.Labels = append(c.drawing.Labels, render.Label{At: at, Text: text})
}

// cased returns a dark pen and, to draw over it, a coloured one: together they stand out on any face.
func (c *Canvas) cased(color render.Color, width float32) [2]render.Pen {
	return [2]render.Pen{{Color: c.Theme.Edge, Width: width + 3, Through: true}, {Color: color, Width: width, Through: true}}
}

// Marks draws what a check measured. Test points have their own colours and shapes: a sky
// disc outside the solid, an orange diamond on it and a wine square inside it.
func (c *Canvas) Marks(color render.Color, marks ...evidence.Mark) {
	pens := c.cased(color, 2.2)
	for _, mark := range marks {
		switch mark.Kind {
		case evidence.Arrow:
			c.Arrow(color, mark.From, mark.To)
		case evidence.Span:
			c.Path(pens[0], mark.From, mark.To)
			c.Path(pens[1], mark.From, mark.To)
			c.Dot(color, render.Disc, mark.From)
			c.Dot(color, render.Disc, mark.To)
			c.Label(mark.From.Lerp(mark.To, 0.5), evidence.Length.Format(mark.From.Dist(mark.To)))
		case evidence.Ghost:
			c.Dashes(pens[0], mark.From, mark.To)
			c.Dashes(pens[1], mark.From, mark.To)
		case evidence.Dot:
			c.Dot(color, render.Disc, mark.From)
		case evidence.DotOutside:
			c.Dot(Sky, render.Disc, mark.From)
		case evidence.DotOn:
			c.Dot(Orange, render.Diamond, mark.From)
		case evidence.DotInside:
			c.Dot(Wine, render.Square, mark.From)
		}
	}
}

// Add lays on a drawing that was made beforehand. Heavy geometry, such as a hex mesh, should
// come this way and be the same drawing each time, so that it is uploaded once.
func (c *Canvas) Add(drawing *render.Drawing) { c.scene.Drawings = append(c.scene.Drawings, drawing) }

// Explain adds rows to the legend in the picture.
func (c *Canvas) Explain(entries ...render.LegendEntry) {
	c.scene.Legend = append(c.scene.Legend, entries...)
}

// Scene adds the state's highlights and inspection, and returns the scene. The canvas is used up.
func (c *Canvas) Scene() *render.Scene {
	inspection := &c.state.Inspection
	if inspection.SeeThrough {
		c.seeThrough()
	}
	if c.scene.Shading = c.state.Shading; c.state.Shading == render.Wireframe {
		c.thin(render.Clear)
	}
	c.narrowSelection()
	c.highlight()
	for face := range brep.FaceID(len(c.scene.Faces)) {
		if inspection.Hidden.Has(face) {
			c.scene.Faces[face].A = 0
		}
	}
	c.drawShares()
	c.hover()
	c.scene.Section, c.scene.PickEdges = inspection.Section, inspection.PickEdges
	c.Add(c.drawing)
	return c.scene
}

// seeThrough leaves solid only the small faces that have a strong colour: a large pocket would hide as much as the part did.
func (c *Canvas) seeThrough() {
	const smallShare = 0.006
	for i, color := range c.scene.Faces {
		if color == c.Theme.Part || color == Mint || color == Sand {
			c.scene.Faces[i].A = render.Ghostly
		} else if c.part.Faces[i].Area > smallShare*c.builder.model.Area {
			c.scene.Faces[i].A = min(color.A, 3*render.Ghostly)
		}
	}
}
