package lesson

import (
	"fmt"
	"slices"

	"featurelens/engine/base/wording"
	"featurelens/engine/geom"
	"featurelens/engine/model/brep"
	"featurelens/engine/model/evidence"
	"featurelens/engine/pipeline"
	"featurelens/render"
	"featurelens/render/overlay"
)

// Step is one stage of a method: a few sentences, the checks that decided it, and a picture.
type Step struct {
	Title      string
	Paragraphs []Prose
	Checks     []*evidence.Check
	Legend     []render.LegendEntry
	// Exercise is set on the last step alone.
	Exercise Exercise

	part    *brep.Part
	layers  overlay.Layer
	section *render.Plane
	// ghost makes translucent the faces that the step does not paint. The bystanders always are.
	ghost      bool
	bystanders []brep.FaceID
	strokes    []func(*overlay.Canvas)
	labels     []string
	// live draws from the newest result, which during an exercise is not the walk's.
	live func(*overlay.Canvas, *pipeline.Result)

	direction geom.Vec
	// focus holds the points to frame, with room times their extent in sight. Without any, the whole part is framed.
	focus []geom.Vec
	room  float64
	// beyond holds points off the part that a view of the whole must take in.
	beyond []geom.Vec
}

// How much is in sight, as a multiple of what is framed.
const (
	tight  = 1.15
	near   = 1.6
	around = 3.0
)

const (
	explosion  = 0.45
	ghostAlpha = 40
)

var subjectColor = overlay.Orange

func bold(color render.Color) render.Pen { return render.Pen{Color: color, Width: 4.5, Through: true} }

func fine(color render.Color) render.Pen { return render.Pen{Color: color, Width: 2.4} }

func pale(color render.Color) render.Color { return render.Mix(color, render.RGB(0xffffff), 0.55) }

// Adjust replaces the layers and highlights of a view with the step's own. The theme and the user's tools stay.
func (s *Step) Adjust(view *overlay.State) {
	view.Layers, view.Explode, view.Plane = s.layers, explosion, 0
	view.Check, view.Gained, view.Lost = nil, nil, nil
	if s.Exercise == nil {
		view.Selection = overlay.Selection{}
	}
	if s.section != nil {
		view.Inspection.Section = s.section
	}
}

// Paint draws the step on a canvas that was composed for the adjusted view. It draws nothing on another part.
func (s *Step) Paint(c *overlay.Canvas, result *pipeline.Result) {
	if result.Part != s.part {
		return
	}
	if s.ghost {
		c.Ghost()
	}
	if s.live != nil {
		s.live(c, result)
	}
	for _, stroke := range s.strokes {
		stroke(c)
	}
	c.PaintFaces(render.WithAlpha(c.Theme.Part, ghostAlpha/2), s.bystanders...)
	c.Explain(s.Legend...)
}

// Camera returns the camera that frames the step in a view. Rather than crop a little of the part, it shows the whole.
func (s *Step) Camera(view render.View) render.Camera {
	view.Camera = view.From(s.direction)
	whole := view.Fit(func(yield func(geom.Vec) bool) {
		for _, points := range [][]geom.Vec{s.part.Mesh.Points, s.beyond} {
			for _, p := range points {
				if !yield(p) {
					return
				}
			}
		}
	})
	if len(s.focus) == 0 {
		return whole
	}
	camera := view.Fit(slices.Values(s.focus))
	if camera.Span = max(camera.Span*s.room, whole.Span/200); camera.Span > 0.62*whole.Span {
		return whole
	}
	return camera
}

// say adds a paragraph. Words in square brackets are terms of the glossary.
func (s *Step) say(format string, args ...any) *Step {
	s.Paragraphs = append(s.Paragraphs, parse(fmt.Sprintf(format, args...)))
	return s
}

func (s *Step) quote(checks ...*evidence.Check) *Step {
	s.Checks = append(s.Checks, checks...)
	return s
}

// measure quotes some checks, and draws what they measured.
func (s *Step) measure(name string, checks ...*evidence.Check) *Step {
	for _, check := range checks {
		s.marks(name, overlay.Wine, check.Marks...)
	}
	return s.quote(checks...)
}

func (s *Step) frame(room float64, points ...geom.Vec) *Step {
	s.room, s.focus = room, points
	return s
}

