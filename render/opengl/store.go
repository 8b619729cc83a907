package opengl

import (
	"math"
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/render"
)

// store holds one scene on the graphics card, and uploads only what differs from the scene before.
type store struct {
	scene        *render.Scene
	model        *render.Model
	faces, edges batch
	drawings     map[*render.Drawing]*drawn

	// capColors shows the faces of the bodies that a section fills, and no others.
	faceColors, triangleColors, capColors table
	// section holds the plane and its outline.
	section *drawn
	// translucent says that some face is; sealed, that no face can be seen from behind.
	translucent, sealed bool
	bounds              geom.Box
}

// drawn is an uploaded drawing.
type drawn struct {
	solids, closed, sheets batch
	// lines is indexed by whether they are wide, then by whether they show through the part.
	lines  [2][2]batch
	bounds geom.Box
}

// hairline is the widest stroke, in points, that is drawn as a plain OpenGL line while the view moves.
const hairline = 1.25

func newStore() store {
	return store{
		drawings: map[*render.Drawing]*drawn{}, section: &drawn{},
		faceColors: newTable(), triangleColors: newTable(), capColors: newTable(),
	}
}

func (s *store) load(scene *render.Scene) {
	if scene == s.scene {
		return
	}
	for drawing, held := range s.drawings {
		if scene.Model != s.model || !slices.Contains(scene.Drawings, drawing) {
			held.free()
			delete(s.drawings, drawing)
		}
	}
	if scene.Model != s.model {
		s.loadModel(scene.Model)
	}
	s.triangleColors.load(scene.Triangles)
	s.section.free()
	if scene.Model != nil {
		s.colorFaces(scene, scene.Faces)
		s.loadOverlay(scene)
	}
	s.scene = scene
}

func (s *store) loadModel(model *render.Model) {
	s.faces.free()
	s.edges.free()
	if s.model = model; model == nil {
		return
	}
	s.faces = newBatch(gl.TRIANGLES, partLayout, model.Vertices, model.Corners)
	var lines lineList
	// Faces that meet within this many degrees look like one surface.
	tangentAngle := 5.0
	if model.Part.FromMesh {
		tangentAngle = 20 // the faces recovered from a rough mesh meet along ragged lines
	}
	for i := range model.Part.Edges {
		edge := &model.Part.Edges[i]
		if edge.Faces[0] == edge.Faces[1] {
			continue
		}
		like := lineVertex{color: render.RGB(0xffffff), width: 1.1, faces: edge.Faces}
		if slices.Contains(edge.Faces[:], brep.NoFace) {
			only := max(edge.Faces[0], edge.Faces[1])
			like.faces = [2]brep.FaceID{only, only}
		} else if len(edge.Samples) > 0 && math.Abs(edge.Middle().Turn()) < tangentAngle {
			like.color.A = tangentAlpha
		}
		lines.add(like, len(edge.Points), func(k int) [3]float32 { return model.Local(model.Part.Mesh.Points[edge.Points[k]]) })
	}
	s.edges = lines.upload()
}

// tangentAlpha is that of an edge between faces that run into each other smoothly.
const tangentAlpha = 95

func (s *store) loadOverlay(scene *render.Scene) {
	s.bounds = scene.Model.Bounds
	for _, drawing := range scene.Drawings {
		if s.drawings[drawing] == nil {
			s.drawings[drawing] = upload(scene.Model, drawing)
		}
		s.bounds = s.bounds.Union(s.drawings[drawing].bounds)
	}
	if scene.Section != nil {
		s.loadSection(scene)
	}
}

func (s *store) colorFaces(scene *render.Scene, colors []render.Color) {
	s.faceColors.load(colors)
	s.translucent = slices.ContainsFunc(colors, func(c render.Color) bool { return c.A > render.Clear && c.A < render.Opaque })
	s.sealed = scene.Section == nil &&
		!slices.ContainsFunc(colors, func(c render.Color) bool { return c.A < render.Opaque }) &&
		!slices.ContainsFunc(scene.Model.Part.Bodies, func(b brep.Body) bool { return !b.Closed })
}

func (s *store) loadSection(scene *render.Scene) {
	faces, capped := scene.Model.Part.Faces, scene.Capped()
	colors := make([]render.Color, len(faces))
	for i := range faces {
		if capped[faces[i].Body] {
			colors[i] = scene.Theme.Cap
		}
	}
	s.capColors.load(colors)
	s.section = upload(scene.Model, &render.Drawing{
		Sheets: []render.Sheet{{Triangles: scene.Section.Quad(scene.Model.Bounds), Color: scene.Theme.Cap}},
		Wires:  []render.Wires{{Lines: scene.SectionOutline(), Pen: render.Pen{Color: scene.Theme.Edge, Width: 1.5}}},
	})
}

func upload(model *render.Model, drawing *render.Drawing) *drawn {
	d := &drawn{bounds: geom.EmptyBox()}
	d.uploadLines(model, drawing)
	d.sheets = d.uploadSheets(model, drawing.Sheets, func(s *render.Sheet) bool { return !s.Solid() })
	d.solids = d.uploadSheets(model, drawing.Sheets, func(s *render.Sheet) bool { return s.Solid() && !s.Closed })
	d.closed = d.uploadSheets(model, drawing.Sheets, func(s *render.Sheet) bool { return s.Solid() && s.Closed })
	return d
}

func (d *drawn) uploadLines(model *render.Model, drawing *render.Drawing) {
	var lines [2][2]lineList
	add := func(pen render.Pen, points []geom.Vec) {
		like := lineVertex{color: pen.Color, width: pen.Width, faces: [2]brep.FaceID{brep.NoFace, brep.NoFace}}
		lines[bit(pen.Width > hairline)][bit(pen.Through)].add(like, len(points), func(i int) [3]float32 { return model.Local(points[i]) })
		d.bounds = d.bounds.Union(geom.BoxOf(points...))
	}
	for _, stroke := range drawing.Strokes {
		add(stroke.Pen, stroke.Points)
	}
	for _, wires := range drawing.Wires {
		for i := range wires.Lines {
			add(wires.Pen, wires.Lines[i][:])
		}
	}
	for i := range 4 {
		d.lines[i/2][i%2] = lines[i/2][i%2].upload()
	}
}

func (d *drawn) uploadSheets(model *render.Model, sheets []render.Sheet, takes func(*render.Sheet) bool) batch {
	count := 0
	for i := range sheets {
		count += bit(takes(&sheets[i])) * len(sheets[i].Triangles)
	}
	vertices := make([]sheetVertex, 0, 3*count)
	for k := range sheets {
		sheet := &sheets[k]
		for i := 0; i < len(sheet.Triangles) && takes(sheet); i++ {
			corners, shade := sheet.Triangles[i][:], sheet.Color
			if sheet.Shades != nil {
				shade = sheet.Shades[i]
			}
			normal := render.Single(geom.AreaVector(corners).Unit())
			for _, corner := range corners {
				vertices = append(vertices, sheetVertex{model.Local(corner), normal, shade})
				d.bounds = d.bounds.With(corner)
			}
		}
	}
	return newBatch(gl.TRIANGLES, sheetLayout, vertices, nil)
}

func (d *drawn) free() {
	d.solids.free()
	d.closed.free()
	d.sheets.free()
	for i := range 4 {
		d.lines[i/2][i%2].free()
	}
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
