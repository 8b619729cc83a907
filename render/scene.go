// Package render describes pictures of a part: the camera, the scene, and what
// lies under the pointer. It needs no display. Package overlay turns results
// into a scene, and package opengl turns a scene into pixels.
package render

import (
	"image"
	"iter"

	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
)

// Scene is all that a picture shows. Nothing changes it once it is handed
// over, so a painter and the picking may share it.
type Scene struct {
	// Model is nil while no part is open.
	Model *Model
	Theme Theme
	// Faces holds a colour for each face. Alpha 0 hides the face, and anything short of 255 lets the part be seen through it.
	Faces []Color
	// Triangles is nil, or holds a colour for each triangle. Alpha 0 keeps the face's.
	Triangles []Color
	// Drawings are laid over the part in this order. A painter uploads one only when it has not seen its pointer in the frame before.
	Drawings []*Drawing
	// Section, if set, cuts away all that lies on the side to which its normal points.
	Section *Plane
	// Spread is how far an exploded view has moved things, from 0 to 1. A view that is fitted follows it.
	Spread  float64
	Shading Shading
	// Subject holds points that must stay in sight: wherever the eye is, the faces that hide them are ghosted.
	Subject []geom.Vec
	// PickEdges lets edges and vertices be picked, ahead of faces.
	PickEdges bool
	// Legend is written in a corner of the picture.
	Legend []LegendEntry
	// Ramp, if set, is the key to a scalar map.
	Ramp *Ramp
}

// Shading is how the part itself is drawn.
type Shading uint8

// The shadings. A wireframe's faces have the alpha Clear.
const (
	ShadedWithEdges Shading = iota
	Shaded
	Wireframe
)

// ShadingNames are those of the command line, in the order of the constants.
var ShadingNames = []string{"shaded-with-edges", "shaded", "wireframe"}

// NewScene returns the plain part.
func NewScene(model *Model, theme Theme) *Scene {
	scene := &Scene{Model: model, Theme: theme}
	if model != nil {
		scene.Faces = make([]Color, len(model.Part.Faces))
		for i := range scene.Faces {
			scene.Faces[i] = theme.Part
		}
	}
	return scene
}

// Shows reports whether a face is drawn at all. NoFace is not.
func (s *Scene) Shows(face brep.FaceID) bool { return face != brep.NoFace && s.Faces[face].A > 0 }

// Points yields the points of what is left of the faces that are shown, and of the sheets, for the camera to fit.
func (s *Scene) Points() iter.Seq[geom.Vec] {
	return func(yield func(geom.Vec) bool) {
		if s.Model == nil {
			return
		}
		for _, vertex := range s.Model.Vertices {
			if point := s.Model.World(vertex.Position); s.Shows(vertex.Face) && s.Keeps(point) && !yield(point) {
				return
			}
		}
		for _, piece := range s.SectionOutline() {
			if !yield(piece[0]) || !yield(piece[1]) {
				return
			}
		}
		for sheet := range s.sheets() {
			for _, t := range sheet.Triangles {
				if !yield(t[0]) || !yield(t[1]) || !yield(t[2]) {
					return
				}
			}
		}
	}
}

func (s *Scene) sheets() iter.Seq[*Sheet] {
	return func(yield func(*Sheet) bool) {
		for _, drawing := range s.Drawings {
			for i := range drawing.Sheets {
				if !yield(&drawing.Sheets[i]) {
					return
				}
			}
		}
	}
}

// Drawing is geometry other than the part's own.
type Drawing struct {
	Strokes []Stroke
	Wires   []Wires
	Sheets  []Sheet
	// Dots, Arrows and Labels keep their size on the screen, and nothing hides them.
	Dots   []Dot
	Arrows []Arrow
	Labels []Label
}

// Pen says how a line is drawn.
type Pen struct {
	Color Color
	// Width is in points, as are all sizes on the screen.
	Width float32
	// Through draws the line, fainter, where the part hides it.
	Through bool
}

// Stroke is a line through some points. A closed one repeats its first.
type Stroke struct {
	Points []geom.Vec
	Pen
}

// Wires are separate straight lines. Where there are thousands, they cost far less than a stroke each.
type Wires struct {
	Lines [][2]geom.Vec
	Pen
}

// Sheet is a set of flat-shaded triangles, seen from both sides.
type Sheet struct {
	Triangles [][3]geom.Vec
	// Color makes a solid sheet with alpha 255. Any other is translucent, and shows through the part.
	Color Color
	// Closed says that the triangles enclose a volume, anticlockwise seen from outside, so that their backs need not be drawn.
	Closed bool
	// Shades, if set, gives each triangle its own colour.
	Shades []Color
	// Kind and Index are what picking reports. A sheet of kind HitNone cannot be picked.
	Kind  HitKind
	Index int32
}

// Solid reports whether the sheet hides what is behind it.
func (s *Sheet) Solid() bool { return s.Color.A == Opaque }

// Shape tells dots apart without the help of colour.
type Shape uint8

// The shapes of a dot.
const (
	Disc Shape = iota
	Square
	Diamond
)

// Dot marks a point.
type Dot struct {
	At    geom.Vec
	Color Color
	Shape Shape
}

// Arrow shows a unit direction at a point.
type Arrow struct {
	From, Direction geom.Vec
	Color           Color
}

// Label is a few words beside a point.
type Label struct {
	At   geom.Vec
	Text string
}

// LegendEntry says what a colour stands for, and how many there are.
type LegendEntry struct {
	Name  string
	Color Color
	Count int
}

// Frame is a request for one picture.
type Frame struct {
	Scene *Scene
	View  View
	// Scale is the number of pixels to a point.
	Scale float64
	// Smooth asks for antialiasing, which takes longer.
	Smooth bool
	// Cube asks for the view cube. CubeZone is the direction of the zone to light up, or zero.
	Cube     bool
	CubeZone geom.Vec
}

// Pixels returns the size of the picture.
func (f *Frame) Pixels() image.Point {
	return image.Pt(max(1, int(f.View.Width*f.Scale+0.5)), max(1, int(f.View.Height*f.Scale+0.5)))
}

// Painter turns frames into pictures. Any goroutine may call it.
type Painter interface {
	Paint(frame Frame) (*image.RGBA, error)
}