func (s *Step) draw(stroke func(*overlay.Canvas)) *Step {
	s.strokes = append(s.strokes, stroke)
	return s
}

// key adds a row to the legend, unless it has no name or is there already.
func (s *Step) key(name string, color render.Color) *Step {
	if name == "" {
		return s
	}
	if entry := (render.LegendEntry{Name: wording.Capitalised(name), Color: color}); !slices.Contains(s.Legend, entry) {
		s.Legend = append(s.Legend, entry)
	}
	return s
}

// keyed draws some things and names them in the legend, if there are any.
func (s *Step) keyed(name string, color render.Color, count int, stroke func(*overlay.Canvas)) *Step {
	if count == 0 {
		return s
	}
	return s.key(name, color).draw(stroke)
}

func (s *Step) faces(name string, color render.Color, faces ...brep.FaceID) *Step {
	return s.keyed(name, color, len(faces), func(c *overlay.Canvas) { c.PaintFaces(color, faces...) })
}

// backdrop paints large faces round the subject. They let it be seen if it is buried.
func (s *Step) backdrop(name string, color render.Color, faces ...brep.FaceID) *Step {
	return s.keyed(name, color, len(faces), func(c *overlay.Canvas) {
		if s.ghost {
			c.PaintFaces(render.WithAlpha(color, 2*ghostAlpha), faces...)
		} else {
			c.PaintFaces(color, faces...)
		}
	})
}

// triangles paints triangles of the part. A translucent face cannot have solid ones, so there they are laid over it.
func (s *Step) triangles(name string, color render.Color, triangles ...int32) *Step {
	return s.keyed(name, color, len(triangles), func(c *overlay.Canvas) {
		if !s.ghost {
			c.PaintTriangles(color, triangles...)
			return
		}
		sheet := render.Sheet{Triangles: make([][3]geom.Vec, len(triangles)), Color: color}
		for i, t := range triangles {
			sheet.Triangles[i][0], sheet.Triangles[i][1], sheet.Triangles[i][2] = s.part.Mesh.Corners(t)
		}
		c.Sheet(sheet)
	})
}

func (s *Step) edges(name string, pen render.Pen, edges ...brep.EdgeID) *Step {
	return s.keyed(name, pen.Color, len(edges), func(c *overlay.Canvas) { c.Edges(pen, edges...) })
}

func (s *Step) trims(name string, pen render.Pen, trims ...brep.Trim) *Step {
	return s.edges(name, pen, brep.EdgesOf(trims)...)
}

func (s *Step) lines(name string, pen render.Pen, lines ...[2]geom.Vec) {
	s.keyed(name, pen.Color, len(lines), func(c *overlay.Canvas) {
		for i := range lines {
			c.Path(pen, lines[i][:]...)
		}
	})
}

func (s *Step) ring(name string, pen render.Pen, points ...geom.Vec) *Step {
	return s.keyed(name, pen.Color, len(points), func(c *overlay.Canvas) { c.Ring(pen, points...) })
}

func (s *Step) marks(name string, color render.Color, marks ...evidence.Mark) *Step {
	return s.keyed(name, color, len(marks), func(c *overlay.Canvas) { c.Marks(color, marks...) })
}

func (s *Step) outline(faces ...brep.FaceID) *Step {
	return s.draw(func(c *overlay.Canvas) { c.Border(render.Pen{Color: c.Theme.Ink, Width: 2.2, Through: true}, faces...) })
}

// cut takes away what lies on the viewer's side of a plane, and looks at the cut: square on, or from some way towards the usual side.
// The plane stands a hair in front of the point, so that what is drawn in it is not cut away.
func (s *Step) cut(through, normal geom.Vec, hair, slant float64) *Step {
	if normal = normal.Unit(); normal.Dot(s.direction) < 0 {
		normal = normal.Neg()
	}
	s.section, s.ghost = &render.Plane{Point: through.Step(normal, hair), Normal: normal}, false
	s.direction = normal.Step(s.direction.Reject(normal).Unit(), slant).Unit()
	return s.key("Cut material", render.ThemeFor(false).Cap)
}

// label writes beside a point. Where labels would overlap, the earlier one stays.
func (s *Step) label(at geom.Vec, text string) *Step {
	return s.draw(func(c *overlay.Canvas) {
		c.Dot(c.Theme.Panel, render.Disc, at)
		c.Label(at, text)
	})
}
