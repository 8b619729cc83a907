package overlay

import (
	"slices"
	"strconv"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/render"
)

// highlight adds what the user is attending to. Each has an outline as well as a colour, and the outline shows through the part.
func (c *Canvas) highlight() {
	s := &c.state
	c.change("gained", render.RGB(0x00d8d8), s.Gained)
	c.change("lost", Wine, s.Lost)
	if s.Check != nil {
		c.Fade()
	} else {
		c.PaintFaces(Selected, s.Selection.Faces...)
		c.PaintTriangles(Selected, s.Selection.Triangles...)
	}
	c.outline(s.Selection, Selected, 2.2)
	c.keepCutInSight()
	if s.Check != nil {
		c.PaintFaces(checkColor(s.Check), within(c.part.Faces, s.Check.Faces)...)
		c.measured(s.Check, c.Theme.Ink)
	} else if s.Deciding != nil {
		c.measured(s.Deciding, checkColor(s.Deciding))
	}
	for _, pick := range s.Inspection.Picks {
		picked := SelectionOf(pick)
		c.PaintFaces(Sky, picked.Faces...)
		c.outline(picked, Sky, 2.2)
	}
	c.Marks(Selected, s.Inspection.Marks...)
}

func (c *Canvas) change(name string, color render.Color, faces []brep.FaceID) {
	if len(faces) > 0 {
		c.PaintFaces(render.Mix(color, render.RGB(0xffffff), 0.25), faces...)
		c.Border(render.Pen{Color: color, Width: 2.5, Through: true}, faces...)
		c.Explain(entry("Faces "+name, color, len(faces)))
	}
}

// hover keeps every alpha as it is, or pointing at a thing would change what is pointed at.
func (c *Canvas) hover() {
	hovered := SelectionOf(c.state.Hover)
	for _, face := range within(c.part.Faces, hovered.Faces) {
		c.scene.Faces[face] = render.Mix(c.scene.Faces[face], render.RGB(0xffffff), 0.3)
		c.Border(render.Pen{Color: c.Theme.Accent, Width: 2}, face)
	}
	hovered.Faces = nil
	// The cut under review keeps its own colour, since the pointer is still on its line of the list.
	if selected := c.state.Selection.SlicingFaces; len(selected) > 0 && slices.Equal(hovered.SlicingFaces, selected[:1]) {
		return
	}
	c.outline(hovered, c.Theme.Accent, 2)
}

// outline draws a line round each thing of a selection. A line that has no coloured face beside it gets a dark casing.
func (c *Canvas) outline(selection Selection, color render.Color, width float32) {
	c.Border(render.Pen{Color: c.Theme.Ink, Width: width, Through: true}, selection.Faces...)
	c.triangleBorder(render.Pen{Color: c.Theme.Ink, Width: width, Through: true}, selection.Triangles)
	for _, pen := range c.cased(color, width+1) {
		c.Edges(pen, selection.Edges...)
		if c.result != nil {
			c.outlineRibs(pen, selection)
		}
	}
	for _, vertex := range within(c.part.Vertices, selection.Vertices) {
		c.Dot(color, render.Square, c.part.Vertices[vertex])
	}
	if c.result != nil {
		c.fillRibs(render.WithAlpha(color, 170), selection)
	}
}

func (c *Canvas) triangleBorder(pen render.Pen, triangles []int32) {
	mesh := &c.part.Mesh
	triangles = within(mesh.Triangles, triangles)
	sides := make(map[[2]int32]bool, 3*len(triangles))
	for _, t := range triangles {
		for k := range int32(3) {
			from, to := mesh.Side(3*t + k)
			sides[[2]int32{from, to}] = true
		}
	}
	for _, t := range triangles {
		for k := range int32(3) {
			if from, to := mesh.Side(3*t + k); !sides[[2]int32{to, from}] {
				c.Path(pen, mesh.Points[from], mesh.Points[to])
			}
		}
	}
}

func checkColor(check *evidence.Check) render.Color {
	if check.Passed {
		return Sky
	}
	return render.Mix(Vermilion, render.RGB(0xffffff), 0.25)
}

// measured draws what a check looked at.
func (c *Canvas) measured(check *evidence.Check, border render.Color) {
	const mostNumbered = 4
	faces := within(c.part.Faces, check.Faces)
	c.Border(render.Pen{Color: border, Width: 1.5, Through: true}, faces...)
	c.outline(Selection{Edges: check.Edges}, Selected, 2.2)
	c.Marks(Selected, check.Marks...)
	if len(faces) <= mostNumbered {
		c.NumberFaces(faces...)
	}
}

// NumberFaces labels faces with the numbers by which users know them.
func (c *Canvas) NumberFaces(faces ...brep.FaceID) {
	for _, face := range within(c.part.Faces, faces) {
		c.Label(PointOn(c.part, face), "face "+strconv.Itoa(face.Number()))
	}
}

// PointOn returns a point that lies on a face, which its centroid need not: the middle of its largest triangle.
func PointOn(part *brep.Part, face brep.FaceID) geom.Vec {
	point, largest := part.Faces[face].Centroid, 0.0
	for _, t := range part.Faces[face].Triangles {
		if area := part.Mesh.AreaVector(t).Len(); area > largest {
			point, largest = part.Mesh.Centroid(t), area
		}
	}
	return point
}
