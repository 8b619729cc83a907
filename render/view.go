package render

import (
	"iter"
	"slices"

	"featurelens/engine/geom"
)

// View is a camera with a picture's size, in points. Positions count from the top left corner.
type View struct {
	Camera
	Width, Height float64
}

// PointSize returns the millimetres that one point covers at the target's depth.
func (v View) PointSize() float64 { return v.Span / v.Height }

// Project returns where a point appears, and false if it is behind the eye.
func (v View) Project(point geom.Vec) (x, y float64, ok bool) {
	seen := v.Turned(point.Sub(v.Target))
	size := v.PointSize() * (1 - seen.Z*v.Convergence())
	return v.Width/2 + seen.X/size, v.Height/2 - seen.Y/size, size > 0
}

// Unproject returns the point at the target's depth that appears at a position.
func (v View) Unproject(x, y float64) geom.Vec {
	return v.Target.Step(v.Right(), (x-v.Width/2)*v.PointSize()).Step(v.Up, (v.Height/2-y)*v.PointSize())
}

// Ray returns the line of sight through a position. It starts at the eye, or without perspective in front of the whole box.
func (v View) Ray(x, y float64, box geom.Box) (origin, direction geom.Vec) {
	through := v.Unproject(x, y)
	if v.Perspective {
		eye := v.Target.Step(v.Back, 1/v.Convergence())
		return eye, through.Sub(eye).Unit()
	}
	return through.Step(v.Back, box.Center().Sub(through).Dot(v.Back)+4*box.Diagonal()), v.Back.Neg()
}

// Pan returns the camera after the picture is dragged by some points.
func (v View) Pan(right, down float64) Camera {
	v.Target = v.Unproject(v.Width/2-right, v.Height/2-down)
	return v.Camera
}

// Fit returns the camera that fills the picture with some points, from the same direction. It ranges over them twice.
func (v View) Fit(points iter.Seq[geom.Vec]) Camera {
	const margin = 1.16
	seen := geom.EmptyBox()
	for p := range points {
		seen = seen.With(v.Turned(p.Sub(v.Target)))
	}
	if seen.Empty() {
		return v.Camera
	}
	middle := seen.Center()
	v.Target = v.Target.Step(v.Right(), middle.X).Step(v.Up, middle.Y).Step(v.Back, middle.Z)
	half, spread := 0.0, v.Convergence()*v.Span/2
	for p := range points {
		q := v.Turned(p.Sub(v.Target))
		half = max(half, margin*max(q.Y, -q.Y, max(q.X, -q.X)*v.Height/v.Width)+q.Z*spread)
	}
	if half > 0 {
		v.Span = 2 * half
	}
	return v.Camera
}

// Frame returns the camera that shows a box with some of its surroundings, which are at least a twentieth of the part's size.
func (v View) Frame(box geom.Box, partSize float64) Camera {
	if box.Empty() {
		return v.Camera
	}
	return v.Fit(slices.Values(Corners(box.Grown(max(box.Diagonal()/6, partSize/40)))))
}

// Corners returns the eight corners of a box.
func Corners(box geom.Box) []geom.Vec {
	var corners []geom.Vec
	for _, x := range [2]float64{box.Min.X, box.Max.X} {
		for _, y := range [2]float64{box.Min.Y, box.Max.Y} {
			corners = append(corners, geom.V(x, y, box.Min.Z), geom.V(x, y, box.Max.Z))
		}
	}
	return corners
}

// Still returns a smooth frame of some size in points, with the whole scene in it as seen from a direction.
func Still(scene *Scene, direction geom.Vec, width, height int) Frame {
	view := View{Camera: NewCamera().From(direction), Width: float64(width), Height: float64(height)}
	view.Camera = view.Fit(scene.Points())
	return Frame{Scene: scene, View: view, Scale: 1, Smooth: true}
}
