package why

import "featurelens/engine/geom"

// plainly says what a face of no feature is.
func (c *faceCase) plainly() string {
	if c.result.Part.Faces[c.face].Surface.Kind == geom.Plane {
		return "a flat face of the body"
	}
	return "a curved face of the body"
}
