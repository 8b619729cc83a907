package render

import "featurelens/engine/geom"

// Still returns a smooth frame of some size in points, with the whole scene in it as seen from a direction.
func Still(scene *Scene, direction geom.Vec, width, height int) Frame {
	view := View{Camera: NewCamera().From(direction), Width: float64(width), Height: float64(height)}
	view.Camera = view.Fit(scene.Points())
	return Frame{Scene: scene, View: view, Scale: 1, Smooth: true}
}
