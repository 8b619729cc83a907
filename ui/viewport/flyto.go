package viewport

import "featurelens/render"

// FlyTo moves smoothly to a camera of the caller's, which then stays when the widget changes its size.
func (v *Viewport) FlyTo(camera render.Camera) {
	v.fly(camera)
	v.fitted = false
}
